package org.rollcall.sim.run;

import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Holds virtual time to the wall clock. When the host falls too far behind, time stretches: no event is ever skipped. */
public final class WallClock {
    /** A lag up to this is caught up. Catching up more would hand programs their traffic in one long burst. */
    public static final long MOST_LAG_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final LongSupplier wall;
    private final LongConsumer await;
    private boolean started;

    /** When it last started, on the wall clock and in virtual time. */
    private long originNanos;

    private long startNanos;
    private long lagNanos;
    private long worstLagNanos;
    private long stretchedNanos;
    private double speed = 1;

    /** {@code await} waits at most so long, and less if a station has something to say. */
    public WallClock(LongSupplier wall, LongConsumer await) {
        this.wall = wall;
        this.await = await;
    }

    /** As {@link Pace#allow}. The wall clock starts at the first call. */
    public long allow(long nowNanos, long nextEventNanos, long limitNanos) {
        if (!started) {
            started = true;
            originNanos = wall.getAsLong();
            startNanos = nowNanos;
        }
        long dueNanos = (long) Math.ceil((double) (Math.min(nextEventNanos, limitNanos) - startNanos) / speed);
        await.accept(Math.max(0, dueNanos - elapsedNanos()));
        long elapsed = elapsedNanos();
        lagNanos = Math.max(0, elapsed - dueNanos);
        if (lagNanos > MOST_LAG_NANOS) {
            originNanos += lagNanos - MOST_LAG_NANOS;
            stretchedNanos += lagNanos - MOST_LAG_NANOS;
            elapsed -= lagNanos - MOST_LAG_NANOS;
            lagNanos = MOST_LAG_NANOS;
        }
        worstLagNanos = Math.max(worstLagNanos, lagNanos);
        return Math.max(nowNanos, Math.min(startNanos + (long) ((double) elapsed * speed), limitNanos));
    }

    /** From now on, so many simulated seconds pass in each second. Time that the clock was not asked about is not lost. */
    public void restart(double speed) {
        this.speed = speed;
        started = false;
        lagNanos = 0;
    }

    /** How long ago this virtual time was due by the wall clock; 0 while nothing ties the two. */
    public long sinceDueNanos(long nowNanos) {
        return started ? elapsedNanos() - (long) ((double) (nowNanos - startNanos) / speed) : 0;
    }

    /** Waits while virtual time stands still, for at most so long. */
    public void idle(long nanos) {
        await.accept(nanos);
    }

    public long lagNanos() {
        return lagNanos;
    }

    public long worstLagNanos() {
        return worstLagNanos;
    }

    /** The wall-clock time that virtual time has lost for good. */
    public long stretchedNanos() {
        return stretchedNanos;
    }

    private long elapsedNanos() {
        return wall.getAsLong() - originNanos;
    }
}
