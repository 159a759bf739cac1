package org.rollcall.tools.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.SplittableRandom;
import org.rollcall.sim.engine.RunFailure;
import org.rollcall.tools.scenario.BadInput;

/**
 * A file that appears whole or not at all: it is written beside its place, and moved there by {@link #commit}. A pipe
 * or a device is written directly. Every failure names the file.
 */
final class OutputFile extends OutputStream {
    private final Path named;
    private final Path target;
    private final Path written;
    private final OutputStream out;

    OutputFile(Path named) {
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
            boolean special = Files.exists(named) && !Files.isRegularFile(named);
            target = Files.isRegularFile(named) ? named.toRealPath() : named.toAbsolutePath();
            if (Files.exists(target) && !Files.isWritable(target)) {
                throw new AccessDeniedException(named.toString());
            }
            written = special ? target : partBeside(target);
            if (!special) {
                written.toFile().deleteOnExit();
            }
            out = new BufferedOutputStream(Files.newOutputStream(written), 1 << 16);
        } catch (IOException e) {
            throw new BadInput(named + ": cannot write it: " + BadInput.describe(e) + "; choose another path", e);
        }
    }

    /** A new hidden name in the same folder, from which a move is atomic. */
    static Path partBeside(Path target) {
        return target.resolveSibling(".rollcall-" + Long.toHexString(new SplittableRandom().nextLong()) + ".part");
    }

    /** Where it will be, with links followed. */
    Path target() {
        return target.normalize();
    }

    @Override
    public void write(int oneByte) {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void commit() {
        try {
            out.close();
            if (!written.equals(target)) {
                Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Throws away what was not committed. */
    @Override
    public void close() {
        try (out) {
            if (!written.equals(target)) {
                Files.deleteIfExists(written);
            }
        } catch (IOException e) {
            // The failure that led here is the one to report.
        }
    }

    private RunFailure failure(IOException cause) {
        return new RunFailure(named + ": cannot write it: " + BadInput.describe(cause), cause);
    }
}
