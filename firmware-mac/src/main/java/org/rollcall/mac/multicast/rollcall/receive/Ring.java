package org.rollcall.mac.multicast.rollcall.receive;

import org.rollcall.mac.multicast.rollcall.repair.Positions;

/** A bit for each of the last {@link Positions#REACH} positions of a stream, at its remainder. */
final class Ring {
    private final int[] words = new int[Positions.REACH / 32];

    boolean has(int position) {
        return (words[wordOf(position)] >>> position & 1) != 0;
    }

    void add(int position) {
        words[wordOf(position)] |= 1 << position;
    }

    void remove(int position) {
        words[wordOf(position)] &= ~(1 << position);
    }

    private static int wordOf(int position) {
        return (position & (Positions.REACH - 1)) >> 5;
    }
}
