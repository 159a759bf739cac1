package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.erasure.Symbol;

/** How a message that is too long for one frame is split: into as few pieces as can be, all but the last equally long. */
public final class Pieces {
    // Flags in a piece's length field, above Symbol.LENGTH_BITS.
    public static final int CONTINUES = 0x1000;
    public static final int CONTINUED = 0x2000;

    /** Nobody will ask about it, or repair it. */
    public static final int PLAIN = 0x4000;

    public static final int FLAGS = CONTINUES | CONTINUED | PLAIN;

    /** A first copy carries the flags alone, shifted down by so many bits. */
    public static final int FLAG_SHIFT = 12;

    private Pieces() {}

    public static int count(int messageBytes, int mostBytes) {
        return messageBytes <= mostBytes ? 1 : (messageBytes + mostBytes - 1) / mostBytes;
    }

    /** The length of each piece but the last. */
    public static int bytes(int messageBytes, int mostBytes) {
        int count = count(messageBytes, mostBytes);
        return (messageBytes + count - 1) / count;
    }

    public static int length(int lengthField) {
        return lengthField & Symbol.LENGTH_BITS;
    }
}
