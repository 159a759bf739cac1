package org.rollcall.tools.fuzz;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.corpus.LawfulFrames;
import org.rollcall.conformance.corpus.Specimen;
import org.rollcall.conformance.fuzz.Specimens;
import org.rollcall.host.RunFailure;
import org.rollcall.host.capture.CaptureFormat;
import org.rollcall.host.capture.CaptureReader;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.host.capture.Unwrapper;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.tools.decode.FrameLines;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.scenario.BadInput;

/** A folder of fuzzed frames for other people's parsers, with what each should parse as and whether it is lawful. */
public final class Corpus {
    /** Each is a file of its own. */
    public static final int MAX_FRAMES = 10_000;

    private static final String CAPTURE = "frames.pcap";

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
            fill(part, new Specimens(seed), count);
            describe(part);
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new RunFailure(OutputFile.cannotWrite(folder, e), e);
        } catch (UncheckedIOException e) {
            throw new RunFailure(OutputFile.cannotWrite(folder, new IOException(e.getMessage(), e)), e);
        }
    }

    private static void fill(Path folder, Specimens specimens, int count) throws IOException {
        try (OutputStream all = create(folder.resolve(CAPTURE));
                OutputStream lawful = create(folder.resolve("lawful.pcap"));
                OutputStream labels = create(folder.resolve("labels.jsonl"))) {
            RawCapture allFrames = new RawCapture(all, CaptureFormat.PCAP);
            RawCapture lawfulFrames = new RawCapture(lawful, CaptureFormat.PCAP);
            for (int number = 1; number <= count; number++) {
                Specimen specimen = specimens.next();
                Optional<Specimen.Flaw> flaw = specimen.flaw();
                allFrames.write(specimen.record());
                if (flaw.isEmpty()) {
                    lawfulFrames.write(specimen.record());
                }
                Map<String, @Nullable Object> label = Json.object(
                        "number", number,
                        "lawful", flaw.isEmpty(),
                        "flaw", flaw.map(Json::nameOf).orElse(null),
                        "layout", LawfulFrames.layoutOf(specimen.frame()).orElse(null));
                labels.write((Json.compact(label) + "\n").getBytes(StandardCharsets.US_ASCII));
                Files.write(
                        temporary(folder.resolve("raw").resolve(String.format(Locale.ROOT, "%05d.bin", number))),
                        specimen.frame());
            }
        }
    }

    /** What {@code decode --json} prints for the capture. */
    private static void describe(Path folder) throws IOException {
        try (InputStream capture = Files.newInputStream(folder.resolve(CAPTURE));
                OutputStream expected = create(folder.resolve("frames.jsonl"))) {
            CaptureReader reader = new CaptureReader(capture, new Unwrapper(FcsPolicy.AUTO, Dissector::headerBytes));
            FrameLines lines = new FrameLines(expected);
            long number = 0;
            for (CapturedFrame frame = reader.next(); frame != null; frame = reader.next()) {
                lines.write(++number, frame);
            }
            lines.flush();
        }
    }

    private static OutputStream create(Path file) throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(temporary(file)));
    }

    /** Once the folder has its name, this path is gone and nothing is deleted. */
    private static Path temporary(Path file) {
        file.toFile().deleteOnExit();
        return file;
    }
}
