package org.rollcall.tools.control;

import org.rollcall.sim.run.Observers;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.tools.scenario.Study;

/** Shows the runs of a control port. All but {@link #addRoutes} are called on the run's thread, and must not block. */
public interface Viewer {
    Viewer NONE = new Viewer() {};

    /** Called once, before the port listens. */
    default void addRoutes(Routes routes) {}

    /** Returns the observers with its own added. */
    default Observers onRunStart(Study study, ProtocolChoice protocol, Observers observers) {
        return observers;
    }

    /** Called some twenty times a second, also while the clock is paused, after each request that changes it, and at the end. */
    default void onState(RunState state) {}

    /** An event that the scenario did not plan has happened. It is given as its entry of {@code events}. Programs' turns are left out. */
    default void onEvent(long atNanos, String json) {}
}
