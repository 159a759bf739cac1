package org.rollcall.tools.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.Ampdu;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.host.capture.Unwrapper;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.Hex;
import org.rollcall.tools.decode.CaptureFrames;
import org.rollcall.tools.decode.FrameLines;
import org.rollcall.tools.decode.FrameOutput;
import org.rollcall.tools.decode.FrameSummary;
import org.rollcall.tools.files.InputFile;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "decode", description = "Print the frames of a capture.")
final class DecodeCommand extends RollcallCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "CAPTURE",
            description = "pcap or pcapng, compressed or not; - for standard input.")
    private @Nullable Path capture;

    @Option(names = "--hex", paramLabel = "BYTES", description = "One frame in hex, in place of a capture.")
    private @Nullable String hex;

    @Option(
            names = "--link-type",
            paramLabel = "N",
            description =
                    "What the hex begins with: 105, the frame itself (default), or 127, 119, 163, 192, 113 or 276.")
    private int linkType = 105;

    @Option(
            names = "--fcs",
            paramLabel = "auto|present|absent",
            description = "Whether frames end in an FCS. Default: auto.")
    private String fcs = "auto";

    @Option(names = "--ampdu", description = "The hex is an A-MPDU, with its delimiters, as a PHY sends it.")
    private boolean ampdu;

    @Option(names = "--json", description = "Print every field, one JSON object a line.")
    private boolean json;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    private long frames;

    @Override
    void run(Terminal terminal) {
        plugins.check();
        FcsPolicy policy = Flags.constant("--fcs", fcs, FcsPolicy.class);
        FrameOutput output = json ? new FrameLines(terminal.asciiOut()) : new FrameSummary(terminal.asciiOut());
        Runnable flush = () -> {
            output.flush();
            terminal.out().flush();
        };
        if ((capture == null) == (hex == null)) {
            throw new BadInput("give a capture, - for standard input, or one frame with --hex");
        }
        if (ampdu && (hex == null || linkType != 105)) {
            throw new BadInput(
                    "--ampdu goes with --hex, and with no --link-type; a capture holds the subframes one by one");
        }
        try {
            if (hex != null) {
                framesOf(hex, policy).forEach(frame -> output.write(++frames, frame));
                return;
            }
            InputFile file = new InputFile(requireNonNull(capture));
            file.read(flush, in -> {
                CaptureFrames all = new CaptureFrames(in, policy);
                all.forEach(frame -> output.write(++frames, frame));
                all.requireWhole(file.name());
            });
        } finally {
            flush.run();
        }
    }

    private List<CapturedFrame> framesOf(String text, FcsPolicy policy) {
        byte[] bytes = Hex.parse(text);
        if (bytes == null) {
            throw new BadInput("--hex: write two hex digits for each byte, such as \"d4 00 00 00 02 00 00 00 00 01\"");
        }
        Flags.oneOf("--link-type", String.valueOf(linkType), List.of("105", "119", "127", "163", "192", "113", "276"));
        List<byte[]> records = ampdu ? Ampdu.split(bytes) : List.of(bytes);
        if (records.isEmpty()) {
            throw new BadInput(
                    "--hex: no good delimiter is followed by a whole frame; give the A-MPDU from its first byte");
        }
        Unwrapper unwrapper = new Unwrapper(ampdu ? FcsPolicy.PRESENT : policy, Dissector::headerBytes);
        return records.stream()
                .map(record -> unwrapper.unwrap(linkType, record))
                .toList();
    }
}
