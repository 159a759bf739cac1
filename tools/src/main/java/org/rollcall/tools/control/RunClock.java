package org.rollcall.tools.control;

import org.rollcall.sim.run.WallClock;

/** Decides how far a controlled run may go: it follows the wall clock at some speed, stands still, or takes one step. */
public final class RunClock {
    public static final double SLOWEST = 1e-6;
    public static final double FASTEST = 1e6;

    /** A step to the next frame gives up after so much silence. */
    private static final long LONGEST_SILENCE_NANOS = 10_000_000_000L;

    /** The longest that a paused run takes to notice a request. */
    private static final long IDLE_NANOS = 5_000_000;

    private boolean paused;
    private double speed = 1;
    private boolean changed;

    /** Where the step in hand ends; 0 if there is none. */
    private long stepEndNanos;

    private boolean seeksFrame;

    RunClock() {}

    /** From any thread, before the run begins. After that, only its {@link Controller} may call these. */
    public void pause() {
        paused = true;
        stepEndNanos = 0;
        changed = true;
    }

    void resume() {
        paused = false;
        stepEndNanos = 0;
        changed = true;
    }

    /** Infinity stands for as fast as it will go. */
    public void setSpeed(double speed) {
        this.speed = speed;
        changed = true;
    }

    /** Runs at full speed for so long, or with 0 to the end of a frame, and is then paused. */
    void step(long nowNanos, long nanos) {
        pause();
        seeksFrame = nanos == 0;
        stepEndNanos = nowNanos + (seeksFrame ? LONGEST_SILENCE_NANOS : nanos);
    }

    /** A new run has a new wall clock. */
    void onRunStart() {
        stepEndNanos = 0;
        changed = true;
    }

    /** The run has got this far. A frame that ends at the present time has not yet been received. */
    void onPause(long nowNanos, long lastFrameEndNanos) {
        if (isStepping() && seeksFrame && lastFrameEndNanos >= nowNanos) {
            seeksFrame = false;
            stepEndNanos = lastFrameEndNanos + 1;
        }
        stepEndNanos = nowNanos >= stepEndNanos ? 0 : stepEndNanos;
    }

    /** As {@link Pace#allow}. */
    long allow(WallClock wall, long nowNanos, long nextEventNanos, long limitNanos) {
        if (changed) {
            changed = false;
            wall.restart(speed);
        }
        if (paused && !isStepping()) {
            wall.idle(IDLE_NANOS);
            return nowNanos;
        }
        if (paused) {
            wall.idle(0);
            return Math.min(
                    Math.min(limitNanos, stepEndNanos),
                    seeksFrame ? Math.max(nowNanos, nextEventNanos) + 1 : limitNanos);
        }
        if (Double.isInfinite(speed)) {
            wall.idle(0);
            return limitNanos;
        }
        return wall.allow(nowNanos, nextEventNanos, limitNanos);
    }

    boolean isPaused() {
        return paused;
    }

    boolean isStepping() {
        return stepEndNanos != 0;
    }

    double speed() {
        return speed;
    }
}
