package org.rollcall.mac.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;

/** A store that outlasts its receiver, as flash does, and holds the receiver to its side of the contract. */
final class MemoryStore implements FileStore {
    /** It is full after so many more blocks. */
    int roomBlocks = Integer.MAX_VALUE;

    /** It damages so many of the next blocks. */
    int faults;

    /** Whether it is still busy with a list that it has kept. */
    boolean isSlow;

    byte[] head = new byte[0];
    byte[] body = new byte[0];
    final BitSet held = new BitSet();
    int openings;
    boolean isKept;

    private final Offer offer = new Offer();
    private boolean isOpen;
    private boolean isFull;

    @Override
    public void open(Offer offered) {
        if (!Arrays.equals(offer.digest, offered.digest) || offer.blockBytes != offered.blockBytes) {
            head = new byte[(int) offered.headBytes];
            body = new byte[(int) offered.bodyBytes];
            held.clear();
        }
        offer.copyFrom(offered);
        openings++;
        isOpen = true;
        isKept = false;
        isFull = false;
    }

    @Override
    public void describe(Progress progress) {
        assertThat(isOpen).isTrue();
        progress.missingBlocks = offer.blocks() - held.cardinality();
        progress.stage = isKept && progress.missingBlocks == 0 ? Stage.STORED : Stage.RECEIVING;
        progress.stage = isKept && isSlow ? Stage.PREPARING : progress.stage;
        progress.storedFiles = progress.stage == Stage.STORED ? 1 : 0;
        if (isFull) {
            progress.fail(Trouble.NO_SPACE);
        }
    }

    @Override
    public long nextMissing(long from) {
        assertThat(isOpen).isTrue();
        return Math.min(offer.blocks(), held.nextClearBit((int) from));
    }

    @Override
    public long nextHeld(long from) {
        int next = held.nextSetBit((int) from);
        return next < 0 ? offer.blocks() : next;
    }

    @Override
    public boolean isMissing(long block) {
        assertThat(isOpen).isTrue();
        return !held.get((int) block);
    }

    @Override
    public void write(long block, byte[] bytes, int offset, int length) {
        boolean isHead = block < offer.headBlocks();
        assertThat(isMissing(block) && (isHead || isKept)).isTrue();
        isFull |= roomBlocks-- <= 0;
        if (!isFull) {
            int start = (int) (isHead ? block : block - offer.headBlocks()) * offer.blockBytes;
            System.arraycopy(bytes, offset, isHead ? head : body, start, length);
            if (faults > 0) {
                faults--;
                (isHead ? head : body)[start] ^= 1;
            }
            held.set((int) block);
        }
    }

    @Override
    public boolean readHead(long position, byte[] into, int length) {
        assertThat(nextMissing(0) * offer.blockBytes).isGreaterThanOrEqualTo(position + length);
        System.arraycopy(head, (int) position, into, 0, length);
        return true;
    }

    @Override
    public void discard() {
        held.clear();
    }

    @Override
    public void keep() {
        isKept = true;
    }

    @Override
    public void close() {
        assertThat(isOpen).isTrue();
        isOpen = false;
    }

    boolean has(Parcel parcel) {
        return isKept && Arrays.equals(head, parcel.head) && Arrays.equals(body, parcel.body);
    }
}
