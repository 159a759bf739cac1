package org.rollcall.tools.testbed;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.rollcall.sim.run.Pace;
import org.rollcall.sim.run.RunningNetwork;

/**
 * The pace of a rehearsal. A JVM that has just started is too slow for real time until its compiler has seen some
 * traffic, so the rehearsal goes flat out until it is well ahead of the wall clock, or it is clear that it never will be.
 */
final class WarmUp implements Pace {
    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(4);

    /** The speed is judged over this much wall-clock time. */
    private static final long TRIAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** Leaves room for what the true run adds: recordings, programs, and the compiler's further work. */
    private static final int ENOUGH_SPEED = 3;

    private final LongSupplier wall;
    private final BooleanSupplier stopped;
    private final long startNanos;
    private long trialWallNanos;
    private long trialVirtualNanos;
    private boolean isOver;

    WarmUp(LongSupplier wall, BooleanSupplier stopped) {
        this.wall = wall;
        this.stopped = stopped;
        startNanos = wall.getAsLong();
        trialWallNanos = startNanos;
    }

    @Override
    public void onPause(long nowNanos, RunningNetwork network) {
        onReached(nowNanos);
    }

    void onReached(long nowNanos) {
        long wallNanos = wall.getAsLong();
        long tookNanos = wallNanos - trialWallNanos;
        if (tookNanos >= TRIAL_NANOS) {
            isOver =
                    nowNanos - trialVirtualNanos >= ENOUGH_SPEED * tookNanos || wallNanos - startNanos >= LONGEST_NANOS;
            trialWallNanos = wallNanos;
            trialVirtualNanos = nowNanos;
        }
    }

    @Override
    public boolean isStopped() {
        return isOver || stopped.getAsBoolean();
    }
}
