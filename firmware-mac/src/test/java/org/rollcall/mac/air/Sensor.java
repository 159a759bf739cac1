package org.rollcall.mac.air;

import org.rollcall.hal.Clock;

/** Senses energy once it has lasted the detection time, and until it goes. */
final class Sensor {
    private final int detectionNanos;
    private long sinceNanos = Clock.NEVER;
    private boolean sensed;

    Sensor(int detectionNanos) {
        this.detectionNanos = detectionNanos;
    }

    /** Returns whether {@link #isSensed} has changed. */
    boolean update(boolean energy, long nowNanos) {
        boolean before = sensed;
        sinceNanos = energy ? Math.min(sinceNanos, nowNanos) : Clock.NEVER;
        sensed = energy && nowNanos - sinceNanos >= detectionNanos;
        return sensed != before;
    }

    boolean isSensed() {
        return sensed;
    }

    /** When the energy that is present will be sensed. */
    long dueNanos() {
        return sensed || sinceNanos == Clock.NEVER ? Clock.NEVER : sinceNanos + detectionNanos;
    }
}
