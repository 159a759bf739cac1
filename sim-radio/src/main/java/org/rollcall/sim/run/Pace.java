package org.rollcall.sim.run;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.scenario.Event;

/** Steers a run from outside: how far the clock may run, which events arrive late, and when the run ends early. */
public interface Pace {
    /** As fast as it will go, to the end. */
    Pace FREE = new Pace() {};

    /** Whether the clock follows the wall clock. */
    default boolean isRealTime() {
        return false;
    }

    /** Waits, if need be, and returns the time to run to: at most {@code limitNanos}. */
    default long allow(long nowNanos, long nextEventNanos, long limitNanos) {
        return limitNanos;
    }

    /** Called between stretches of the run. */
    default void onPause(long nowNanos, Supplier<List<StationStatus>> stations) {}

    /** Called between stretches of the run, for an event that has arrived meanwhile, until it gives null. */
    default @Nullable Event takeEvent(long nowNanos) {
        return null;
    }

    default boolean isStopped() {
        return false;
    }
}
