package org.rollcall.tools.run;

import java.time.Duration;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.rollcall.hal.Phy;
import org.rollcall.host.capture.CapturedFrame;

/**
 * Turns the simulated times of a run in real time into Unix times. The two drift apart as the run loses time or is
 * paused. The difference is made up only while the air is quiet, so the gaps within an exchange stay exact.
 */
public final class WallTimes {
    private static final long MILLISECOND = 1_000_000;

    /** Beyond this drift it no longer waits for a long silence, but takes the first that ends an exchange. */
    private static final long URGENT_NANOS = 20 * MILLISECOND;

    /** A slow clock makes a step each millisecond. Only a message that is older than all of these is stamped too late. */
    private static final int MOST_STEPS = 100_000;

    private final long difsNanos;
    private final LongSupplier unixNanos;

    /** By the simulated time from which it holds: what to add. It never falls, so a capture keeps its order. */
    private final NavigableMap<Long, Long> offsets = new TreeMap<>();

    public WallTimes(Phy phy) {
        this(
                phy.difsNanos(),
                () -> Duration.between(Instant.EPOCH, Instant.now()).toNanos());
    }

    WallTimes(long difsNanos, LongSupplier unixNanos) {
        this.difsNanos = difsNanos;
        this.unixNanos = unixNanos;
    }

    /** The run has come to a time that was due so long ago, and no frame has been on the air for {@code quietNanos}. */
    public void onPause(long nowNanos, long sinceDueNanos, long quietNanos) {
        long offset = unixNanos.getAsLong() - sinceDueNanos - nowNanos;
        long drift = offsets.isEmpty() ? 0 : offset - offsets.lastEntry().getValue();
        if (offsets.isEmpty()
                || (drift > MILLISECOND && quietNanos >= (drift > URGENT_NANOS ? difsNanos : MILLISECOND))) {
            offsets.put(nowNanos, offset);
        }
        if (offsets.size() > MOST_STEPS) {
            offsets.pollFirstEntry();
        }
    }

    public long unixNanosOf(long nanos) {
        if (offsets.isEmpty()) {
            onPause(nanos, 0, 0);
        }
        return nanos
                + Objects.requireNonNullElse(offsets.floorEntry(nanos), offsets.firstEntry())
                        .getValue();
    }

    /** With the Unix time as its own, and the simulated time where a card puts that of its timer. */
    CapturedFrame stamp(CapturedFrame frame) {
        return frame.stampedAt(unixNanosOf(frame.nanos()));
    }
}
