package org.rollcall.tools.conform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.conformance.rig.ForwardingRadio;
import org.rollcall.conformance.suite.MacSuite;
import org.rollcall.conformance.suite.StationUnderTest;
import org.rollcall.hal.Rate;
import org.rollcall.host.Catalog;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.files.FileClaims;

/** {@code conform --rule} and {@code --pcap}. */
class NarrowedSuiteTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--protocol=bmmm --rule=ACK               | ack",
                "--protocol=bmmm --rule=bmmm-order,claim  | claim bmmm-order",
                "--protocol=plain,bmmm --rule=bmmm-order  | bmmm-order",
                "--radio=sim --rule=hal-late              | hal-late"
            })
    void onlyTheRulesThatAreNamedAreReported(String flags, String rules) {
        Path capture = folder.resolve("air.pcap");
        List<?> keep = flags.contains("--radio") ? List.of() : List.of("--pcap", capture);
        Cli run = Cli.run("conform", List.of(flags.split(" ", -1)), keep, "--networks=0", "--json");
        assertThat(run.status()).as(run.err()).isZero();
        JsonNode suites = Cli.parse(run.out()).get("suites");
        assertThat(suites).hasSize(1);
        assertThat(suites.findValuesAsText("rule")).containsExactly(rules.split(" ", -1));
        assertThat(suites.findValuesAsText("status")).containsOnly("passed");
        assertThat(capture).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--listen=127.0.0.1:0 --rule=eifz    | did you mean 'eifs'",
                "--protocol=plain --rule=bmmm-order  | has no rule 'bmmm-order'",
                "--radio=sim --rule=ack              | has no rule 'ack'",
                "--radio=sim --pcap=/dev/null        | leave it out",
                "--receive-only                      | add --listen"
            })
    void whatCannotWorkIsRefused(String flags, String message) {
        Cli run = Cli.run("conform", List.of(flags.split(" ", -1)));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    /** Every frame is 12 us late, which a timing case and the checker both see. */
    @Test
    void eachFailureHasACaptureThatShowsIt() {
        Catalog catalog = Catalog.registered();
        Fleet late = ForwardingRadio.fleet(catalog, (name, radio) -> new ForwardingRadio(radio) {
            @Override
            public void transmit(byte[] header, int length, byte[] body, int offset, int size, Rate rate, long start) {
                super.transmit(header, length, body, offset, size, rate, start + 12_000);
            }
        });
        StationUnderTest subject = new StationUnderTest(
                late, ProtocolChoice.withDefaults(catalog.find("plain").orElseThrow()), Claim.SENT, 1);
        List<String> rules = List.of("ack", "silence", "reply-time");
        ConformReport.Suite suite =
                new ConformReport.Suite("protocol plain", MacSuite.run(subject, rules::contains, 0, share -> {}));
        Path first = folder.resolve("air.pcap");
        Path second = folder.resolve("air-reply-time.pcap");
        List<ConformReport.Suite> kept = new FailureCaptures(first, new FileClaims()).keep(List.of(suite));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("air.pcap", "air-reply-time.pcap");
        assertThat(kept.get(0).findings().get(0).detail()).endsWith("the air is in " + first);
        assertThat(Cli.run("decode", first).out().lines())
                .map(line -> line.strip().split(" +", -1)[2])
                .containsExactly("cts", "data", "ack");
        String frame = kept.get(0).findings().get(2).detail().replaceAll("network 0, (frame \\d+).*", "$1");
        assertThat(Cli.run("check", second, "--complete").out()).contains(frame + ": reply-time");
    }
}
