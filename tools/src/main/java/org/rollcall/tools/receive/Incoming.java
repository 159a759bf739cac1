package org.rollcall.tools.receive;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.mac.transfer.Stage;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.listing.Disk;
import org.rollcall.tools.listing.Entry;

/** The slow work of one transfer. Its steps run on the worker, one after another, so the station's thread never waits. */
final class Incoming {
    private interface Step {
        void run() throws IOException;
    }

    private final Folder folder;
    private final Offer offer = new Offer();
    private final boolean overwrites;
    private final Executor worker;
    private final Tally tally;
    private final Commits commits;
    private final AtomicBoolean isAdvanceDue = new AtomicBoolean();

    private volatile @Nullable Spool spool;
    private volatile boolean isClosed;
    private @Nullable SpoolFolder spoolFolder;
    private @Nullable Checking checking;
    private boolean isHeadChecked;
    private boolean isSpoolClosed;

    Incoming(Folder folder, Offer offered, FolderStore.Settings settings, FolderStore.Listener listener) {
        this.folder = folder;
        offer.copyFrom(offered);
        overwrites = settings.overwrites();
        worker = settings.worker();
        tally = new Tally(folder, Entry.of(offer).name(), listener);
        commits = new Commits(folder, settings.syncers(), tally);
    }

    Tally tally() {
        return tally;
    }

    long missingBlocks() {
        Spool known = spool;
        return known == null ? offer.blocks() : known.missing();
    }

    Spool spool() {
        return requireNonNull(spool);
    }

    void begin() {
        submit(this::prepare);
    }

    void onBlocks() {
        if (!isAdvanceDue.getAndSet(true)) {
            submit(() -> {
                isAdvanceDue.set(false);
                advance();
            });
        }
    }

    void onHeadChecked() {
        if (offer.isList) {
            tally.setStage(Stage.PREPARING);
        }
        submit(() -> {
            isHeadChecked = true;
            if (offer.isList) {
                spool().listing().load(offer.headBytes, offer.bodyBytes);
                survey();
            } else {
                advance();
            }
        });
    }

    void close() {
        isClosed = true;
        worker.execute(() -> closeSpool(false));
    }

    private void submit(Step step) {
        worker.execute(() -> {
            try {
                if (!isClosed && !tally.stage().isFinal()) {
                    step.run();
                }
            } catch (IOException e) {
                tally.fail(e);
            } catch (CancellationException e) {
                // The transfer was left. What it has stays in the spool.
            } catch (RuntimeException e) {
                tally.fail(new IOException(e.toString(), e));
            }
        });
    }

    private void prepare() throws IOException {
        spoolFolder = new SpoolFolder(folder, offer);
        spool = new Spool(spoolFolder, offer);
        if (offer.isList) {
            requireRoom(offer.headBytes - spoolFolder.resolve("list").toFile().length());
            spool().openMap();
            tally.setStage(Stage.RECEIVING);
        } else {
            spool().listing().add(Entry.of(offer), Disk.NO_STAMP);
            survey();
        }
    }

    private void survey() throws IOException {
        Survey survey = new Survey(
                folder,
                spool(),
                requireNonNull(spoolFolder).resolve("claims"),
                overwrites,
                commits,
                tally,
                () -> isClosed);
        long neededBytes = survey.settle();
        if (isClosed) {
            return;
        }
        if (offer.isList || spool().listing().place(0).mark() != Spool.SETTLED) {
            requireRoom(neededBytes);
            if (!offer.isList) {
                spool().openMap();
            }
            survey.chooseBlocks();
        }
        checking = new Checking(folder, spool(), commits, tally, () -> isClosed);
        // With nothing to come, it stays as it is until it has finished.
        if (neededBytes > 0 || !advance()) {
            tally.setStage(Stage.RECEIVING);
            onBlocks();
        }
    }

    private void requireRoom(long bytes) throws Refused {
        long mapBytes = requireNonNull(spoolFolder).resolve("blocks").toFile().length();
        if (bytes + BlockMap.bytesFor(offer.blocks()) - mapBytes > folder.freeBytes()
                || offer.blocks() > BlockMap.MAX_BLOCKS) {
            throw new Refused(Trouble.NO_SPACE);
        }
    }

    /** Returns whether the transfer has ended. */
    private boolean advance() throws IOException {
        boolean hasEnded =
                checking != null && (offer.isList ? checking.advance() : checking.advanceAlone(isHeadChecked));
        if (hasEnded) {
            closeSpool(true);
            tally.finish(spool().listing().size());
        }
        return hasEnded;
    }

    private void closeSpool(boolean isFinished) {
        try {
            if (spool != null && !isSpoolClosed) {
                isSpoolClosed = true;
                spool().close(isFinished);
            } else if (spoolFolder != null && spool == null) {
                spoolFolder.close(false);
            }
        } catch (IOException e) {
            // What is left lies in the spool, where the next transfer of this name clears it away.
        }
    }
}
