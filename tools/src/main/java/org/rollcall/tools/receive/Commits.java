package org.rollcall.tools.receive;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.listing.Entry;

/**
 * Makes checked files last: each is synced, then renamed, and then its folders are synced. Files are taken in batches and
 * synced side by side, so that many small ones share the disk's flushes.
 */
final class Commits {
    private static final int BATCH = 512;

    /**
     * A file that matches its digest, or an empty folder.
     *
     * @param finished where it is now, or null if it is in its place already
     * @param replaced the stamp of the file that it may replace
     */
    record Checked(
            long index, Entry entry, Path target, @Nullable Path finished, long replaced) {
        Path contents() {
            return finished == null ? target : finished;
        }
    }

    interface Listener {
        void onStored(Checked file);

        void onFailed(Checked file, IOException failure) throws IOException;
    }

    private final Folder folder;
    private final Executor syncers;
    private final Listener listener;
    private final List<Checked> batch = new ArrayList<>();

    Commits(Folder folder, Executor syncers, Listener listener) {
        this.folder = folder;
        this.syncers = syncers;
        this.listener = listener;
    }

    static void sync(Path path) throws IOException {
        // Windows syncs only what is open for writing, and opens no folder. Its renames are journalled.
        boolean isWindows = File.separatorChar == '\\';
        if (!isWindows || Files.isRegularFile(path)) {
            try (FileChannel file =
                    FileChannel.open(path, isWindows ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
                file.force(true);
            }
        }
    }

    void add(Checked file) {
        batch.add(file);
    }

    void flushIfFull() throws IOException {
        if (batch.size() >= BATCH) {
            flush();
        }
    }

    void flush() throws IOException {
        Map<Path, IOException> unsynced = syncAll(batch.stream()
                .filter(file -> file.entry().kind() != Entry.Kind.FOLDER)
                .map(Checked::contents)
                .toList());
        List<Checked> placed = new ArrayList<>();
        Set<Path> folders = new HashSet<>();
        for (Checked file : batch) {
            try {
                place(file, unsynced.get(file.contents()));
                placed.add(file);
                for (Path path = file.target(); !path.equals(folder.root()); folders.add(path)) {
                    path = requireNonNull(path.getParent());
                }
            } catch (IOException e) {
                listener.onFailed(file, e);
            }
        }
        batch.clear();
        for (IOException failure : syncAll(folders).values()) {
            throw failure;
        }
        placed.forEach(listener::onStored);
    }

    private void place(Checked file, @Nullable IOException unsynced) throws IOException {
        if (unsynced != null) {
            throw unsynced;
        }
        if (file.entry().kind() == Entry.Kind.FOLDER) {
            folder.makeFolder(file.target());
        } else if (file.finished() != null) {
            folder.place(file.finished(), file.target(), file.replaced());
        }
    }

    private Map<Path, IOException> syncAll(Collection<Path> paths) {
        Map<Path, IOException> failures = new ConcurrentHashMap<>();
        Executor executor = paths.size() > 1 ? syncers : Runnable::run;
        List<CompletableFuture<Void>> syncs = new ArrayList<>();
        for (Path path : paths) {
            syncs.add(CompletableFuture.runAsync(
                    () -> {
                        try {
                            sync(path);
                        } catch (IOException e) {
                            failures.put(path, e);
                        }
                    },
                    executor));
        }
        syncs.forEach(CompletableFuture::join);
        return failures;
    }
}
