package org.rollcall.conformance.suite;

import org.rollcall.mac.host.Claim;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.scenario.ProtocolChoice;

/**
 * What is under test.
 *
 * @param fleet where the station called {@link #NAME} runs, and any that it meets
 * @param claim the strongest that its protocol may make
 * @param isAlone whether only that station is under test, and the others are Rollcall's own
 * @param receivesOnly whether that station is given no messages to send
 */
public record StationUnderTest(
        Fleet fleet, ProtocolChoice protocol, Claim claim, long seed, boolean isAlone, boolean receivesOnly) {
    public static final String NAME = "a";

    /** A protocol, which every station runs. */
    public StationUnderTest(Fleet fleet, ProtocolChoice protocol, Claim claim, long seed) {
        this(fleet, protocol, claim, seed, false, false);
    }

    /** The stations of a network may send from this one on. */
    int firstSender() {
        return receivesOnly ? 1 : 0;
    }

    boolean includes(String station) {
        return !isAlone || station.equals(NAME);
    }
}
