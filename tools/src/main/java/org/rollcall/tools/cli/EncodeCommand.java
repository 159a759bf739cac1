package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.tools.encode.AmpduEncoder;
import org.rollcall.tools.encode.CaptureEncoder;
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
            paramLabel = "FILE",
            description = "The capture to write, as pcapng if so named; - for standard output.")
    @Output
    private @Nullable Path capture;

    @Option(names = "--ampdu", description = "In place of a capture, print one A-MPDU of all the frames, in hex.")
    private boolean ampdu;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        plugins.check();
        if (ampdu == (capture != null)) {
            throw new BadInput("give either --pcap FILE, or --ampdu");
        }
        InputFile input = new InputFile(lines);
        if (capture == null) {
            terminal.out().println(HexFormat.of().formatHex(AmpduEncoder.encode(input)));
            return;
        }
        try (OutputFile output = new OutputFile(capture.toString().equals("-") ? Path.of("/dev/stdout") : capture)) {
            CaptureEncoder.encode(input, new CaptureWriter(output, CaptureFormat.of(capture)));
            output.commit();
        }
    }
}
