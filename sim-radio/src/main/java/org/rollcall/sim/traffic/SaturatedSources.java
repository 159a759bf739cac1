package org.rollcall.sim.traffic;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;

/** The saturated sources of one queue, which take turns. Those that have not begun or have ended cost no time. */
final class SaturatedSources {
    /** How long a source waits after a refusal, so that it does not try for ever at one instant. */
    private static final long PAUSE_NANOS = 10_000_000;

    private final List<Source> sources;
    private final long[] pausedUntilNanos;

    /** Earliest first. */
    private final ArrayDeque<Source> unbegun;

    /** Those that have begun, and have not been seen to end. */
    private final BitSet running = new BitSet();

    private int turn;

    SaturatedSources(List<Source> sources) {
        this.sources = sources;
        pausedUntilNanos = new long[sources.size()];
        unbegun = new ArrayDeque<>(sources.stream()
                .sorted(Comparator.comparingLong(source -> source.dueNanos(0)))
                .toList());
    }

    /** When one next has a message. */
    long dueNanos(long nowNanos) {
        long due = begin(nowNanos);
        for (int place = next(0, nowNanos); place >= 0 && due > nowNanos; place = next(place + 1, nowNanos)) {
            due = Math.min(due, dueNanos(place, nowNanos));
        }
        return due;
    }

    /** The one whose turn it is, if any has a message. */
    @Nullable
    Source takeTurn(long nowNanos) {
        begin(nowNanos);
        int place = firstReady(turn, nowNanos);
        place = place < 0 ? firstReady(0, nowNanos) : place;
        if (place < 0) {
            return null;
        }
        turn = place + 1;
        return sources.get(place);
    }

    void pause(Source source, long nowNanos) {
        pausedUntilNanos[source.place] = nowNanos + PAUSE_NANOS;
    }

    /** Lets in those whose time has come, and returns when that of the next does. */
    private long begin(long nowNanos) {
        while (!unbegun.isEmpty() && unbegun.getFirst().dueNanos(0) <= nowNanos) {
            running.set(unbegun.removeFirst().place);
        }
        return unbegun.isEmpty() ? Clock.NEVER : unbegun.getFirst().dueNanos(nowNanos);
    }

    private int firstReady(int from, long nowNanos) {
        int place = next(from, nowNanos);
        // A refusal in this very step is not yet known over the wire, so it must not end the step here either.
        while (place >= 0 && pausedUntilNanos[place] > nowNanos && pausedUntilNanos[place] != nowNanos + PAUSE_NANOS) {
            place = next(place + 1, nowNanos);
        }
        return place;
    }

    /** The first from this place on that has begun and not ended, or -1. */
    private int next(int from, long nowNanos) {
        int place = running.nextSetBit(from);
        while (place >= 0 && sources.get(place).dueNanos(nowNanos) == Clock.NEVER) {
            running.clear(place);
            place = running.nextSetBit(place + 1);
        }
        return place;
    }

    private long dueNanos(int place, long nowNanos) {
        return sources.get(place).dueNanos(Math.max(nowNanos, pausedUntilNanos[place]));
    }
}
