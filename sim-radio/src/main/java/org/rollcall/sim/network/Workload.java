package org.rollcall.sim.network;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;

/**
 * All the sources at one station. Saturated ones take turns, and together keep their share of the queue full, so that
 * they cause no refusals and leave room for the others.
 */
final class Workload {
    private final Source[] saturated;
    private final Source[] timed;
    private final int queueCapacity;
    private final int saturatedShare;

    private int queued;
    private int queuedSaturated;
    private int turn;

    Workload(List<Source> sources, int queueCapacity) {
        this.queueCapacity = queueCapacity;
        saturated = sources.stream().filter(Source::isSaturated).toArray(Source[]::new);
        timed = sources.stream().filter(source -> !source.isSaturated()).toArray(Source[]::new);
        saturatedShare = (int) Math.max(1, (long) queueCapacity * saturated.length / Math.max(1, sources.size()));
    }

    /** When a source next has a message. */
    long dueNanos(long nowNanos, boolean running) {
        long due = earliest(timed, nowNanos);
        return running && room() > 0 ? Math.min(due, earliest(saturated, nowNanos)) : due;
    }

    /** A constant or Poisson source whose message is due. */
    @Nullable
    Source dueTimed(long nowNanos) {
        for (Source source : timed) {
            if (source.dueNanos(nowNanos) == nowNanos) {
                return source;
            }
        }
        return null;
    }

    /** How many messages the saturated sources may add. */
    int room() {
        return Math.min(saturatedShare - queuedSaturated, queueCapacity - queued);
    }

    /** The saturated source whose turn it is, if any has a message. */
    @Nullable
    Source nextSaturated(long nowNanos) {
        for (int tried = 0; tried < saturated.length; tried++) {
            Source source = saturated[turn];
            turn = (turn + 1) % saturated.length;
            if (source.dueNanos(nowNanos) == nowNanos) {
                return source;
            }
        }
        return null;
    }

    void onOffered(Source source) {
        count(source, 1);
    }

    /** The message was refused, or has finished. */
    void onGone(Source source) {
        count(source, -1);
    }

    private void count(Source source, int change) {
        queued += change;
        queuedSaturated += source.isSaturated() ? change : 0;
    }

    private static long earliest(Source[] sources, long nowNanos) {
        long due = Clock.NEVER;
        for (Source source : sources) {
            due = Math.min(due, source.dueNanos(nowNanos));
        }
        return due;
    }
}
