package org.rollcall.conformance.suite;

import org.rollcall.mac.host.Claim;
import org.rollcall.sim.node.Fleet;
import org.rollcall.sim.scenario.ProtocolChoice;

/**
 * What is under test.
 *
 * @param fleet where the station called {@link #NAME} runs, and any that it meets
 * @param claim the strongest that its protocol may make
 */
public record Subject(Fleet fleet, ProtocolChoice protocol, Claim claim, long seed) {
    public static final String NAME = "a";
}
