package org.rollcall.tools.fuzz.parser;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import org.rollcall.conformance.corpus.Specimen;
import org.rollcall.conformance.fuzz.Specimens;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.tools.fuzz.RawCapture;

/** The form in which a parser gets its frames. */
public enum Feed {
    /** A pcap file, with radiotap headers. */
    PCAP,
    /** A line of hex for each frame, with no radio header and no FCS. */
    HEX;

    ParserInput next(Specimens specimens) {
        return inputOf(this == PCAP ? specimens.next() : Specimen.plain(specimens.nextFrame()));
    }

    ParserInput inputOf(Specimen specimen) {
        return new ParserInput(
                HexFormat.of().formatHex(this == PCAP ? specimen.record() : specimen.frame()),
                specimen.flaw().orElse(null),
                specimen);
    }

    /** As a capture would hold it. */
    byte[] recordOf(ParserInput input) {
        byte[] bytes = HexFormat.of().parseHex(input.hex());
        return this == PCAP ? bytes : Specimen.plain(bytes).record();
    }

    byte[] encode(List<ParserInput> inputs) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (this == PCAP) {
            RawCapture capture = new RawCapture(out, CaptureFormat.PCAP);
            inputs.forEach(input -> capture.write(recordOf(input)));
        } else {
            inputs.forEach(input -> out.writeBytes((input.hex() + "\n").getBytes(US_ASCII)));
        }
        return out.toByteArray();
    }
}
