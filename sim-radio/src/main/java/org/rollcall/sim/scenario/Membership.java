package org.rollcall.sim.scenario;

/**
 * How stations know their neighbours.
 *
 * @param beaconIntervalNanos 0 if they are told, and send no beacons
 * @param neighbors how many each has room to learn, or 0 to derive that from the scenario
 */
public record Membership(long beaconIntervalNanos, long timeoutNanos, int neighbors) {

    public boolean isLearnt() {
        return beaconIntervalNanos > 0;
    }
}
