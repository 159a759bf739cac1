package org.rollcall.tools.fuzz.parser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.conformance.corpus.Specimen;

class ComparisonTest {
    /** A probe request for "a", with sequence number 1. */
    private static final String PROBE = "40000000ffffffffffff02000000000affffffffffff1000000161010482848b96";

    private static final Comparison LAWFUL = new Comparison(Feed.PCAP, Strictness.LAWFUL);
    private static final Comparison ALL = new Comparison(Feed.PCAP, Strictness.ALL);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'ta': '02-00-00-00-00-0A', 'sequence': '1', 'retry': 0, 'order': false} | ``",
                "{'address4': null, 'body': '', 'error': null, 'number': 7, 'mine': 1}    | ``",
                "{'elements': [{'id': 0, 'data': '61'}, {'id': 1.0}], 'fcs': 'GOOD'}      | ``",
                "{'ta': null, 'retry': 1, 'sequence': 16}                                 | ta retry sequence",
                "{'address4': '02:00:00:00:00:01', 'reason': 0, 'radio': {'signal': -1}}  | address4 reason radio.signal",
                "{'elements': [{'id': 0}]}                                                | elements",
                "{'elements': null}                                                       | elements",
                "{'elements': [{'id': 2}, {'id': 3}]}                                     | elements.id",
                "{'sequence': [1], 'subtype': {'id': 4}, 'type': false}                   | sequence subtype type"
            })
    void onlyWhatIsPrintedIsComparedInWhateverFormItHas(String line, String wrong) {
        assertThat(String.join(
                        " ",
                        faults(LAWFUL, PROBE, line).stream().map(Fault::mark).toList()))
                .isEqualTo(wrong);
    }

    @Test
    void aFlawedFrameMayBeRejectedAndIsComparedOnlyOnRequest() {
        String overrun = PROBE.substring(0, PROBE.length() - 2);
        String cutShort = PROBE.substring(0, 20);
        assertThat(faults(LAWFUL, overrun, "{'sequence': 2}")).isEmpty();
        assertThat(faults(LAWFUL, cutShort, "{'sequence': 2}")).isEmpty();
        assertThat(faults(ALL, overrun, "{'error': 'cut'}")).isEmpty();
        assertThat(faults(ALL, overrun, "{'sequence': 2}")).map(Fault::kind).containsExactly(Fault.Kind.DIFFERENCE);
        assertThat(faults(ALL, cutShort, "{'sequence': 2}")).map(Fault::kind).containsExactly(Fault.Kind.ACCEPTANCE);
    }

    @Test
    void aBadFcsMustNotBeCalledGood() {
        String record = input(PROBE).hex();
        ParserInput damaged =
                new ParserInput(record.substring(0, record.length() - 8) + "00000000", Specimen.Flaw.FCS, null);
        assertThat(LAWFUL.faultsOf(damaged, "{\"fcs\": \"good\", \"sequence\": 2}"))
                .map(Fault::mark)
                .containsExactly("fcs");
    }

    private static List<Fault> faults(Comparison comparison, String frame, String line) {
        return comparison.faultsOf(input(frame), line.replace('\'', '"'));
    }

    private static ParserInput input(String frame) {
        return Feed.PCAP.inputOf(Specimen.plain(HexFormat.of().parseHex(frame)));
    }
}
