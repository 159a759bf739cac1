package org.rollcall.host.key;

import io.netty.buffer.ByteBuf;
import java.security.SecureRandom;

/**
 * Authenticates one end of one stream. Each datagram ends with this end's random nonce, the other's, a count and a tag.
 * Only a live peer can repeat a fresh nonce, and each count is taken once, so a recording is of no use.
 */
public final class Seal {
    public static final int BYTES = 3 * Long.BYTES + SharedKey.TAG_BYTES;

    public enum Verdict {
        FRESH,
        /** From a caller that has not yet shown that it is live. It needs this end's nonce. */
        UNPROVEN,
        REPLAYED
    }

    private final SharedKey key;
    private final boolean isListener;
    private final long nonce = new SecureRandom().nextLong() | 1;
    private long peerNonce;
    private long sent;
    private long highest;

    /** Bit i: whether the count that is i below the highest has been taken. */
    private long taken = 1;

    /** The listener is the end that is called, such as a medium. */
    public Seal(SharedKey key, boolean isListener) {
        this.key = key;
        this.isListener = isListener;
    }

    public boolean isListener() {
        return isListener;
    }

    /** The datagram must already say which end it is from, so that the tag covers that. */
    public void append(ByteBuf datagram) {

        key.appendTag(datagram.writeLongLE(nonce).writeLongLE(peerNonce).writeLongLE(++sent));
    }

    /** Takes the seal off a datagram that the key {@link SharedKey#verifies}. */
    public Verdict open(ByteBuf datagram, boolean fromListener) {
        int at = datagram.writerIndex() - BYTES;
        long theirs = datagram.getLongLE(at);
        boolean echoes = datagram.getLongLE(at + Long.BYTES) == nonce;
        long count = datagram.getLongLE(at + 2 * Long.BYTES);
        datagram.writerIndex(at);
        if (fromListener == isListener || (peerNonce != 0 && peerNonce != theirs) || !(echoes || isListener)) {
            return Verdict.REPLAYED;
        }
        peerNonce = theirs;
        if (!echoes) {
            return highest == 0 ? Verdict.UNPROVEN : Verdict.REPLAYED;
        }
        return take(count) ? Verdict.FRESH : Verdict.REPLAYED;
    }

    private boolean take(long count) {
        if (count > highest) {
            taken = count - highest < Long.SIZE ? taken << (count - highest) : 0;
            highest = count;
        }
        long bit = highest - count < Long.SIZE ? 1L << (highest - count) : 0;
        boolean fresh = (~taken & bit) != 0;
        taken |= bit;
        return fresh;
    }
}
