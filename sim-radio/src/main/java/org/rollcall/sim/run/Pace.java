package org.rollcall.sim.run;

import org.jspecify.annotations.Nullable;
import org.rollcall.sim.result.RunResult;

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

    /** Called between stretches of the run, which is when it may be looked at and changed. */
    default void onPause(long nowNanos, RunningNetwork network) {}

    /** How well the run has kept to the wall clock, if it follows that. */
    default RunResult.@Nullable RealTime realTime() {
        return null;
    }

    default boolean isStopped() {
        return false;
    }
}
