package org.rollcall.sim.traffic;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;

/** The sources of one queue whose messages have times, in the order in which they fall due, and then in the scenario's. */
final class TimedSources {
    private record Due(long nanos, Source source) implements Comparable<Due> {
        @Override
        public int compareTo(Due other) {
            return nanos != other.nanos
                    ? Long.compare(nanos, other.nanos)
                    : Integer.compare(source.place, other.source.place);
        }
    }

    /** All but the first. */
    private final PriorityQueue<Due> later = new PriorityQueue<>(1);

    private @Nullable Source first;
    private long firstNanos = Clock.NEVER;

    TimedSources(List<Source> sources) {
        sources.forEach(source -> later.add(new Due(source.dueNanos(0), source)));
        promote();
    }

    long dueNanos(long nowNanos) {
        while (firstNanos < nowNanos) {
            replan(nowNanos);
        }
        return firstNanos;
    }

    /** The first whose message is due now. */
    @Nullable
    Source due(long nowNanos) {
        return dueNanos(nowNanos) == nowNanos ? first : null;
    }

    /** Puts the first in its place again, since its message has been taken or its time has passed. */
    void replan(long nowNanos) {
        firstNanos = requireNonNull(first).dueNanos(nowNanos);
        if (!later.isEmpty() && later.element().nanos() <= firstNanos) {
            later.add(new Due(firstNanos, first));
            promote();
        }
    }

    private void promote() {
        Due next = later.poll();
        if (next != null) {
            first = next.source();
            firstNanos = next.nanos();
        }
    }
}
