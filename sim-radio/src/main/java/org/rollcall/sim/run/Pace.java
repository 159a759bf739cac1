package org.rollcall.sim.run;

import java.util.List;
import java.util.function.Supplier;

/** Decides how far the clock may run, and when a run ends early. */
public interface Pace {
    /** As fast as it will go, to the end. */
    Pace FREE = new Pace() {};

    /** Whether the clock follows the wall clock, so that real programs can take part. */
    default boolean isRealTime() {
        return false;
    }

    /** Waits, if need be, and returns the time to run to: at most {@code limitNanos}. */
    default long allow(long nowNanos, long nextEventNanos, long limitNanos) {
        return limitNanos;
    }

    /** Called between stretches of the run. */
    default void onPause(long nowNanos, Supplier<List<StationStatus>> stations) {}

    default boolean isStopped() {
        return false;
    }
}
