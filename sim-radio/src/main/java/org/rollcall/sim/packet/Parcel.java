package org.rollcall.sim.packet;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;

/** A copy of a frame that the radio holds. Objects are reused. */
final class Parcel implements Comparable<Parcel> {

    byte[] bytes = new byte[0];
    int length;
    /** When it reaches the end of its {@link DelayLine}. */
    long dueNanos;
    /** Keeps frames that are due together in the order in which they came. */
    long serial;

    /** Of a frame that was heard. */
    int rssiCentiDbm;

    // Of a frame that is to be sent.
    @Nullable
    Rate rate;

    int sendingNanos;

    @Override
    public int compareTo(Parcel other) {
        return dueNanos != other.dueNanos ? Long.compare(dueNanos, other.dueNanos) : Long.compare(serial, other.serial);
    }
}
