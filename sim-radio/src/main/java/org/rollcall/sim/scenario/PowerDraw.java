package org.rollcall.sim.scenario;

/** What a station's card takes from its supply in each state, in milliwatts. */
public record PowerDraw(double sendingMw, double receivingMw, double idleMw) {
    /** A card with one antenna, as ns-3 takes it from Halperin and others, "Demystifying 802.11n power consumption". */
    public static final PowerDraw ORDINARY = new PowerDraw(1140, 940, 820);

    public double millijoules(long sendingNanos, long receivingNanos, long idleNanos) {
        return (sendingMw * (double) sendingNanos + receivingMw * (double) receivingNanos + idleMw * (double) idleNanos)
                / 1e9;
    }
}
