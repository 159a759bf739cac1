package org.rollcall.tools.fuzz;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import org.rollcall.conformance.fuzz.FrameGenerator;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.host.RunFailure;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.RadioInfo;
import org.rollcall.tools.decode.FrameLines;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.scenario.BadInput;

/** A folder of fuzzed frames for other people's parsers, with what each should parse as. */
public final class Corpus {
    /** Each is a file of its own. */
    public static final int MAX_FRAMES = 10_000;

    private static final long GAP_NANOS = 1_000_000;

    private Corpus() {}

    /** The folder must be new or empty. It is filled under another name, so that it appears whole or not at all. */
    public static void write(Path folder, long seed, int count) {
        String[] present = folder.toFile().list();
        if (Files.exists(folder) && (present == null || present.length > 0)) {
            throw new BadInput(folder + ": it is there already; name a new or empty folder");
        }
        Path target = folder.toAbsolutePath().normalize();
        Path part = OutputFile.partBeside(target);
        try {
            Files.createDirectories(part.resolve("raw"));
        } catch (IOException e) {
            throw new BadInput(OutputFile.cannotWrite(folder, e), e);
        }
        part.toFile().deleteOnExit();
        part.resolve("raw").toFile().deleteOnExit();
        try {
            fill(part, new FrameGenerator(seed), count);
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new RunFailure(OutputFile.cannotWrite(folder, e), e);
        }
    }

    private static void fill(Path folder, FrameGenerator generator, int count) throws IOException {
        RadioInfo radio =
                RadioInfo.of(Phy.of(Standard.DOT11A), Phy.of(Standard.DOT11A).lowestRate());
        try (OutputStream capture =
                        new BufferedOutputStream(Files.newOutputStream(temporary(folder.resolve("frames.pcap"))));
                Writer expected = Files.newBufferedWriter(temporary(folder.resolve("frames.jsonl")))) {
            CaptureWriter writer = new CaptureWriter(capture, CaptureFormat.PCAP);
            FrameLines lines = new FrameLines(expected);
            for (int number = 1; number <= count; number++) {
                CapturedFrame frame = CapturedFrame.of(number * GAP_NANOS, radio, generator.next());
                writer.write(frame);
                lines.write(number, frame);
                Files.write(
                        temporary(folder.resolve("raw").resolve(String.format(Locale.ROOT, "%05d.bin", number))),
                        frame.bytes());
            }
            lines.flush();
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Once the folder has its name, this path is gone and nothing is deleted. */
    private static Path temporary(Path file) {
        file.toFile().deleteOnExit();
        return file;
    }
}
