package org.rollcall.conformance.check;

import java.util.PriorityQueue;

/**
 * Widens a frame's error by what clocks can have drifted apart. A station times a frame from an earlier one of the same
 * exchange, so the span that counts is at most that of the longest exchange still open.
 */
final class Drift {
    private static final int MOST_OPEN = 1024;

    /** From a frame's start to the end of its reservation, and of a last reply or wait after that. */
    private record Span(long nanos, long untilNanos) {}

    private final Context context;

    /** The longest first. */
    private final PriorityQueue<Span> open = new PriorityQueue<>((a, b) -> Long.compare(b.nanos, a.nanos));

    Drift(Context context) {
        this.context = context;
    }

    /** For a frame that is timed. */
    void allowFor(ObservedFrame frame) {
        long nanos = frame.airtime
                + frame.reserved()
                + frame.phy().timeout()
                + frame.phy().difs()
                + 2 * context.roundTrip;
        if (open.size() >= MOST_OPEN) {
            open.removeIf(span -> span.untilNanos < frame.start);
        }
        if (open.size() < MOST_OPEN) {
            open.add(new Span(nanos, frame.start + nanos));
        }
        while (!open.isEmpty() && open.element().untilNanos < frame.start) {
            open.remove();
        }
        frame.error += context.driftOver(open.isEmpty() ? nanos : Math.max(nanos, open.element().nanos));
    }
}
