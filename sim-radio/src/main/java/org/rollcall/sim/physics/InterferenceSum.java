package org.rollcall.sim.physics;

/** How the signals that are too faint to be sensed or decoded count as interference. */
public enum InterferenceSum {
    /** Estimated only in a large network, and only if no radio senses by energy, where an estimate would be biased. */
    AUTO,
    /** Each signal is taken to every station at which it is not negligible. */
    EXACT,
    /** A signal is taken only to the stations that may notice it. Elsewhere {@link FaintPowers} estimates it. */
    ESTIMATED;

    private static final int MOST_STATIONS_SUMMED_EXACTLY = 128;

    boolean estimates(int stations, boolean anySensesByEnergy) {
        return this == ESTIMATED || (this == AUTO && stations > MOST_STATIONS_SUMMED_EXACTLY && !anySensesByEnergy);
    }
}
