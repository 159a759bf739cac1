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
    /** Programs have their turns only between stretches. */
    private static final long STRETCH_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

    /** The speed is judged over this much wall-clock time. */
    private static final long TRIAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** Leaves room for what the true run adds: recordings, programs, and the compiler's further work. */
    private static final int ENOUGH_SPEED = 3;

    private final LongSupplier wall;
    private final BooleanSupplier stopped;
    private final long endNanos;
    private long trialWallNanos;
    private long trialVirtualNanos;
    private boolean isOver;

    WarmUp(long longestNanos, LongSupplier wall, BooleanSupplier stopped) {
        this.wall = wall;
        this.stopped = stopped;
        trialWallNanos = wall.getAsLong();
        endNanos = trialWallNanos + longestNanos;
    }

    @Override
    public long allow(long nowNanos, long nextEventNanos, long limitNanos) {
        return Math.min(limitNanos, nowNanos + STRETCH_NANOS);
    }

    @Override
    public void onPause(long nowNanos, RunningNetwork network) {
        onReached(nowNanos);
    }

    void onReached(long nowNanos) {
        long wallNanos = wall.getAsLong();
        long tookNanos = wallNanos - trialWallNanos;
        if (tookNanos >= TRIAL_NANOS) {
            isOver = nowNanos - trialVirtualNanos >= ENOUGH_SPEED * tookNanos || wallNanos - endNanos >= 0;
            trialWallNanos = wallNanos;
            trialVirtualNanos = nowNanos;
        }
    }

    @Override
    public boolean isStopped() {
        return isOver || stopped.getAsBoolean();
    }
}
