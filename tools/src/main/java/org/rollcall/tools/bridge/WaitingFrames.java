package org.rollcall.tools.bridge;

import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The host's frames that wait for room in the station's queue. A burst waits here and loses nothing. Under overload a
 * second queue would only add delay, so then it is emptied, and no frame waits until the overload has passed.
 */
final class WaitingFrames<T> {
    /** As many as Linux queues for an Ethernet device. */
    static final int MOST_FRAMES = 1000;

    /** A queue that still grows after this long is no burst. */
    static final long BURST_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** An overload has passed when nothing was dropped for this long. */
    static final long CALM_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final ArrayDeque<T> frames = new ArrayDeque<>();
    private final IntSupplier room;
    private final Consumer<T> dropped;
    private final LongSupplier nanoTime;
    private long emptyNanos;
    private long droppedNanos;
    private int peak;

    /** {@code room} is how many more the station would take now. */
    WaitingFrames(IntSupplier room, Consumer<T> dropped, LongSupplier nanoTime) {
        this.room = room;
        this.dropped = dropped;
        this.nanoTime = nanoTime;
        droppedNanos = nanoTime.getAsLong() - CALM_NANOS;
    }

    synchronized void add(T frame) {
        long now = nanoTime.getAsLong();
        if (frames.isEmpty()) {
            emptyNanos = now;
            peak = 0;
        }
        frames.add(frame);
        boolean isOverloaded = now - droppedNanos < CALM_NANOS
                || frames.size() > MOST_FRAMES
                || (frames.size() > peak && now - emptyNanos > BURST_NANOS);
        peak = Math.max(peak, frames.size());
        for (int kept = isOverloaded ? room.getAsInt() : MOST_FRAMES; frames.size() > kept; droppedNanos = now) {
            dropped.accept(frames.removeLast());
        }
    }

    synchronized @Nullable T poll() {
        return frames.poll();
    }
}
