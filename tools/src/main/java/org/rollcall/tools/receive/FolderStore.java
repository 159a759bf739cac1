package org.rollcall.tools.receive;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.transfer.FileStore;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.mac.transfer.Progress;
import org.rollcall.mac.transfer.Stage;
import org.rollcall.tools.listing.Entry;

/** The file protocol's store on a PC. */
public final class FolderStore implements FileStore {
    /** The worker is woken after so many blocks, and after the last. */
    private static final int BLOCKS_PER_WAKE = 256;

    /**
     * How a store works.
     *
     * @param overwrites whether a different file of the same name is replaced
     * @param worker runs its tasks one at a time, in order
     * @param syncers runs tasks side by side, each of which only waits for the disk
     */
    public record Settings(boolean overwrites, Executor worker, Executor syncers) {}

    /** Any thread may call these. */
    public interface Listener {
        /** The store has news for the protocol. */
        void onChange();

        /** The file is checked and on the disk. It is new unless it was found there. */
        void onStored(Entry file, boolean isNew);

        void onRefused(String name, String reason);
    }

    private final Folder folder;
    private final Settings settings;
    private final Listener listener;
    private @Nullable Incoming incoming;
    private long written;

    public FolderStore(Path root, Settings settings, Listener listener) {
        folder = new Folder(root);
        this.settings = settings;
        this.listener = listener;
    }

    @Override
    public void open(Offer offer) {
        incoming = new Incoming(folder, offer, settings, listener);
        incoming.begin();
    }

    @Override
    public void describe(Progress progress) {
        incoming().tally().copyTo(progress);
        progress.missingBlocks = progress.stage == Stage.STORED ? 0 : incoming().missingBlocks();
    }

    @Override
    public long nextMissing(long from) {
        return incoming().spool().next(from, false);
    }

    @Override
    public long nextHeld(long from) {
        return incoming().spool().next(from, true);
    }

    @Override
    public boolean isMissing(long block) {
        return !incoming().spool().isHeld(block);
    }

    @Override
    public void write(long block, byte[] bytes, int offset, int length) {
        Spool spool = incoming().spool();
        try {
            spool.write(block, ByteBuffer.wrap(bytes, offset, length));
        } catch (IOException e) {
            incoming().tally().fail(e);
        }
        if (++written % BLOCKS_PER_WAKE == 0 || spool.missing() == 0) {
            incoming().onBlocks();
        }
    }

    @Override
    public boolean readHead(long position, byte[] into, int length) {
        try {
            incoming().spool().readHead(position, ByteBuffer.wrap(into, 0, length));
            return true;
        } catch (IOException e) {
            incoming().tally().fail(e);
            return false;
        }
    }

    @Override
    public void discard() {
        incoming().spool().discardHead();
    }

    @Override
    public void keep() {
        incoming().onHeadChecked();
    }

    @Override
    public void close() {
        incoming().close();
        incoming = null;
    }

    private Incoming incoming() {
        return requireNonNull(incoming);
    }
}
