package org.rollcall.mac.multicast.rollcall.receive;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.erasure.Decoder;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Environment;

/**
 * A member's table of streams. When it is full, a new stream takes the place of a life that another has followed, or else of
 * the stream that has gone unused longest.
 */
public final class Inflows {
    /** A packet radio is taken to hold no frame for longer than this. */
    static final long LONGEST_DELAY_NANOS = 3_000_000_000L;

    private final Environment environment;
    private final Decoder decoder;
    private final Inflow[] inflows;
    private int made;
    private int size;
    private int lastFound;

    public Inflows(Environment environment, Decoder decoder, int capacity, boolean onDemand) {
        this.environment = environment;
        this.decoder = decoder;
        inflows = new Inflow[capacity];
        while (made < capacity && !onDemand) {
            make();
        }
    }

    public int capacity() {
        return inflows.length;
    }

    /**
     * Where frames may come late: whether this stream has a place, or can be given one. A stream whose frames may still come
     * keeps its own, or they would be handed up again.
     */
    public boolean hasRoomFor(long sender, long destination, int life) {
        if (size < inflows.length
                || find(sender, destination, life) != null
                || environment.nowNanos() - leastNeeded().usedNanos >= LONGEST_DELAY_NANOS) {
            return true;
        }
        environment.count(Counter.TABLE_FULL);
        return false;
    }

    /** The stream with these names. If it is new, it expects this position next. */
    public Inflow of(long sender, long destination, int life, int position) {
        Inflow inflow = find(sender, destination, life);
        if (inflow == null) {
            if (size == made && made < inflows.length) {
                make();
            }
            inflow = size < inflows.length ? inflows[size++] : evict();
            inflow.sender = sender;
            inflow.destination = destination;
            inflow.life = life;
            inflow.restartAt(position);
        }
        lastFound = inflow.index;
        inflow.usedNanos = environment.nowNanos();
        return inflow;
    }

    public @Nullable Inflow find(long sender, long destination, int life) {
        for (int step = 0, index = lastFound; step < size; step++, index = index + 1 == size ? 0 : index + 1) {
            Inflow inflow = inflows[index];
            if (inflow.sender == sender && inflow.destination == destination && inflow.life == life) {
                return inflow;
            }
        }
        return null;
    }

    private void make() {
        inflows[made] = new Inflow(made, decoder);
        made++;
    }

    private Inflow evict() {
        Inflow inflow = leastNeeded();
        if (!isFollowed(inflow)) {
            environment.count(Counter.DUPLICATE_EVICTION);
        }
        return inflow;
    }

    private Inflow leastNeeded() {
        Inflow oldest = inflows[0];
        Inflow oldestFollowed = null;
        for (Inflow inflow : inflows) {
            oldest = inflow.usedNanos < oldest.usedNanos ? inflow : oldest;
            if ((oldestFollowed == null || inflow.usedNanos < oldestFollowed.usedNanos) && isFollowed(inflow)) {
                oldestFollowed = inflow;
            }
        }
        return oldestFollowed != null ? oldestFollowed : oldest;
    }

    private boolean isFollowed(Inflow inflow) {
        for (Inflow other : inflows) {
            if (other.sender == inflow.sender
                    && other.destination == inflow.destination
                    && other.usedNanos > inflow.usedNanos) {
                return true;
            }
        }
        return false;
    }
}
