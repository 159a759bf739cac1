package org.rollcall.tools.testbed;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.run.Pace;
import org.rollcall.sim.run.StationStatus;
import org.rollcall.sim.run.WallClock;
import org.rollcall.tools.run.Recordings;
import org.rollcall.tools.terminal.Terminal;

/** Paces one run of a testbed, shows it, and keeps its recordings readable all along. */
public final class TestbedPace implements Pace {
    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long VIEW_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final String protocol;
    private final @Nullable WallClock clock;
    private final BooleanSupplier stopped;
    private final Recordings recordings;
    private final Terminal terminal;
    private long flushedNanos = System.nanoTime();
    private long shownNanos = flushedNanos;

    /** With no clock, it runs as fast as it can. */
    public TestbedPace(
            String protocol,
            @Nullable WallClock clock,
            BooleanSupplier stopped,
            Recordings recordings,
            Terminal terminal) {
        this.protocol = protocol;
        this.clock = clock;
        this.stopped = stopped;
        this.recordings = recordings;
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
        return stopped.getAsBoolean();
    }

    @Override
    public void onPause(long nowNanos, Supplier<List<StationStatus>> stations) {
        long wallNanos = System.nanoTime();
        if (wallNanos - flushedNanos >= FLUSH_NANOS) {
            flushedNanos = wallNanos;
            recordings.flush();
        }
        if (clock != null && terminal.isInteractive() && wallNanos - shownNanos >= VIEW_NANOS) {
            shownNanos = wallNanos;
            terminal.showView(LiveView.lines(protocol, nowNanos, clock, stations.get()));
        }
    }

    /** How well it kept time, for the note on the run. */
    public String lag() {
        return clock == null ? "" : "; " + LiveView.verdict(clock);
    }
}
