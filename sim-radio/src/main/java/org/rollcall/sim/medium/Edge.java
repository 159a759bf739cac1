package org.rollcall.sim.medium;

/** One instant of a frame or a tone, as it travels from its sender to each listener in turn. */
final class Edge implements Comparable<Edge> {
    /** Which instant. */
    enum Kind {
        BACK,
        FRONT,
        /** Follows the back by a fixed time, and wakes those that wait for the medium to stay idle that long. */
        LULL
    }

    /** The step before the first listener. */
    static final int AT_SENDER = -1;

    final Transmission frame;
    final Kind kind;

    /** The place in the sender's reach that the edge comes to next. */
    int link;

    long dueNanos;

    /** Its rank among all that is due at the same time. */
    int slot;

    long leftNanos;

    /** The station at {@link #link}. */
    private int station;

    Edge(Transmission frame, Kind kind) {
        this.frame = frame;
        this.kind = kind;
    }

    /** Sets out from a place in the sender's reach, or from the sender. */
    void begin(int slot, int link, long nanos) {
        this.slot = slot;
        this.link = link;
        dueNanos = nanos;
        leftNanos = link == AT_SENDER ? nanos : nanos - frame.reach.delayNanos(link);
        station = link == AT_SENDER ? frame.sender : frame.reach.listener(link);
    }

    /** The station that it comes to next. */
    int station() {
        return station;
    }

    /** Moves on, and returns whether a listener is left. */
    boolean advance() {
        if (link + 1 == frame.reach.size()) {
            return false;
        }
        moveTo(link + 1);
        return true;
    }

    void moveTo(int link) {
        this.link = link;
        dueNanos = leftNanos + frame.reach.delayNanos(link);
        station = frame.reach.listener(link);
    }

    @Override
    public int compareTo(Edge other) {
        return dueNanos != other.dueNanos ? Long.compare(dueNanos, other.dueNanos) : breakTie(other);
    }

    int breakTie(Edge other) {
        if (slot != other.slot) {
            return Integer.compare(slot, other.slot);
        }
        return leftNanos != other.leftNanos
                ? Long.compare(leftNanos, other.leftNanos)
                : Integer.compare(frame.rank(), other.frame.rank());
    }
}
