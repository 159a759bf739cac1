package org.rollcall.tools.reproduce.trial;

import org.rollcall.mac.frame.Frames;
import org.rollcall.sim.scenario.Scenario;

/** The unit of time in the papers of Sun and Song. */
public final class Slots {
    private Slots() {}

    /** One slot: a short control frame and its SIFS. */
    public static int nanosIn(Scenario scenario) {
        return scenario.phy().sifsNanos() + scenario.controlRate().airtimeNanos(Frames.SHORT_CONTROL_AIR_BYTES);
    }
}
