package org.rollcall.tools.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.scenario.BadInput;

/**
 * A file that appears whole or not at all: it is written beside its place, and moved there by {@link #commit}. A pipe or a device is written directly, and so is a file once it is published. Every failure names the file.
 */
public final class OutputFile extends OutputStream {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final Pattern OPEN_ALREADY = Pattern.compile("/dev/(stdout|stderr)|(/dev|/proc/self)/fd/\\d+");

    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    /** The parts to remove if the process is told to end. File.deleteOnExit would remember each of a million runs. */
    private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> UNFINISHED.forEach(part -> part.toFile().delete())));
    }

    private final Path named;
    private final Path target;
    private final OutputStream out;
    private final boolean special;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private Path written;

    /** Set once it is published. */
    private @Nullable Consumer<String> warnings;

    private boolean readerLeft;

    /** Opens it, and refuses a path that cannot be written or a disk that is full already. */
    public OutputFile(Path named) {
        this(named, true);
    }

    private OutputFile(Path named, boolean tryForRoom) {
        this.named = named;
        if (Files.isDirectory(named)) {
            throw new BadInput(named + ": it is a folder; name a file");
        }
        if (named.toString().equals("-")) {
            throw new BadInput("-: standard output is for results; name a file or a pipe");
        }
        if (named.toString().endsWith(".gz")) {
            throw new BadInput(named + ": output is not compressed; leave out .gz, and run gzip afterwards");
        }
        try {
            // Such a name may lead to a regular file, which the shell has opened and which must stay where it is.
            special = isSpecial(named);
            target = special ? named.toAbsolutePath() : placeOf(named);
            if (Files.exists(target) && !Files.isWritable(target)) {
                throw new AccessDeniedException(named.toString());
            }
            written = special ? target : partBeside(target);
            if (special) {
                out = Files.newOutputStream(written, StandardOpenOption.APPEND);
            } else {
                UNFINISHED.add(written);
                out = openPart(written, target, tryForRoom);
            }
        } catch (IOException e) {
            throw new BadInput(cannotWrite(named, e), e);
        }
    }

    /** The part has the permissions of the file that it will replace. */
    private static OutputStream openPart(Path part, Path target, boolean tryForRoom) throws IOException {
        if (tryForRoom) {
            try {
                Files.write(part, new byte[1]);
            } finally {
                Files.deleteIfExists(part);
            }
        }
        OutputStream out = Files.newOutputStream(part);
        try {
            if (Files.exists(target)) {
                Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
            }
        } catch (IOException | UnsupportedOperationException e) {
            // Some file systems have none.
        }
        return out;
    }

    /** Refuses now what could not be written after a run. It changes nothing. */
    public static void requireWritable(Path named) {
        // Opening a pipe would wait for its reader, and closing it would send that away.
        if (!Files.exists(named) || Files.isRegularFile(named) || Files.isDirectory(named)) {
            new OutputFile(named).close();
        }
    }

    /** For a name that we choose: refuses a table that does not have these columns in its first line. */
    public static void requireOursOrAbsent(Path table, String columns) {
        if (!Files.isRegularFile(table)) {
            return;
        }
        try (Stream<String> lines = Files.lines(table, StandardCharsets.ISO_8859_1)) {
            if (!lines.findFirst().orElse("").contains(columns)) {
                throw new BadInput(table
                        + ": this command did not write it, and it would be replaced; move it, or give another --out");
            }
        } catch (IOException e) {
            throw new BadInput(table + ": cannot read it: " + BadInput.describe(e), e);
        }
    }

    /** Replaces a file by these bytes, or leaves it as it was. */
    public static void write(Path named, byte[] bytes) {
        writeAll(List.of(named), List.of(bytes));
    }

    /** The same for one of very many files that we name ourselves, and which is therefore no link, pipe or device. */
    public static void writeOwn(Path target, byte[] bytes) {
        Path part = partBeside(target);
        UNFINISHED.add(part);
        try {
            Files.write(part, bytes);
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            part.toFile().delete();
            throw new RunFailure(cannotWrite(target, e), e);
        } finally {
            UNFINISHED.remove(part);
        }
    }

    /** The same for files that belong together: if one cannot be written, none is replaced. */
    public static void writeAll(List<Path> names, List<byte[]> contents) {
        List<OutputFile> files = new ArrayList<>();
        try {
            for (int i = 0; i < names.size(); i++) {
                files.add(new OutputFile(names.get(i), false));
                files.get(i).write(contents.get(i), 0, contents.get(i).length);
            }
            commitAll(files);
        } finally {
            files.forEach(OutputFile::close);
        }
    }

    /** A full disk shows before any earlier file is replaced. On a network drive it may show only on closing. */
    public static void commitAll(List<OutputFile> files) {
        files.forEach(OutputFile::finish);
        files.forEach(OutputFile::moveIntoPlace);
    }

    /** Says what went wrong with a file or a folder, and how to mend it. */
    public static String cannotWrite(Path named, IOException cause) {
        String reason = BadInput.describe(cause);
        String mend = reason.contains("space") || reason.contains("quota")
                ? "free some space, or choose another path"
                : cause instanceof NoSuchFileException
                        ? "make its folder, or choose another path"
                        : "choose another path";
        return named + ": cannot write it: " + reason + "; " + mend;
    }

    /** Makes a folder and its parents, if they are missing. */
    public static Path folder(Path named) {
        try {
            return Files.createDirectories(named);
        } catch (IOException e) {
            throw new BadInput(
                    named + ": cannot make this folder: "
                            + (e instanceof FileAlreadyExistsException ? "a file is in the way" : BadInput.describe(e))
                            + "; choose another path",
                    e);
        }
    }

    /** A new hidden name in the same folder, from which a move is atomic. */
    public static Path partBeside(Path target) {
        return target.resolveSibling(".rollcall-" + Long.toHexString(new SplittableRandom().nextLong()) + ".part");
    }

    /** Whether it is a pipe or a device, which is written directly and cannot be replaced. */
    public static boolean isSpecial(Path named) {
        return isOpenAlready(named) || (Files.exists(named) && !Files.isRegularFile(named));
    }

    static boolean isOpenAlready(Path named) {
        return OPEN_ALREADY.matcher(named.toString()).matches();
    }

    /** Where a file is or will be, with links followed, also those that lead to nothing yet. */
    public static Path placeOf(Path named) {
        Path path = named.toAbsolutePath();
        try {
            for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(path); links++) {
                path = path.resolveSibling(Files.readSymbolicLink(path));
            }
            return path.toRealPath();
        } catch (IOException e) {
            Path parent = path.getParent();
            return parent == null || Files.isSymbolicLink(path)
                    ? path
                    : placeOf(parent).resolve(path.getFileName());
        }
    }

    @Override
    public void write(int oneByte) {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        pending.write(bytes, offset, length);
        if (warnings == null) {
            endRecord();
        }
    }

    /** What is written so far may go out. A published file goes out nowhere else, and so never ends inside a record. */
    public void endRecord() {
        if (pending.size() >= BUFFER_BYTES) {
            flush();
        }
    }

    /** A signal no longer removes its part. For an owner that holds the JVM after one, to finish the file or to close it. */
    public void outlastSignals() {
        UNFINISHED.remove(written);
    }

    /** Moves it to its place, and goes on writing there. A pipe whose reader leaves then only draws a warning. */
    public void publish(Consumer<String> warnings) {
        flush();
        this.warnings = warnings;
        moveIntoPlace();
    }

    @Override
    public void flush() {
        try {
            if (!readerLeft) {
                pending.writeTo(out);
            }
        } catch (IOException e) {
            if (!special || warnings == null) {
                throw failure(e);
            }
            readerLeft = true;
            warnings.accept(named + ": its reader has gone, so nothing more is written there");
        } finally {
            pending.reset();
        }
    }

    public void commit() {
        commitAll(List.of(this));
    }

    private void finish() {
        flush();
        try {
            out.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Throws away what was neither committed nor published. */
    @Override
    public void close() {
        try (out) {
            if (!written.equals(target)) {
                Files.deleteIfExists(written);
                UNFINISHED.remove(written);
            } else if (!readerLeft) {
                pending.writeTo(out);
            }
        } catch (IOException e) {
            // The failure that led here is the one to report.
        }
    }

    private void moveIntoPlace() {
        if (!written.equals(target)) {
            try {
                Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw failure(e);
            }
            UNFINISHED.remove(written);
            written = target;
        }
    }

    private RunFailure failure(IOException cause) {
        return new RunFailure(cannotWrite(named, cause), cause);
    }
}
