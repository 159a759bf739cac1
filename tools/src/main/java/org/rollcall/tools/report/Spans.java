package org.rollcall.tools.report;

import java.util.ArrayList;
import java.util.List;

/** Stretches of time in rising order, none of which touches another. */
final class Spans {
    /** From its start up to its end, in nanoseconds. */
    record Span(long start, long end) {}

    private static final long CLOSED = -1;

    private final List<Span> spans = new ArrayList<>();
    private long openedNanos = CLOSED;

    /** It must not start before the last one. */
    void add(long start, long end) {
        int last = spans.size() - 1;
        if (last >= 0 && start <= spans.get(last).end) {
            spans.set(last, new Span(spans.get(last).start, Math.max(end, spans.get(last).end)));
        } else if (end > start) {
            spans.add(new Span(start, end));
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
        spans.removeIf(span -> span.start >= nanos);
        spans.replaceAll(span -> span.end > nanos ? new Span(span.start, nanos) : span);
    }

    void forgetBefore(long nanos) {
        spans.removeIf(span -> span.end <= nanos);
    }

    /** This one must be empty. */
    void copyFrom(Spans other) {
        spans.addAll(other.spans);
        openedNanos = other.openedNanos;
    }

    Spans without(Spans others) {
        Spans left = new Spans();
        int next = 0;
        for (Span span : spans) {
            long start = span.start;
            while (next < others.spans.size() && others.spans.get(next).end <= start) {
                next++;
            }
            for (int i = next; i < others.spans.size() && others.spans.get(i).start < span.end; i++) {
                left.add(start, others.spans.get(i).start);
                start = others.spans.get(i).end;
            }
            left.add(start, span.end);
        }
        return left;
    }

    List<Span> list() {
        return List.copyOf(spans);
    }
}
