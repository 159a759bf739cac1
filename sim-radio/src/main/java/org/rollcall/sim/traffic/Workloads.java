package org.rollcall.sim.traffic;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;

/** A station's workloads: one for each access category that it sends in, since each has a queue of its own. */
public final class Workloads {
    private final Workload[] all;

    public Workloads(Collection<Source> sources, int queueCapacity) {
        all = sources.stream()
                .collect(Collectors.groupingBy(source -> source.options.category, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(ofCategory -> workloadOf(ofCategory, queueCapacity))
                .toArray(Workload[]::new);
    }

    public boolean hasSaturated() {
        return Arrays.stream(all).anyMatch(Workload::hasSaturated);
    }

    public int size() {
        return all.length;
    }

    public Workload get(int index) {
        return all[index];
    }

    public Workload of(Source source) {
        return requireNonNull(source.workload);
    }

    /** When a source next has a message. */
    public long dueNanos(long nowNanos, boolean running) {
        long due = Clock.NEVER;
        for (Workload workload : all) {
            due = Math.min(due, workload.dueNanos(nowNanos, running));
        }
        return due;
    }

    /** A source that is not saturated, and whose message is due. */
    public @Nullable Source dueTimed(long nowNanos) {
        Source due = null;
        for (int index = 0; due == null && index < all.length; index++) {
            due = all[index].dueTimed(nowNanos);
        }
        return due;
    }

    private static Workload workloadOf(List<Source> sources, int queueCapacity) {
        Workload workload = new Workload(sources, queueCapacity);
        sources.forEach(source -> source.workload = workload);
        return workload;
    }
}
