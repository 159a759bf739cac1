package org.rollcall.mac.protocol;

import org.rollcall.mac.host.Counter;

/** Time, chance and counters. A protocol that takes them only from here runs the same way every time. */
public interface Environment {
    long nowNanos();

    /** For start only. */
    Timer newTimer(Timer.Listener listener);

    /** A uniform draw from 0 to {@code bound - 1}; the bound is positive. */
    int random(int bound);

    /** 32 uniform bits. */
    default int randomBits() {
        return random(1 << 16) << 16 | random(1 << 16);
    }

    void count(Counter counter);
}
