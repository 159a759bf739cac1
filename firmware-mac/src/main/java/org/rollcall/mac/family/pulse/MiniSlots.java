package org.rollcall.mac.family.pulse;

import org.rollcall.hal.Tone;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;

/** The slots after the data. Each holds a pulse from any distance allowed for, and a gap before the next. */
public final class MiniSlots {
    /** The most in one window. */
    public static final int MOST = 256;

    public static final int MARGIN_NANOS = 1000;

    public final int sifsNanos;
    public final int detectionNanos;
    public final int pulseNanos;
    public final int slotNanos;

    /** As many as Duration can cover. */
    public final int most;

    private final Mac mac;

    public MiniSlots(Mac mac) {
        this.mac = mac;
        sifsNanos = mac.phy().sifsNanos();
        detectionNanos = mac.radio().toneDetectionNanos(Tone.DATA);
        pulseNanos = Durations.wholeMicros(detectionNanos + MARGIN_NANOS);
        slotNanos = Durations.wholeMicros(pulseNanos + mac.maxRoundTripNanos() + MARGIN_NANOS);
        most = Math.min(MOST, (Durations.MAX_NANOS - sifsNanos) / slotNanos);
    }

    /** From the end of the data to the start of a slot; so, for the number of slots, to the end of the window. */
    public int untilNanos(int slot) {
        return sifsNanos + slot * slotNanos;
    }

    public int countIn(Frame data) {
        return (data.reservedNanos() - sifsNanos) / slotNanos;
    }

    /**
     * The slot of energy that was sensed this long after the data; negative before the first. No pulse starts in a slot's
     * last part, so half of that is left on either side for drift.
     */
    public int slotOf(long sensedNanos) {
        long intoWindow = sensedNanos - detectionNanos - sifsNanos + toleranceNanos();
        return intoWindow < 0 ? -1 : (int) Math.min(intoWindow / slotNanos, MOST);
    }

    /** How many slots there can be before drift may carry a pulse into another's. At least one. */
    public int tellable() {
        int count = 1;
        while (count < most && Durations.driftNanos(untilNanos(count)) < toleranceNanos()) {
            count++;
        }
        return count;
    }

    private int toleranceNanos() {
        return (pulseNanos + MARGIN_NANOS) / 2;
    }

    /** A station that is in an exchange sends none. */
    public void pulse(long startNanos, int lengthNanos) {
        if (mac.canReply() && startNanos >= mac.nowNanos() + mac.leadNanos()) {
            mac.radio().setTone(Tone.DATA, startNanos, startNanos + lengthNanos);
        }
    }

    public static boolean asksForPulses(Frame frame) {
        return Frames.isGroupData(frame) && frame.reservedNanos() > 0;
    }
}
