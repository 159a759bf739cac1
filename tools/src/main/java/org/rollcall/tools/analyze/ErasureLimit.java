package org.rollcall.tools.analyze;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;

/**
 * The most goodput that reaches every member, in Mb/s, if data frames follow a SIFS apart and feedback is free.
 *
 * @param loss the chance that one member misses one data frame
 */
public record ErasureLimit(Phy phy, Rate rate, int msduBytes, double loss) {
    private static final int DATA_OVERHEAD_BYTES = 28;

    /** With a code of any length. No protocol can pass it, and it does not depend on the size of the group. */
    public double capacityMbps() {
        return losslessMbps() * (1 - loss);
    }

    /** When a repeat is a copy of one message. */
    public double uncodedMbps(int members) {
        return codedMbps(members, 1);
    }

    /** With a code over so many messages that any as many frames decode them. */
    public double codedMbps(int members, int window) {
        return losslessMbps() * window / Repeats.untilAllHave(window, members, 1 - loss);
    }

    private double losslessMbps() {
        return 8000.0 * msduBytes / (rate.airtimeNanos(DATA_OVERHEAD_BYTES + msduBytes) + phy.sifsNanos());
    }
}
