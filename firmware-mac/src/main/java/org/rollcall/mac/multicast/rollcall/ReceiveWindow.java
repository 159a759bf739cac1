package org.rollcall.mac.multicast.rollcall;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.window.Bitmap;

/**
 * What a member has of one sender's latest messages to one group. A place is a distance from {@link #first}, which a
 * repair or a call makes its window's first number.
 */
final class ReceiveWindow {
    final Bitmap handedUp = new Bitmap();

    long sender;
    long group;

    /** Without one, only first copies and uncoded repairs are of use. */
    @Nullable
    Decoder decoder;

    /** Whether the last that was heard left nothing to wait for, so that the decoder may serve another. */
    boolean settled;

    /** Whether a coded repair of this window was too long for the decoder. */
    boolean overflowed;

    /** Whether the last window was too long to follow. No gap will be mended then, so none is worth waiting for. */
    boolean outspanned;

    long usedNanos;

    /** The places that are handed up or in the decoder. */
    private final Bitmap marked = new Bitmap();

    /** By number, modulo its length: the start of the frame that marked a place. */
    private final long[] markedNanos;

    private final int window;
    private int first;
    private int newest;

    /** Whether a repair or a call came last. Any first copy is then of another window. */
    private boolean aligned;

    private long alignedNanos;

    /** The number before which nothing is awaited, or -1. */
    private int awaited;

    ReceiveWindow(int window) {
        this.window = window;
        markedNanos = new long[AddressIndex.cellsFor(window) / 2];
    }

    void begin(long sender, long group) {
        this.sender = sender;
        this.group = group;
        restartAt(0, 0);
        aligned = true;
        alignedNanos = Long.MIN_VALUE;
        awaited = -1;
        outspanned = false;
    }

    /** Makes room for a first copy, and returns its place. These come in order, so any other is from a new life. */
    int admit(int number) {
        int ahead = Frame.distance(newest, number);
        if (aligned || ahead == 0 || ahead >= window) {
            restartAt(Frame.distance(window - 1, number), number);
        } else {
            slide(ahead);
            newest = number;
        }
        aligned = false;
        settled = false;
        overflowed = false;
        return window - 1;
    }

    /** Turns to the window of a repair or a call. What was heard before its horizon is of another life or lap. */
    void align(int windowFirst, int span, long horizonNanos, long heardNanos) {
        int last = (windowFirst + span - 1) & (Frame.SEQUENCE_NUMBERS - 1);
        if (aligned && first == windowFirst && newest == last && alignedNanos >= horizonNanos) {
            return;
        }
        if (aligned || Frame.distance(newest, last) >= span) {
            restartAt(windowFirst, last);
        } else {
            slide(Frame.distance(first, windowFirst));
        }
        newest = last;
        aligned = true;
        overflowed = false;
        alignedNanos = heardNanos;
        // Stale marks lie below all fresh ones.
        for (int place = marked.next(0);
                place != Bitmap.NONE && isBefore(place, horizonNanos);
                place = marked.next(place + 1)) {
            marked.remove(place);
            handedUp.remove(place);
            if (decoder != null) {
                decoder.known.remove(place);
            }
        }
    }

    void mark(int place, long heardNanos) {
        if (!marked.has(place)) {
            marked.add(place);
            markedNanos[(first + place) & (markedNanos.length - 1)] = heardNanos;
        }
    }

    void onHandedUp(int place, long heardNanos) {
        mark(place, heardNanos);
        handedUp.add(place);
        awaited = (first + place + 1) & (Frame.SEQUENCE_NUMBERS - 1);
    }

    /** Nothing more of this window is awaited. */
    void skipToNewest() {
        awaited = (newest + 1) & (Frame.SEQUENCE_NUMBERS - 1);
    }

    /** Whether a first copy can be handed up in order. */
    boolean isNext(int number) {
        return number == awaited;
    }

    private boolean isBefore(int place, long nanos) {
        return markedNanos[(first + place) & (markedNanos.length - 1)] < nanos;
    }

    private void restartAt(int windowFirst, int last) {
        slide(Bitmap.SIZE);
        first = windowFirst;
        newest = last;
    }

    private void slide(int places) {
        first = (first + places) & (Frame.SEQUENCE_NUMBERS - 1);
        marked.shiftDown(places);
        handedUp.shiftDown(places);
        if (decoder != null) {
            decoder.slide(places);
        }
    }
}
