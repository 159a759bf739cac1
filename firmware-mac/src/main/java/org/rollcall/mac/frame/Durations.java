package org.rollcall.mac.frame;

import org.rollcall.hal.Clock;

/** The arithmetic of the Duration field. */
public final class Durations {
    /** With bit 15 set, the field is not a time. */
    public static final int MAX_MICROS = 32_767;

    public static final int MAX_NANOS = MAX_MICROS * 1000;

    /** How far two stations' reckonings of one time may differ by Duration's rounding. {@link #driftNanos} adds to it. */
    public static final int TOLERANCE_NANOS = 2000;

    private Durations() {}

    /**
     * How far two stations' clocks may part in this time, if each is {@link Clock#MAX_DRIFT_PPM} off. The shifts give
     * 2,014 ppm, and spare a small processor a long division.
     */
    public static long driftNanos(long spanNanos) {
        return spanNanos <= 0 ? 0 : (spanNanos >> 9) + (spanNanos >> 14) + 2;
    }

    /** Rounds a time up so that the field can state it exactly. */
    public static int wholeMicros(int nanos) {
        return (nanos + 999) / 1000 * 1000;
    }

    /**
     * The field that covers a need: rounded up, and not below 0. A need above {@link #MAX_NANOS} gives the largest
     * field, which does not cover it, so split such an exchange first.
     */
    public static int covering(long needNanos) {
        if (needNanos >= MAX_NANOS) {
            return MAX_MICROS;
        }
        return needNanos <= 0 ? 0 : ((int) needNanos + 999) / 1000;
    }

    /** The field of a reply: what is left of the request's reservation once the reply has ended. */
    public static int ofReply(int reservedNanos, int sifsNanos, int replyAirtimeNanos) {
        return covering((long) reservedNanos - sifsNanos - replyAirtimeNanos);
    }
}
