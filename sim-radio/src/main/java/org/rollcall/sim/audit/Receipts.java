package org.rollcall.sim.audit;

import java.util.Arrays;
import org.rollcall.sim.topology.Topology;

/** Who got the message in hand, and when they first did. */
final class Receipts {
    // By station: an entry counts only if its stamp is the present one.
    private final long[] stamps;
    private final long[] lastLives;
    private final long[] firstNanos;

    private final int[] receivers;
    private int count;
    private int duplicates;
    private long stamp;

    Receipts(int stations) {
        stamps = new long[stations];
        lastLives = new long[stations];
        firstNanos = new long[stations];
        receivers = new int[stations];
    }

    void read(MessageHistory message) {
        stamp++;
        count = 0;
        duplicates = 0;
        for (int i = 0; i < message.deliveryCount; i++) {
            int station = message.receiver(i);
            if (!has(station)) {
                stamps[station] = stamp;
                firstNanos[station] = message.deliveredNanos(i);
                receivers[count++] = station;
            } else if (lastLives[station] == message.receiverLife(i)) {
                duplicates++;
            }
            lastLives[station] = message.receiverLife(i);
        }
    }

    boolean has(int station) {
        return station != Topology.NOBODY && stamps[station] == stamp;
    }

    /** For a station that has it. */
    long firstNanos(int station) {
        return firstNanos[station];
    }

    /** How many of these stations first got it at this time or later. */
    int countSince(int[] stations, long nanos) {
        int reached = 0;
        for (int station : stations) {
            reached += has(station) && firstNanos[station] >= nanos ? 1 : 0;
        }
        return reached;
    }

    int count() {
        return count;
    }

    int[] receivers() {
        return Arrays.copyOf(receivers, count);
    }

    /** How often it was handed up again, with no restart of that station between. */
    int duplicates() {
        return duplicates;
    }
}
