package org.rollcall.mac.family.listed;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Tone;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.protocol.Mac;

/** A member's busy tone: raised by a list, dropped if the data does not begin, and else held to a given end. */
public final class BusyTone {
    private final Mac mac;

    /** How long after its start the data has been sensed, at the latest. */
    private final int senseNanos;

    private long dataStartNanos = Clock.NEVER;
    private long untilNanos;
    private long driftNanos;

    public BusyTone(Mac mac) {
        this.mac = mac;
        senseNanos = mac.radio().toneDetectionNanos(Tone.DATA) + Durations.TOLERANCE_NANOS;
    }

    public int wakeOn() {
        return dataStartNanos != Clock.NEVER && mac.nowNanos() <= dataStartNanos + senseNanos + driftNanos
                ? Wake.tone(Tone.DATA)
                : 0;
    }

    public void raise(long dataStartNanos, long untilNanos) {
        this.dataStartNanos = dataStartNanos;
        this.untilNanos = untilNanos;
        driftNanos = Durations.driftNanos(dataStartNanos - mac.nowNanos());
        mac.radio().setTone(Tone.BUSY, 0, dataStartNanos + senseNanos + mac.leadNanos());
    }

    public void onTone(int tone, boolean present, long atNanos) {
        if (tone == Tone.DATA
                && present
                && atNanos >= dataStartNanos - driftNanos
                && atNanos - dataStartNanos <= senseNanos + driftNanos) {
            mac.radio().setTone(Tone.BUSY, 0, untilNanos);
        }
    }
}
