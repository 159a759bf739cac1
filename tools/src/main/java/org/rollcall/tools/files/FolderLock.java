package org.rollcall.tools.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.scenario.BadInput;

/**
 * Keeps other commands out of a folder of results. It is the operating system's lock, which holds across NFS and ends
 * with its process however that ends. Some clusters mount their disks without locks. Work goes on there, since every
 * file appears whole and every run says what made it.
 */
public final class FolderLock implements AutoCloseable {
    /** Each is a byte of the file that can be locked by itself. */
    private static final int USE = 0;

    private static final int TURN = 1;

    private final FileChannel file;

    /** A shared lock lets others in who share it, as shards do. */
    public FolderLock(Path folder, boolean shared) {
        Path path = OutputFile.folder(folder).resolve(".lock");
        try {
            file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new BadInput(OutputFile.cannotWrite(folder, e), e);
        }
        if (isInUse(shared)) {
            close();
            throw new BadInput(folder + ": another command is using this folder; wait for it, or give another --out");
        }
    }

    /** Does this while none of those who share the folder does the like. */
    public <T> T findInTurn(Supplier<T> work) {
        FileLock turn = awaitTurn();
        try (turn) {
            return work.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void inTurn(Runnable work) {
        findInTurn(() -> {
            work.run();
            return this;
        });
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            // The lock ends with the process.
        }
    }

    private boolean isInUse(boolean shared) {
        try {
            return file.tryLock(USE, 1, shared) == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private @Nullable FileLock awaitTurn() {
        try {
            return file.lock(TURN, 1, false);
        } catch (IOException e) {
            return null;
        }
    }
}
