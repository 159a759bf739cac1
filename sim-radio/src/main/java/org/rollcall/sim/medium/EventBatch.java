package org.rollcall.sim.medium;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Refusal;

/** The events that wait for a station's next wake. The same batches go to a MAC in this process and over the wire. */
final class EventBatch {
    static final int BUSY = 0;
    static final int IDLE = 1;
    static final int RECEIVE_START = 2;
    static final int TRANSMITTED = 3;
    static final int REFUSED_LATE = 4;
    static final int REFUSED_BUSY = 5;
    static final int RECEIVED = 6;
    static final int DAMAGED = 7;

    /** The disk and links models have no powers, so every signal is reported as a strong one. */
    private static final int RSSI_CENTI_DBM = -5000;

    private static final int KIND_BITS = 3;

    /** A batch this long wakes the MAC, whatever it asked for. */
    private static final int FULL = 32;

    /** What one instant can add to a batch that is almost full. */
    private static final int MARGIN = 8;

    /** Each is a time and a kind. */
    private final long[] events = new long[FULL + MARGIN];

    private final @Nullable Transmission[] frames = new Transmission[FULL + MARGIN];
    private final Medium medium;

    private int size;

    EventBatch(Medium medium) {
        this.medium = medium;
    }

    boolean isFull() {
        return size >= FULL;
    }

    void add(int kind, long nanos) {
        events[size++] = nanos << KIND_BITS | kind;
    }

    /** The end of a reception. */
    void add(int kind, long nanos, Transmission frame) {
        frame.holds++;
        frames[size] = frame;
        add(kind, nanos);
    }

    /** Delivers every event. One that the MAC causes meanwhile must not be added until this returns. */
    void deliverTo(RadioListener listener) {
        for (int i = 0; i < size; i++) {
            long nanos = events[i] >> KIND_BITS;
            switch (kindAt(i)) {
                case BUSY -> listener.onBusy(nanos);
                case IDLE -> listener.onIdle(nanos);
                case RECEIVE_START -> listener.onReceiveStart(nanos);
                case TRANSMITTED -> listener.onTransmitted(nanos);
                case REFUSED_LATE -> listener.onRefused(Refusal.LATE);
                case REFUSED_BUSY -> listener.onRefused(Refusal.BUSY);
                default -> deliverReception(listener, i, nanos);
            }
        }
        size = 0;
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            if (kindAt(i) >= RECEIVED) {
                medium.release(requireNonNull(frames[i]));
            }
        }
        size = 0;
    }

    private void deliverReception(RadioListener listener, int index, long endNanos) {
        Transmission frame = requireNonNull(frames[index]);
        long startNanos = endNanos - frame.airtimeNanos;
        if (kindAt(index) == RECEIVED) {
            listener.onReceived(frame.bytes, frame.length, frame.rateKbps, RSSI_CENTI_DBM, startNanos, endNanos);
        } else {
            listener.onDamaged(RSSI_CENTI_DBM, startNanos, endNanos);
        }
        medium.release(frame);
    }

    private int kindAt(int index) {
        return (int) events[index] & ((1 << KIND_BITS) - 1);
    }
}
