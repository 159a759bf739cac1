package org.rollcall.mac.multicast.rollcall.packet;

/** How long after a later frame an earlier one may still come. A member waits that long before it says what it lacks. */
final class Disorder {
    private static final int GAPS = 8;

    /** A frame that is later than this is taken as an accident, and not as the link's habit. */
    private static final long LONGEST_NANOS = 100_000_000;

    /** The estimate falls by this part with each call. */
    private static final int DECAY = 32;

    // The latest gaps: their streams, their positions, and when a frame from beyond them came.
    private final int[] streams = new int[GAPS];
    private final int[] froms = new int[GAPS];
    private final int[] tos = new int[GAPS];
    private final long[] openedNanos = new long[GAPS];

    private int next;
    private long worstNanos;

    void onGap(int stream, int from, int to, long nowNanos) {
        streams[next] = stream;
        froms[next] = from;
        tos[next] = to;
        openedNanos[next] = nowNanos;
        next = (next + 1) % GAPS;
    }

    /** A first copy has come after a frame from beyond it. */
    void onLate(int stream, int position, long nowNanos) {
        for (int gap = 0; gap < GAPS; gap++) {
            long lateNanos = nowNanos - openedNanos[gap];
            if (streams[gap] == stream
                    && position - froms[gap] >= 0
                    && position - tos[gap] < 0
                    && lateNanos < LONGEST_NANOS) {
                worstNanos = Math.max(worstNanos, lateNanos);
            }
        }
    }

    void onCall() {
        worstNanos -= worstNanos / DECAY;
    }

    long nanos() {
        return worstNanos;
    }
}
