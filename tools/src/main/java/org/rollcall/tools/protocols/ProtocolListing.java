package org.rollcall.tools.protocols;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.Table;

/** The output of {@code protocols}. */
public final class ProtocolListing {
    private ProtocolListing() {}

    public static void print(PrintWriter out, List<ProtocolDescriptor> protocols) {
        Table table = new Table(6).row("id", "claim", "radios", "needs", "source", "summary");
        Table parameters = new Table(4).row("parameter", "default", "range", "meaning");
        for (ProtocolDescriptor protocol : protocols) {
            String needs = protocol.needs().isEmpty() ? "-" : String.join(", ", needsOf(protocol));
            table.row(
                    protocol.id(),
                    Json.nameOf(protocol.claim()),
                    String.join(", ", radiosOf(protocol)),
                    needs,
                    protocol.source(),
                    protocol.summary() + (protocol.isReconstruction() ? " (reconstruction)" : ""));
            for (Parameter parameter : protocol.parameters()) {
                parameters.row(
                        "protocols." + protocol.id() + "." + parameter.name(),
                        parameter.words().isEmpty()
                                ? String.valueOf(parameter.defaultValue())
                                : parameter.words().get(parameter.defaultValue()),
                        parameter.words().isEmpty()
                                ? parameter.min() + " to " + parameter.max() + " " + parameter.unit()
                                : String.join(", ", parameter.words()),
                        parameter.meaning());
            }
        }
        table.print(out);
        out.println();
        parameters.print(out);
    }

    public static void writeJson(Writer out, List<ProtocolDescriptor> protocols) {
        Json.writeDocument(
                out,
                protocols,
                (json, all) -> Json.writeObjects(json, "protocols", all, ProtocolListing::writeProtocol));
    }

    private static void writeProtocol(JsonGenerator json, ProtocolDescriptor protocol) throws IOException {
        json.writeStringField("id", protocol.id());
        json.writeStringField("summary", protocol.summary());
        json.writeStringField("source", protocol.source());
        json.writeBooleanField("reconstruction", protocol.isReconstruction());
        json.writeStringField("claim", Json.nameOf(protocol.claim()));
        json.writeBooleanField("needs_timing", protocol.needsTiming());
        Json.writeStrings(json, "radios", radiosOf(protocol));
        Json.writeStrings(json, "needs", needsOf(protocol));
        Json.writeObjects(json, "parameters", protocol.parameters(), ProtocolListing::writeParameter);
    }

    private static void writeParameter(JsonGenerator json, Parameter parameter) throws IOException {
        json.writeStringField("name", parameter.name());
        json.writeStringField("unit", parameter.unit());
        json.writeNumberField("default", parameter.defaultValue());
        json.writeNumberField("min", parameter.min());
        json.writeNumberField("max", parameter.max());
        Json.writeStrings(json, "words", parameter.words());
        json.writeStringField("meaning", parameter.meaning());
    }

    /** The values of {@code radio.kind} with which it runs. */
    private static List<String> radiosOf(ProtocolDescriptor protocol) {
        return Catalog.runsOnPacketRadio(protocol) ? List.of("timed", "packet") : List.of("timed");
    }

    private static List<String> needsOf(ProtocolDescriptor protocol) {
        return protocol.needs().stream().map(Catalog::nameOf).toList();
    }
}
