package org.rollcall.mac.frame;

import org.rollcall.hal.Phy;

/** The standard's default EDCA parameters for OFDM, by {@link Category}, and the element in which an access point states them. */
public final class EdcaParameters {
    private static final int ELEMENT = 12;

    /** The QoS Info field, and a reserved byte. */
    private static final int OPENING_BYTES = 2;

    private static final int RECORD_BYTES = 4;

    /** What {@link #append} adds. */
    public static final int ELEMENT_BYTES = Elements.HEADER_BYTES + OPENING_BYTES + Category.COUNT * RECORD_BYTES;

    private static final int TXOP_UNIT_NANOS = 32_000;
    private static final int VIDEO_TXOP_NANOS = 4_096_000;
    private static final int VOICE_TXOP_NANOS = 2_080_000;

    private EdcaParameters() {}

    /** The AIFSN: how many slots follow a SIFS before the backoff counts. */
    public static int aifsSlots(int category) {
        return category == Category.BACKGROUND ? 7 : category == Category.BEST_EFFORT ? 3 : 2;
    }

    public static int minWindow(Phy phy, int category) {
        int usual = phy.minContentionWindow();
        return category == Category.VOICE ? usual >> 2 : category == Category.VIDEO ? usual >> 1 : usual;
    }

    public static int maxWindow(Phy phy, int category) {
        return category >= Category.VIDEO ? 2 * minWindow(phy, category) + 1 : phy.maxContentionWindow();
    }

    /** 0 allows one exchange for each access. */
    public static int txopLimitNanos(int category) {
        return category == Category.VOICE ? VOICE_TXOP_NANOS : category == Category.VIDEO ? VIDEO_TXOP_NANOS : 0;
    }

    /** Appends the EDCA Parameter Set element. The parameters never change, so its update count is 0. The frame must have room. */
    static void append(Frame frame, Phy phy) {
        int at = frame.length();
        frame.writeByte(at, ELEMENT);
        frame.writeByte(at + 1, ELEMENT_BYTES - Elements.HEADER_BYTES);
        frame.writeShort(at + Elements.HEADER_BYTES, 0);
        at += Elements.HEADER_BYTES + OPENING_BYTES;
        for (int category = 0; category < Category.COUNT; category++, at += RECORD_BYTES) {
            frame.writeByte(at, aifsSlots(category) | category << 5);
            frame.writeByte(at + 1, exponent(minWindow(phy, category)) | exponent(maxWindow(phy, category)) << 4);
            frame.writeShort(at + 2, txopLimitNanos(category) / TXOP_UNIT_NANOS);
        }
        frame.setLength(at);
    }

    /** A window is one less than a power of two. */
    private static int exponent(int window) {
        int bits = 0;
        while (window >> bits != 0) {
            bits++;
        }
        return bits;
    }
}
