package org.rollcall.sim.packet;

import java.util.ArrayDeque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.host.RandomStream;
import org.rollcall.sim.physics.PacketCard;

/** One direction of the way between a host and its radio. Each frame has a delay of its own, so frames overtake. */
final class DelayLine {

    private final PacketCard card;
    private final RandomStream jitter;
    private final PriorityQueue<Parcel> underWay = new PriorityQueue<>();
    private final ArrayDeque<Parcel> spare = new ArrayDeque<>();
    private long serial;

    DelayLine(PacketCard card, long seed) {
        this.card = card;
        jitter = new RandomStream(seed);
    }

    /** Puts in a frame of this length, whose bytes the caller then fills in. */
    Parcel add(int length, long fromNanos) {
        Parcel parcel = spare.isEmpty() ? new Parcel() : spare.pop();
        if (parcel.bytes.length < length) {
            parcel.bytes = new byte[length];
        }
        parcel.length = length;
        parcel.dueNanos = fromNanos + card.latencyNanos() + jitter.nextInt(card.jitterNanos() + 1);
        parcel.serial = serial++;
        underWay.add(parcel);
        return parcel;
    }

    long dueNanos() {
        return underWay.isEmpty() ? Clock.NEVER : underWay.peek().dueNanos;
    }

    /** The next frame that has arrived. It must come back through {@link #recycle}. */
    @Nullable
    Parcel take(long nowNanos) {
        return dueNanos() <= nowNanos ? underWay.poll() : null;
    }

    void recycle(Parcel parcel) {
        spare.push(parcel);
    }

    void clear() {
        underWay.clear();
    }
}
