package org.rollcall.host.capture;

/**
 * A writer's word that a record's time is the frame's first instant on the air, with what stretches the gaps between
 * frames in its network.
 *
 * @param maxDistanceMetres the longest link
 * @param maxDriftPpm how far any station's clock is from true time
 * @param maxLatencyMicros the longest that a slow radio takes from an event to the air; 0 if no radio is slow
 * @param mixedProtocols whether stations run different group protocols, and so may answer each other out of turn
 * @param packetRadios whether the stations have packet radios, which choose each frame's time and rewrite its header
 */
public record ExactTimes(
        int maxDistanceMetres, int maxDriftPpm, int maxLatencyMicros, boolean mixedProtocols, boolean packetRadios) {
    /** 802.11 lets a station's timer be off by 0.01 %. */
    public static final ExactTimes ORDINARY = new ExactTimes(1000, 100, 0, false, false);

    public boolean isOrdinary() {
        return maxDistanceMetres == ORDINARY.maxDistanceMetres
                && maxDriftPpm == ORDINARY.maxDriftPpm
                && maxLatencyMicros == 0
                && !mixedProtocols
                && !packetRadios;
    }

    /** The same, with room for this distance, drift and latency as well. */
    public ExactTimes covering(double distanceMetres, double driftPpm, double latencyMicros) {
        return new ExactTimes(
                Math.max(maxDistanceMetres, (int) Math.ceil(distanceMetres)),
                Math.max(maxDriftPpm, (int) Math.ceil(driftPpm)),
                Math.max(maxLatencyMicros, (int) Math.ceil(latencyMicros)),
                mixedProtocols,
                packetRadios);
    }

    public ExactTimes withMixedProtocols() {
        return new ExactTimes(maxDistanceMetres, maxDriftPpm, maxLatencyMicros, true, packetRadios);
    }

    public ExactTimes withPacketRadios() {
        return new ExactTimes(maxDistanceMetres, maxDriftPpm, maxLatencyMicros, mixedProtocols, true);
    }
}
