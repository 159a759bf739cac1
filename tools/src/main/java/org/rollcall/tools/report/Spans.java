package org.rollcall.tools.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Stretches of time in rising order, none of which touches another. Every listener adds some for every frame, so they are kept as bare numbers. */
final class Spans {
    /** From its start up to its end, in nanoseconds. */
    record Span(long start, long end) {}

    private static final long CLOSED = -1;
    private static final int FIRST_CAPACITY = 16;

    /** Starts and ends in turn. */
    private long[] edges = {};

    private int count;
    private long openedNanos = CLOSED;

    /** It must not start before the last one. */
    void add(long start, long end) {
        if (count > 0 && start <= edges[count - 1]) {
            edges[count - 1] = Math.max(end, edges[count - 1]);
        } else if (end > start) {
            if (count == edges.length) {
                edges = Arrays.copyOf(edges, Math.max(FIRST_CAPACITY, 2 * count));
            }
            edges[count++] = start;
            edges[count++] = end;
        }
    }

    /** Begins a span or ends one. What lies outside the bounds is not kept. */
    void turn(boolean on, long nanos, long from, long until) {
        if (on && openedNanos == CLOSED) {
            openedNanos = nanos;
        } else if (!on && openedNanos != CLOSED) {
            if (nanos > from && openedNanos < until) {
                add(Math.max(openedNanos, from), Math.min(nanos, until));
            }
            openedNanos = CLOSED;
        }
    }

    /** Drops all that lies after a time. */
    void cutAt(long nanos) {
        while (count > 0 && edges[count - 2] >= nanos) {
            count -= 2;
        }
        if (count > 0) {
            edges[count - 1] = Math.min(edges[count - 1], nanos);
        }
    }

    /** Drops the spans that have ended by a time. */
    void forgetBefore(long nanos) {
        int found = Arrays.binarySearch(edges, 0, count, nanos);
        int passed = found >= 0 ? found + 1 : -found - 1;
        int gone = passed - passed % 2;
        count -= gone;
        System.arraycopy(edges, gone, edges, 0, count);
    }

    void copyFrom(Spans other) {
        edges = Arrays.copyOf(other.edges, other.count);
        count = other.count;
        openedNanos = other.openedNanos;
    }

    Spans without(Spans others) {
        Spans left = new Spans();
        int next = 0;
        for (Span span : list()) {
            long start = span.start;
            while (next < others.count && others.edges[next + 1] <= start) {
                next += 2;
            }
            for (int i = next; i < others.count && others.edges[i] < span.end; i += 2) {
                left.add(start, others.edges[i]);
                start = others.edges[i + 1];
            }
            left.add(start, span.end);
        }
        return left;
    }

    List<Span> list() {
        return IntStream.range(0, count / 2)
                .mapToObj(i -> new Span(edges[2 * i], edges[2 * i + 1]))
                .toList();
    }
}
