package org.rollcall.tools.cli;

import java.nio.file.Path;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.fields.FieldException;
import org.rollcall.tools.encode.FrameReader;
import org.rollcall.tools.encode.JsonObjects;
import org.rollcall.tools.files.InputFile;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "encode", description = "Build a capture from the lines of `decode --json`, edited or written by hand.")
final class EncodeCommand extends RollcallCommand {
    @Parameters(paramLabel = "JSONL", description = "A JSON object for each frame; - for standard input.")
    private Path lines = Path.of("");

    @Option(
            names = "--pcap",
            required = true,
            paramLabel = "FILE",
            description = "The capture to write, as pcapng if so named; - for standard output.")
    @Output
    private Path capture = Path.of("");

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    private long frames;

    @Override
    void run(Terminal terminal) {
        plugins.catalog();
        InputFile input = new InputFile(lines);
        try (OutputFile output = new OutputFile(capture.toString().equals("-") ? Path.of("/dev/stdout") : capture)) {
            CaptureWriter writer = new CaptureWriter(output, CaptureFormat.of(capture));
            FrameReader reader = new FrameReader();
            input.read(
                    () -> {},
                    in -> JsonObjects.read(in, input.name(), line -> {
                        CapturedFrame record = reader.read(line);
                        if (!writer.canHold(record)) {
                            throw new FieldException("link_type: this record has no radiotap, and a pcap file holds one"
                                    + " link type; name the output .pcapng, or leave the line out");
                        }
                        writer.write(record);
                        frames++;
                    }));
            // So that a failed command earlier in a pipe does not empty an existing capture.
            if (frames == 0) {
                throw new BadInput(input.name() + ": it has no frames; write one a line, such as {\"type\": \"ack\"}");
            }
            output.commit();
        }
    }
}
