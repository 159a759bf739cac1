package org.rollcall.sim.medium;

import org.jspecify.annotations.Nullable;

/** The front or the back of a frame, as it travels from its sender to each listener in turn. */
final class Edge {
    /** The step before the first listener. */
    static final int AT_SENDER = -1;

    final Transmission frame;

    /** The place in the sender's reach that the edge comes to next. */
    int link;

    long dueNanos;

    /** The sender's next edge of this kind. There is one only when delays differ by more than a frame's length. */
    @Nullable
    Edge later;

    private long leftNanos;

    Edge(Transmission frame) {
        this.frame = frame;
    }

    void leaveAt(long nanos) {
        link = AT_SENDER;
        leftNanos = nanos;
        dueNanos = nanos;
    }

    /** The station that it comes to next. */
    int station() {
        return link == AT_SENDER ? frame.sender : frame.reach.listeners[link];
    }

    boolean comesBefore(Edge other) {
        return dueNanos < other.dueNanos || (dueNanos == other.dueNanos && leftNanos < other.leftNanos);
    }

    /** Moves on, and returns whether a listener is left. */
    boolean advance() {
        int[] delays = frame.reach.delayNanos;
        if (++link == delays.length) {
            return false;
        }
        dueNanos = leftNanos + delays[link];
        return true;
    }
}
