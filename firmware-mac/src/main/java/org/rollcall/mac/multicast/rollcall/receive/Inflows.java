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
    private final Environment environment;
    private final Inflow[] inflows;
    private int size;
    private int lastFound;

    public Inflows(Environment environment, Decoder decoder, int capacity) {
        this.environment = environment;
        inflows = new Inflow[capacity];
        for (int index = 0; index < capacity; index++) {
            inflows[index] = new Inflow(index, decoder);
        }
    }

    public int capacity() {
        return inflows.length;
    }

    /** The stream with these names. If it is new, it expects this position next. */
    public Inflow of(long sender, long destination, int life, int position) {
        Inflow inflow = find(sender, destination, life);
        if (inflow == null) {
            inflow = size < inflows.length ? inflows[size++] : leastNeeded();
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

    private Inflow leastNeeded() {
        Inflow oldest = inflows[0];
        Inflow oldestFollowed = null;
        for (Inflow inflow : inflows) {
            oldest = inflow.usedNanos < oldest.usedNanos ? inflow : oldest;
            if ((oldestFollowed == null || inflow.usedNanos < oldestFollowed.usedNanos) && isFollowed(inflow)) {
                oldestFollowed = inflow;
            }
        }
        if (oldestFollowed != null) {
            return oldestFollowed;
        }
        environment.count(Counter.DUPLICATE_EVICTION);
        return oldest;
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
