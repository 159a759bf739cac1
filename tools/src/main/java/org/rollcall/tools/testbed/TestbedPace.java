package org.rollcall.tools.testbed;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Pace;
import org.rollcall.sim.run.RunningNetwork;
import org.rollcall.sim.run.WallClock;
import org.rollcall.tools.run.Recordings;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.run.WallTimes;
import org.rollcall.tools.terminal.Terminal;

/** Paces one run of a testbed, shows it, and keeps its recordings readable all along. */
public final class TestbedPace implements Pace {
    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long VIEW_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final long WARNING_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final String protocol;
    private final long mostStretchNanos;
    private final @Nullable WallClock clock;
    private final BooleanSupplier stopped;
    private final Recordings recordings;
    private final WallTimes wallTimes;
    private final Terminal terminal;
    private long flushedNanos = System.nanoTime();
    private long shownNanos = flushedNanos;
    private long warnedNanos = flushedNanos - WARNING_NANOS;
    private long warnedStretchNanos;

    /** With no clock, it runs as fast as it can. It stops a run that has lost more than {@code mostStretchNanos}. */
    public TestbedPace(
            String protocol,
            @Nullable WallClock clock,
            long mostStretchNanos,
            BooleanSupplier stopped,
            StudyRun runs,
            Terminal terminal) {
        this.protocol = protocol;
        this.mostStretchNanos = mostStretchNanos;
        this.clock = clock;
        this.stopped = stopped;
        recordings = runs.recordings();
        wallTimes = new WallTimes(runs.study().scenario().phy());
        if (clock != null) {
            recordings.stampWith(wallTimes);
        }
        this.terminal = terminal;
    }

    @Override
    public boolean isRealTime() {
        return clock != null;
    }

    @Override
    public long allow(long nowNanos, long nextEventNanos, long limitNanos) {
        return clock == null ? limitNanos : clock.allow(nowNanos, nextEventNanos, limitNanos);
    }

    @Override
    public boolean isStopped() {
        return stopped.getAsBoolean() || isOverstretched();
    }

    @Override
    public RunResult.@Nullable RealTime realTime() {
        return clock == null ? null : new RunResult.RealTime(clock.worstLagNanos(), clock.stretchedNanos());
    }

    /** Why the run does not count, if it has lost too much time. */
    public Optional<String> failure() {
        return Optional.ofNullable(clock)
                .filter(unused -> isOverstretched())
                .map(own -> String.format(
                        Locale.ROOT,
                        "the run lost %.3f s against the wall clock, and the most allowed is %.3f s; use fewer stations, less traffic or a quieter host",
                        own.stretchedNanos() / 1e9,
                        mostStretchNanos / 1e9));
    }

    private boolean isOverstretched() {
        return clock != null && clock.stretchedNanos() > mostStretchNanos;
    }

    @Override
    public void onPause(long nowNanos, RunningNetwork network) {
        if (clock != null) {
            wallTimes.onPause(nowNanos, clock.sinceDueNanos(nowNanos), nowNanos - network.lastFrameEndNanos());
        }
        long wallNanos = System.nanoTime();
        if (wallNanos - flushedNanos >= FLUSH_NANOS) {
            flushedNanos = wallNanos;
            recordings.flush();
        }
        if (clock != null && clock.stretchedNanos() > warnedStretchNanos && wallNanos - warnedNanos >= WARNING_NANOS) {
            warnedNanos = wallNanos;
            warnedStretchNanos = clock.stretchedNanos();
            terminal.warn(String.format(
                    Locale.ROOT,
                    "at %.1f s this host is not keeping up with real time, and has lost %.3f s; programs see a slower network meanwhile",
                    nowNanos / 1e9,
                    warnedStretchNanos / 1e9));
        }
        if (clock != null && terminal.isInteractive() && wallNanos - shownNanos >= VIEW_NANOS) {
            shownNanos = wallNanos;
            terminal.showView(LiveView.lines(protocol, nowNanos, clock, network.stations()));
        }
    }

    /** How well it kept time, for the note on the run. */
    public String lag() {
        return clock == null ? "" : "; " + LiveView.verdict(clock);
    }
}
