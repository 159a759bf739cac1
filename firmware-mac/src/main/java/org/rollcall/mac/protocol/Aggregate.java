package org.rollcall.mac.protocol;

import org.rollcall.hal.Delimiter;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;

/** The plan of one A-MPDU: which frames fit its limits of bytes and time. Its first frame always fits. */
public final class Aggregate {
    /** The largest block ack window, which is 802.11ax's. */
    public static final int MOST_SUBFRAMES = 256;

    /** So many frames hide the rounding to whole symbols. */
    private static final int MANY = 64;

    private final Airtimes airtimes;
    private Rate rate;
    private int mostBytes;
    private int bytes;
    private int size;

    public Aggregate(Airtimes airtimes) {
        this.airtimes = airtimes;
        rate = airtimes.controlRate();
    }

    /** What one more frame adds to the airtime of a long aggregate. */
    public static int subframeNanos(Rate rate, int frameBytes) {
        int bytes = MANY * Delimiter.bytesWith(0, frameBytes);
        return (int) (rate.aggregateAirtimeNanos(bytes) - rate.headerNanos()) / MANY;
    }

    /** Begins an empty plan that may last so long, or else {@link Phy#MAX_AGGREGATE_NANOS}. */
    public void begin(Rate rate, int mostNanos) {
        this.rate = rate;
        mostBytes = Math.min(
                airtimes.aggregateBytes(rate), rate.aggregateBytesWithin(Math.min(mostNanos, Phy.MAX_AGGREGATE_NANOS)));
        bytes = 0;
        size = 0;
    }

    /** Whether there is room for a frame of this length, without its FCS. */
    public boolean fits(int frameBytes) {
        return size == 0 || (size < MOST_SUBFRAMES && Delimiter.bytesWith(bytes, frameBytes) <= mostBytes);
    }

    /** Adds the frame if it {@link #fits}, and returns whether it did. */
    public boolean add(int frameBytes) {
        if (!fits(frameBytes)) {
            return false;
        }
        bytes = Delimiter.bytesWith(bytes, frameBytes);
        size++;
        return true;
    }

    public int size() {
        return size;
    }

    public Rate rate() {
        return rate;
    }

    /** Its airtime so far. */
    public int nanos() {
        return (int) rate.aggregateAirtimeNanos(bytes);
    }
}
