package org.rollcall.sim.capture;

/**
 * A writer's word that a record's time is the frame's first instant on the air, with what stretches the gaps between
 * frames in its network.
 *
 * @param maxDistanceMetres the longest link
 * @param maxDriftPpm how far any station's clock is from true time
 */
public record ExactTimes(int maxDistanceMetres, int maxDriftPpm) {
    /** 802.11 lets a station's timer be off by 0.01 %. */
    public static final ExactTimes ORDINARY = new ExactTimes(1000, 100);

    /** The same, with room for this distance and drift as well. */
    public ExactTimes covering(double distanceMetres, double driftPpm) {
        return new ExactTimes(Math.max(maxDistanceMetres, (int) Math.ceil(distanceMetres)), Math.max(maxDriftPpm, (int)
                Math.ceil(driftPpm)));
    }
}
