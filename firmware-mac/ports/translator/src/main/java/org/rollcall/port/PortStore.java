package org.rollcall.port;

import org.rollcall.mac.transfer.FileStore;
import org.rollcall.mac.transfer.Hash;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.mac.transfer.Progress;
import org.rollcall.mac.transfer.Stage;
import org.rollcall.mac.transfer.Trouble;
import org.teavm.interop.Address;
import org.teavm.interop.Import;

/** A store for single files, on the functions of an {@code rc_receiver}. */
final class PortStore implements FileStore, Hash {
    private final Trouble[] troubles = Trouble.values();
    private Stage stage = Stage.PREPARING;
    private Trouble trouble = Trouble.NONE;
    private int blocks;
    private int missingBlocks;

    @Override
    public void open(Offer offer) {
        blocks = (int) offer.blocks();
        missingBlocks = blocks;
        stage = Stage.PREPARING;
        if (offer.isList || offer.blocks() > Integer.MAX_VALUE) {
            trouble = offer.isList ? Trouble.UNWANTED : Trouble.NO_SPACE;
            return;
        }
        int answer = openFile(
                Address.ofData(offer.name),
                offer.nameLength,
                Address.ofData(offer.digest),
                offer.headBytes,
                offer.blockBytes,
                blocks);
        trouble = troubles[answer];
    }

    @Override
    public void describe(Progress progress) {
        if (stage == Stage.PREPARING && trouble == Trouble.NONE && isReady()) {
            stage = Stage.RECEIVING;
            missingBlocks = 0;
            for (int block = 0; block < blocks; block++) {
                missingBlocks += holds(block) ? 0 : 1;
            }
        }
        progress.stage = trouble == Trouble.NONE ? stage : Stage.FAILED;
        progress.trouble = trouble;
        progress.missingBlocks = missingBlocks;
        progress.storedFiles = progress.stage == Stage.STORED ? 1 : 0;
        progress.failedFiles = progress.stage == Stage.FAILED ? 1 : 0;
    }

    @Override
    public long nextMissing(long from) {
        return next(from, false);
    }

    @Override
    public long nextHeld(long from) {
        return next(from, true);
    }

    @Override
    public boolean isMissing(long block) {
        return !holds((int) block);
    }

    @Override
    public void write(long block, byte[] bytes, int offset, int length) {
        if (require(writeBlock((int) block, Address.ofData(bytes).add(offset), length)) && holds((int) block)) {
            missingBlocks--;
        }
    }

    @Override
    public boolean readHead(long position, byte[] into, int length) {
        return readBack(position, Address.ofData(into), length);
    }

    @Override
    public void discard() {
        stage = Stage.PREPARING;
        missingBlocks = blocks;
        require(discardFile());
    }

    @Override
    public void keep() {
        stage = require(keepFile()) ? Stage.STORED : stage;
    }

    @Override
    public void close() {}

    @Override
    public void reset() {
        hashReset();
    }

    @Override
    public void update(byte[] bytes, int length) {
        hashUpdate(Address.ofData(bytes), length);
    }

    @Override
    public void finish(byte[] digest) {
        hashFinish(Address.ofData(digest));
    }

    private int next(long from, boolean held) {
        int block = (int) Math.min(from, blocks);
        while (block < blocks && holds(block) != held) {
            block++;
        }
        return block;
    }

    private boolean require(boolean succeeded) {
        trouble = succeeded ? trouble : Trouble.CANNOT_WRITE;
        return succeeded;
    }

    @Import(name = "rc_glue_open")
    private static native int openFile(
            Address name, int nameLength, Address digest, long bytes, int blockBytes, int blocks);

    @Import(name = "rc_glue_is_ready")
    private static native boolean isReady();

    @Import(name = "rc_glue_holds")
    private static native boolean holds(int block);

    @Import(name = "rc_glue_write")
    private static native boolean writeBlock(int block, Address bytes, int length);

    @Import(name = "rc_glue_read_back")
    private static native boolean readBack(long position, Address into, int length);

    @Import(name = "rc_glue_discard")
    private static native boolean discardFile();

    @Import(name = "rc_glue_keep_file")
    private static native boolean keepFile();

    @Import(name = "rc_glue_hash_reset")
    private static native void hashReset();

    @Import(name = "rc_glue_hash_update")
    private static native void hashUpdate(Address bytes, int length);

    @Import(name = "rc_glue_hash_finish")
    private static native void hashFinish(Address digest);
}
