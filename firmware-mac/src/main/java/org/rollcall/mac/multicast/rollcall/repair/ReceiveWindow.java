package org.rollcall.mac.multicast.rollcall.repair;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.erasure.Decoder;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Sequence;

/**
 * What a member has of one sender's latest messages to one group. A place is a distance from {@link #first}. While first
 * copies come, the newest has the last place. A repair or a call then moves the places to those of the sender's window.
 */
public final class ReceiveWindow {
    private static final int NO_NUMBER = -1;

    private enum State {
        /** A first copy came last, so the sender's window is not known yet. */
        COLLECTING,
        /** A repair or a call came last, and some live message is still to be handed up. */
        REPAIRING,
        /** A repair or a call came last, and left nothing to wait for. */
        COMPLETE
    }

    long sender;
    long group;
    long usedNanos;

    /** Without one, only first copies and plain repeats are of use. */
    @Nullable
    Decoder decoder;

    /** Whether a repair of this window was too long for the decoder, or found none. */
    boolean droppedRepair;

    /** Whether the sender's last window was too long to follow. No gap will be mended, so none is worth waiting for. */
    boolean isTooShort;

    private final Bitmap handedUp = new Bitmap();

    /** The places that are handed up or in the decoder. */
    private final Bitmap marked = new Bitmap();

    /** By number, modulo its length: when what marked a place was heard. */
    private final long[] markedNanos;

    private final int capacity;
    private State state = State.REPAIRING;
    private int first;
    private int newest;
    private long alignedNanos;

    /** The number before which nothing is awaited. */
    private int awaited;

    ReceiveWindow(int capacity) {
        this.capacity = capacity;
        markedNanos = new long[AddressIndex.cellsFor(capacity) / 2];
    }

    /** The places whose messages the program has been given, live or not. Do not change the set. */
    public Bitmap handedUp() {
        return handedUp;
    }

    int capacity() {
        return capacity;
    }

    /** Whether its decoder may serve another. */
    boolean isComplete() {
        return state == State.COMPLETE;
    }

    /** Becomes the empty window of another sender or group. */
    void begin(long sender, long group) {
        this.sender = sender;
        this.group = group;
        restartAt(Sequence.plus(0, 1 - capacity), 0);
        alignedNanos = Long.MIN_VALUE;
        awaited = NO_NUMBER;
        isTooShort = false;
    }

    /** Makes room for a first copy, and returns its place. These come in order, so any other is from a new life. */
    int admit(int number) {
        int ahead = Sequence.placeOf(number, newest);
        if (state != State.COLLECTING || ahead == 0 || ahead >= capacity) {
            restartAt(Sequence.plus(number, 1 - capacity), number);
        } else {
            slide(ahead);
            newest = number;
        }
        enter(State.COLLECTING);
        droppedRepair = false;
        return capacity - 1;
    }

    /** Turns to the window of a repair or a call. What was heard before its horizon is of another life or lap. */
    void align(int windowFirst, int span, long horizonNanos, long heardNanos) {
        int last = Sequence.plus(windowFirst, span - 1);
        if (state != State.COLLECTING && first == windowFirst && newest == last && alignedNanos >= horizonNanos) {
            return;
        }
        if (state != State.COLLECTING || Sequence.placeOf(last, newest) >= span) {
            restartAt(windowFirst, last);
        } else {
            slide(Sequence.placeOf(windowFirst, first));
        }
        enter(State.REPAIRING);
        newest = last;
        droppedRepair = false;
        alignedNanos = heardNanos;
        // Stale marks lie below all fresh ones.
        for (int place = marked.next(0);
                place != Bitmap.NONE && markedNanos[cellOf(place)] < horizonNanos;
                place = marked.next(place + 1)) {
            marked.remove(place);
            handedUp.remove(place);
            if (decoder != null) {
                decoder.forget(place);
            }
        }
    }

    void mark(int place, long heardNanos) {
        if (!marked.has(place)) {
            marked.add(place);
            markedNanos[cellOf(place)] = heardNanos;
        }
    }

    void onHandedUp(int place, long heardNanos) {
        mark(place, heardNanos);
        handedUp.add(place);
        awaited = Sequence.plus(first, place + 1);
    }

    /** A repair or a call has shown which live places are still to be handed up. */
    void onMissing(Bitmap missing) {
        enter(missing.isEmpty() ? State.COMPLETE : State.REPAIRING);
        if (state == State.COMPLETE) {
            awaited = Sequence.plus(newest, 1);
        }
    }

    /** Whether a first copy can be handed up in order. */
    boolean isNext(int number) {
        return number == awaited;
    }

    private void enter(State next) {
        state = next;
    }

    private int cellOf(int place) {
        return (first + place) & (markedNanos.length - 1);
    }

    private void restartAt(int windowFirst, int last) {
        slide(Bitmap.SIZE);
        first = windowFirst;
        newest = last;
    }

    private void slide(int places) {
        first = Sequence.plus(first, places);
        marked.shiftDown(places);
        handedUp.shiftDown(places);
        if (decoder != null) {
            decoder.slide(places);
        }
    }
}
