package org.rollcall.tools.fuzz.parser;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.conformance.corpus.Specimen;
import org.rollcall.host.capture.fields.FieldException;
import org.rollcall.host.capture.fields.FieldValues;
import org.rollcall.tools.format.Json;

/**
 * What {@code fuzz --parser} saves for a replay.
 *
 * @param inputs those of each finding
 */
record FindingsFile(Feed feed, Strictness strictness, List<List<ParserInput>> inputs) {
    static FindingsFile read(FieldValues file) {
        if (!file.has("findings")) {
            throw new FieldException("it is the failure of a station, and not of a parser; leave out --parser");
        }
        FindingsFile read = new FindingsFile(
                constant(file, "feed", Feed.values()),
                constant(file, "compare", Strictness.values()),
                file.list("findings").stream()
                        .map(finding -> finding.list("inputs").stream()
                                .map(FindingsFile::readInput)
                                .toList())
                        .toList());
        if (read.inputs.isEmpty() || read.inputs.stream().anyMatch(List::isEmpty)) {
            throw new FieldException("it has no frame to replay; give a file that fuzz wrote");
        }
        file.requireAllUsed("a failure");
        return read;
    }

    static void write(OutputStream out, Feed feed, Strictness strictness, List<Finding> findings) {
        Json.writeLine(out, findings, (json, all) -> {
            json.writeNumberField("format", Json.FORMAT);
            json.writeStringField("feed", Json.nameOf(feed));
            json.writeStringField("compare", Json.nameOf(strictness));
            Json.writeObjects(json, "findings", all, FindingsFile::writeFinding);
        });
    }

    static void writeFinding(JsonGenerator json, Finding finding) throws IOException {
        json.writeStringField("kind", Json.nameOf(finding.fault().kind()));
        json.writeStringField("fault", finding.fault().text());
        json.writeNumberField("frames", finding.frames());
        json.writeNumberField("lawful", finding.lawful());
        Json.writeStrings(json, "also", finding.companions());
        json.writeBooleanField("repeats", finding.repeats());
        Json.writeObjects(json, "inputs", finding.inputs(), (unused, input) -> {
            Specimen.Flaw flaw = input.flaw();
            json.writeStringField("hex", input.hex());
            json.writeStringField("flaw", flaw == null ? null : Json.nameOf(flaw));
        });
    }

    private static ParserInput readInput(FieldValues input) {
        if (!input.has("hex")) {
            throw input.wrong("hex", "a string with two hex digits for each byte");
        }
        ParserInput read = new ParserInput(
                HexFormat.of().formatHex(input.bytes("hex", new byte[0])),
                input.has("flaw") ? constant(input, "flaw", Specimen.Flaw.values()) : null,
                null);
        input.requireAllUsed("an input");
        return read;
    }

    private static <E extends Enum<E>> E constant(FieldValues fields, String name, E[] known) {
        return Stream.of(known)
                .filter(constant -> Json.nameOf(constant).equals(fields.get(name)))
                .findFirst()
                .orElseThrow(() -> fields.wrong(
                        name,
                        "one of "
                                + String.join(
                                        ", ", Stream.of(known).map(Json::nameOf).toList())));
    }
}
