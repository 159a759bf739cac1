package org.rollcall.mac.erasure;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.window.Bitmap;

/**
 * Which positions have a message and which an equation, as bits. A member's answer is due a SIFS after the call, which
 * leaves no time to look each position up.
 */
final class Holdings {
    private static final int SPAN = 32;
    private static final long SPAN_BITS = 0xFFFF_FFFFL;

    private final @Nullable Block[] chains;
    private @Nullable Block free;

    /** The positions from a multiple of {@link #SPAN} on. It is in a chain while it has any. */
    private static final class Block {
        int stream;
        int first;
        int messages;
        int equations;

        @Nullable
        Block next;
    }

    Holdings(int capacity) {
        chains = new Block[AddressIndex.cellsFor(capacity / 4)];
    }

    /** It holds as many positions as there have been calls of this. */
    void makeRoomForOne() {
        recycle(new Block());
    }

    void put(int stream, int position, boolean isEquation) {
        Block block = find(stream, position);
        if (block == null) {
            block = requireNonNull(free);
            free = block.next;
            block.stream = stream;
            block.first = position & -SPAN;
            block.next = chains[chainOf(stream, position)];
            chains[chainOf(stream, position)] = block;
        }
        int bit = 1 << position;
        block.messages = isEquation ? block.messages & ~bit : block.messages | bit;
        block.equations = isEquation ? block.equations | bit : block.equations & ~bit;
    }

    /** The position must have been put. */
    void remove(int stream, int position) {
        Block block = requireNonNull(find(stream, position));
        block.messages &= ~(1 << position);
        block.equations &= ~(1 << position);
        if ((block.messages | block.equations) != 0) {
            return;
        }
        int chain = chainOf(stream, position);
        if (chains[chain] == block) {
            chains[chain] = block.next;
        }
        for (Block before = chains[chain]; before != null; before = before.next) {
            if (before.next == block) {
                before.next = block.next;
            }
        }
        recycle(block);
    }

    /** Gives the places of the window that begins at {@code first}. */
    void read(int stream, int first, Bitmap messages, Bitmap equations) {
        messages.clear();
        equations.clear();
        for (int place = -(first & (SPAN - 1)); place < Bitmap.SIZE; place += SPAN) {
            Block block = find(stream, first + place);
            if (block != null) {
                add(messages, block.messages, place);
                add(equations, block.equations, place);
            }
        }
    }

    /** The lowest bit stands for this place, which may lie below 0. */
    private static void add(Bitmap places, int bits, int place) {
        if (bits != 0) {
            long run = bits & SPAN_BITS;
            long low = place < 0 ? run >>> -place : place < Long.SIZE ? run << place : 0;
            long high = place >= Long.SIZE ? run << place : place > SPAN ? run >>> -place : 0;
            places.set(places.lowWord() | low, places.highWord() | high);
        }
    }

    private @Nullable Block find(int stream, int position) {
        Block block = chains[chainOf(stream, position)];
        while (block != null && (block.first != (position & -SPAN) || block.stream != stream)) {
            block = block.next;
        }
        return block;
    }

    private int chainOf(int stream, int position) {
        return (Buffers.spread(stream) + (position >> 5)) & (chains.length - 1);
    }

    private void recycle(Block block) {
        block.next = free;
        free = block;
    }
}
