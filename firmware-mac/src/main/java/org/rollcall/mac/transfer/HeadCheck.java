package org.rollcall.mac.transfer;

/** Reads the head back from the store as it fills, a piece at a time, and compares it with the offer's digest. */
final class HeadCheck {
    /** Once may be a power cut, after which the store's notes were ahead of its blocks. Twice is the source. */
    private static final int ATTEMPTS = 2;

    private final FileStore store;
    private final Hash hash;
    private final byte[] piece;

    private long checkedBytes;
    private long heldBlocks;
    private int mismatches;
    private boolean passed;
    private Trouble trouble = Trouble.NONE;

    HeadCheck(FileStore store, Hash hash, int pieceBytes) {
        this.store = store;
        this.hash = hash;
        piece = new byte[Math.max(pieceBytes, Hash.BYTES)];
    }

    void begin() {
        mismatches = 0;
        passed = false;
        trouble = Trouble.NONE;
        restart();
    }

    boolean hasPassed() {
        return passed;
    }

    int mismatches() {
        return mismatches;
    }

    Trouble trouble() {
        return trouble;
    }

    /** Does one piece of the work, and returns whether there was any. */
    boolean step(Offer offer) {
        if (passed || trouble != Trouble.NONE) {
            return false;
        }
        if (checkedBytes == offer.headBytes) {
            conclude(offer);
            return true;
        }
        int length = (int) Math.min(piece.length, offer.headBytes - checkedBytes);
        if (heldBlocks * offer.blockBytes < checkedBytes + length) {
            heldBlocks = store.nextMissing(heldBlocks);
        }
        if (heldBlocks * offer.blockBytes < checkedBytes + length) {
            return false;
        }
        if (store.readHead(checkedBytes, piece, length)) {
            hash.update(piece, length);
            checkedBytes += length;
        } else {
            trouble = Trouble.CANNOT_WRITE;
        }
        return true;
    }

    private void conclude(Offer offer) {
        hash.finish(piece);
        if (Messages.same(piece, offer.digest, Hash.BYTES)) {
            passed = true;
            store.keep();
            return;
        }
        store.discard();
        restart();
        if (++mismatches == ATTEMPTS) {
            trouble = Trouble.DAMAGED;
        }
    }

    private void restart() {
        hash.reset();
        checkedBytes = 0;
        heldBlocks = 0;
    }
}
