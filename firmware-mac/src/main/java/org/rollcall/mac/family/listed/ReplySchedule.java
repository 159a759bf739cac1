package org.rollcall.mac.family.listed;

import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.protocol.Mac;

/**
 * Where and when each place in a list answers. A batch has one place in each lane, and only subchannels give more than
 * one lane.
 */
public final class ReplySchedule {
    public static final int NOBODY = -1;

    /** The length of one answer. */
    public final int answerNanos;

    private final int lanes;
    private final int sifsNanos;
    private final int roundTripNanos;
    private final int batchNanos;

    /** How far from its time an answer may start: as far as leaves it nearer to its own slot than to another. */
    private final int toleranceNanos;

    public ReplySchedule(Mac mac, int lanes, int answerNanos) {
        this.lanes = lanes;
        this.answerNanos = answerNanos;
        sifsNanos = mac.phy().sifsNanos();
        roundTripNanos = Durations.wholeMicros(mac.maxRoundTripNanos());
        batchNanos = sifsNanos + answerNanos + roundTripNanos;
        toleranceNanos = (sifsNanos + answerNanos) / 2 - 1;
    }

    public int laneOf(int place) {
        return place % lanes;
    }

    /** From the end of the frame that is answered. */
    public long delayNanos(int place) {
        return sifsNanos + (long) (place / lanes) * batchNanos;
    }

    /** From the end of that frame until all of this many members' answers have arrived. */
    public long spanNanos(int members) {
        return (long) ((members + lanes - 1) / lanes) * batchNanos;
    }

    /** From the end of that frame to the start of the sender's next. */
    public long untilNextFrameNanos(int members) {
        return spanNanos(members) + sifsNanos;
    }

    /** Whether an answer that is timed over this long is sure to be taken for its own place, whatever the clocks. */
    public boolean canKeep(long spanNanos) {
        return Durations.driftNanos(spanNanos) + Durations.TOLERANCE_NANOS <= toleranceNanos;
    }

    /** The place whose answer starts in a lane this long after the frame that is answered. */
    public int placeOf(int lane, long delayNanos) {
        long sinceFirst = delayNanos - sifsNanos + toleranceNanos;
        boolean onTime = sinceFirst >= 0 && sinceFirst % batchNanos <= roundTripNanos + 2L * toleranceNanos;
        return onTime && lane >= 0 && lane < lanes ? (int) (sinceFirst / batchNanos) * lanes + lane : NOBODY;
    }
}
