package org.rollcall.tools.cli;

import java.nio.file.Path;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.tools.encode.CaptureEncoder;
import org.rollcall.tools.files.InputFile;
import org.rollcall.tools.files.OutputFile;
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

    @Override
    void run(Terminal terminal) {
        plugins.catalog();
        InputFile input = new InputFile(lines);
        try (OutputFile output = new OutputFile(capture.toString().equals("-") ? Path.of("/dev/stdout") : capture)) {
            CaptureEncoder.encode(input, new CaptureWriter(output, CaptureFormat.of(capture)));
            output.commit();
        }
    }
}
