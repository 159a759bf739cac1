package org.rollcall.mac.erasure;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.window.Bitmap;

/** A decoder's memory: a buffer for each of some positions of some streams. When none is free, the oldest is taken. */
final class Buffers {
    private final @Nullable Buffer[] chains;
    private final Holdings holdings;
    private final int capacity;
    private final int symbolBytes;
    private int made;
    private int used;
    private int equations;

    /** Joins the two ends of the list of all buffers: the free ones, and then the others from oldest to newest. */
    private final Buffer ends = new Buffer(0, 0);

    /** A message, or an equation whose lowest unknown is that message, with the factor 1. */
    static final class Buffer {
        final Symbol symbol;

        /** Of an equation: the factors of the other unknowns, by their places in the window that begins at {@link #first}. */
        byte[] factors;

        /** The factors from this place up count as 0. */
        int end;

        /** The places whose factors are not 0. */
        final Bitmap unknowns = new Bitmap();

        int first;

        private boolean isEquation;
        private boolean isUsed;
        private int stream;
        private int position;
        private @Nullable Buffer nextInChain;
        private Buffer older = this;
        private Buffer newer = this;

        Buffer(int symbolBytes, int places) {
            symbol = new Symbol(symbolBytes);
            factors = new byte[places];
        }

        boolean isEquation() {
            return isEquation;
        }
    }

    Buffers(int capacity, int symbolBytes, boolean onDemand) {
        this.symbolBytes = symbolBytes;
        this.capacity = capacity;
        holdings = new Holdings(capacity);
        chains = new Buffer[AddressIndex.cellsFor(capacity)];
        while (made < capacity && !onDemand) {
            make();
        }
    }

    int capacity() {
        return capacity;
    }

    boolean isFull() {
        return used == capacity && used > 0;
    }

    boolean hasEquations() {
        return equations > 0;
    }

    /** Gives the places of the window that begins at {@code first}. */
    void read(int stream, int first, Bitmap messagePlaces, Bitmap equationPlaces) {
        holdings.read(stream, first, messagePlaces, equationPlaces);
    }

    /** Says what a buffer holds, which must be done for each that is taken. */
    void mark(Buffer buffer, boolean isEquation) {
        equations += (isEquation ? 1 : 0) - (buffer.isEquation ? 1 : 0);
        buffer.isEquation = isEquation;
        holdings.put(buffer.stream, buffer.position, isEquation);
    }

    @Nullable
    Buffer find(int stream, int position) {
        Buffer buffer = chains[chainOf(stream, position)];
        while (buffer != null && (buffer.position != position || buffer.stream != stream)) {
            buffer = buffer.nextInChain;
        }
        return buffer;
    }

    /** A buffer for a position that has none. The capacity must not be 0. */
    Buffer take(int stream, int position) {
        if (used == made && made < capacity) {
            make();
        }
        Buffer buffer = ends.newer;
        if (buffer.isUsed) {
            release(buffer);
        }
        used++;
        buffer.isUsed = true;
        buffer.stream = stream;
        buffer.position = position;
        buffer.nextInChain = chains[chainOf(stream, position)];
        chains[chainOf(stream, position)] = buffer;
        if (buffer != ends.older) {
            moveAfter(buffer, ends.older);
        }
        return buffer;
    }

    void release(Buffer buffer) {
        int chain = chainOf(buffer.stream, buffer.position);
        if (chains[chain] == buffer) {
            chains[chain] = buffer.nextInChain;
        }
        for (Buffer before = chains[chain]; before != null; before = before.nextInChain) {
            if (before.nextInChain == buffer) {
                before.nextInChain = buffer.nextInChain;
            }
        }
        holdings.remove(buffer.stream, buffer.position);
        equations -= buffer.isEquation ? 1 : 0;
        buffer.isEquation = false;
        used--;
        buffer.isUsed = false;
        moveAfter(buffer, ends);
    }

    /** Releases those for so many positions. It goes through the positions or the buffers in use, whichever are fewer. */
    void release(int stream, int from, int count) {
        if (count <= used) {
            for (int index = 0; index < count; index++) {
                Buffer buffer = find(stream, from + index);
                if (buffer != null) {
                    release(buffer);
                }
            }
            return;
        }
        Buffer buffer = ends.older;
        while (buffer.isUsed) {
            Buffer older = buffer.older;
            if (buffer.stream == stream && buffer.position - from >= 0 && buffer.position - from < count) {
                release(buffer);
            }
            buffer = older;
        }
    }

    private void make() {
        moveAfter(new Buffer(symbolBytes, Bitmap.SIZE), ends);
        holdings.makeRoomForOne();
        made++;
    }

    /** Consecutive positions have chains of their own. */
    private int chainOf(int stream, int position) {
        return (spread(stream) + position) & (chains.length - 1);
    }

    /** Where a stream's chains begin. */
    static int spread(int stream) {
        return (stream * 0x9E37_79B9) >>> 16;
    }

    private static void moveAfter(Buffer buffer, Buffer older) {
        buffer.older.newer = buffer.newer;
        buffer.newer.older = buffer.older;
        buffer.older = older;
        buffer.newer = older.newer;
        older.newer.older = buffer;
        older.newer = buffer;
    }
}
