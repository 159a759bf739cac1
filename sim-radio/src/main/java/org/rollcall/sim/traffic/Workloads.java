package org.rollcall.sim.traffic;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;

/** A station's workloads: one for each access category that it sends in, since each has a queue of its own. */
public final class Workloads {
    private final Map<Integer, Workload> byCategory = new TreeMap<>();
    private final List<Workload> all;

    public Workloads(Collection<Source> sources, int queueCapacity) {
        for (Source source : sources) {
            byCategory.computeIfAbsent(
                    source.options.category,
                    category -> new Workload(
                            sources.stream()
                                    .filter(each -> each.options.category == category)
                                    .toList(),
                            queueCapacity));
        }
        all = List.copyOf(byCategory.values());
    }

    public List<Workload> all() {
        return all;
    }

    public Workload of(Source source) {
        return all.size() == 1 ? all.get(0) : Objects.requireNonNull(byCategory.get(source.options.category));
    }

    /** When a source next has a message. */
    public long dueNanos(long nowNanos, boolean running) {
        long due = Clock.NEVER;
        for (int index = 0; index < all.size(); index++) {
            due = Math.min(due, all.get(index).dueNanos(nowNanos, running));
        }
        return due;
    }

    /** A source that is not saturated, and whose message is due. */
    public @Nullable Source dueTimed(long nowNanos) {
        Source due = null;
        for (int index = 0; due == null && index < all.size(); index++) {
            due = all.get(index).dueTimed(nowNanos);
        }
        return due;
    }
}
