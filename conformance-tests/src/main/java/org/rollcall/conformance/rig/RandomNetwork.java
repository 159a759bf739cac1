package org.rollcall.conformance.rig;

import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/** A network that was drawn for one protocol, and that can be run for any time. Its text says what was drawn. */
public interface RandomNetwork {
    ProtocolChoice protocol();

    /** By then every event has happened, and all but the slowest flows have offered their last message. */
    long busyNanos();

    Scenario scenario(long durationNanos);
}
