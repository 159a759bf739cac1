package org.rollcall.sim.medium;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Refusal;
import org.rollcall.sim.physics.Delays;

/** The events that wait for a station's next wake. The same batches go to a MAC in this process and over the wire. */
final class EventBatch {
    static final int BUSY = 0;
    static final int IDLE = 1;
    static final int RECEIVE_START = 2;
    static final int TRANSMITTED = 3;
    static final int REFUSED_LATE = 4;
    static final int REFUSED_BUSY = 5;
    static final int TONE_SENSED = 6;
    static final int TONE_GONE = 7;
    static final int RSSI = 8;
    static final int RECEIVED = 9;
    static final int DAMAGED = 10;

    /** Stands for the four events of a good frame that was alone on the air: busy, its start, its reception, idle. */
    static final int LONE_FRAME = 11;

    /** Stands for the good subframes of an aggregate, and its end. */
    private static final int AGGREGATE = 12;

    private static final int LONE_FRAME_EVENTS = 4;

    private static final int KIND_BITS = 4;
    /** A batch this long wakes the MAC, whatever it asked for. */
    private static final int FULL = 32;
    /** What one instant can add to a batch that is almost full. */
    private static final int MARGIN = 16;

    /** The most words of one event. */
    private static final int WORDS = 3;

    /**
     * Each event is a word with its time and kind. A tone or a level follows in a second. A reception has its length and
     * level in that, and its frame's id in a third.
     */
    private final long[] words = new long[WORDS * (FULL + MARGIN)];

    private final TransmissionPool pool;
    private final Delays delays;
    private final int ccaNanos;
    /** For each aggregate in turn, which of its subframes are good. */
    private final List<BitSet> goodSubframes = new ArrayList<>();

    private int aggregates;
    private int size;
    private int used;

    EventBatch(TransmissionPool pool, Delays delays, int ccaNanos) {
        this.ccaNanos = ccaNanos;
        this.delays = delays;
        this.pool = pool;
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean isFull() {
        return size >= FULL;
    }

    void add(int kind, long nanos) {
        size++;
        words[used++] = nanos << KIND_BITS | kind;
    }

    void add(int kind, long nanos, int toneOrLevel) {
        add(kind, nanos);
        words[used++] = toneOrLevel;
    }

    void addReception(int kind, Transmission frame, int rssiCentiDbm, long startNanos, long endNanos) {
        frame.holds++;
        add(kind, endNanos);
        words[used++] = (endNanos - startNanos) << 32 | Integer.toUnsignedLong(rssiCentiDbm);
        words[used++] = frame.id;
    }

    void addAggregate(Transmission aggregate, BitSet good, int rssiCentiDbm, long startNanos, long endNanos) {
        if (aggregates == goodSubframes.size()) {
            goodSubframes.add(new BitSet());
        }
        goodSubframes.get(aggregates).clear();
        goodSubframes.get(aggregates).or(good);
        addReception(AGGREGATE, aggregate, rssiCentiDbm, startNanos, endNanos);
        words[used - 1] |= (long) aggregates++ << 32;
    }

    void addLoneFrame(Transmission frame, int rssiCentiDbm, long endNanos) {
        addReception(LONE_FRAME, frame, rssiCentiDbm, endNanos - frame.airtimeNanos, endNanos);
        size += LONE_FRAME_EVENTS - 1;
    }

    /** Delivers every event. One that the MAC causes meanwhile must not be added until this returns. */
    void deliverTo(RadioListener listener) {
        int next = 0;
        while (next < used) {
            // Most entries are these, so they are spared the switch.
            if (kindAt(next) == LONE_FRAME) {
                deliverLoneFrame(listener, next);
                next += WORDS;
            } else {
                deliver(listener, next);
                next += wordsAt(next);
            }
        }
        size = 0;
        used = 0;
        aggregates = 0;
    }

    void clear() {
        for (int i = 0; i < used; i += wordsAt(i)) {
            if (kindAt(i) >= RECEIVED) {
                pool.release(pool.byId((int) words[i + 2]));
            }
        }
        size = 0;
        used = 0;
        aggregates = 0;
    }

    private int wordsAt(int index) {
        return kindAt(index) < TONE_SENSED ? 1 : kindAt(index) < RECEIVED ? 2 : WORDS;
    }

    private void deliver(RadioListener listener, int index) {
        long nanos = delays.toOwn(words[index] >> KIND_BITS);
        switch (kindAt(index)) {
            case BUSY -> listener.onBusy(nanos);
            case IDLE -> listener.onIdle(nanos);
            case RECEIVE_START -> listener.onReceiveStart(nanos);
            case RECEIVED, DAMAGED, AGGREGATE -> deliverReception(listener, index, nanos);
            case TRANSMITTED -> listener.onTransmitted(nanos);
            case REFUSED_LATE -> listener.onRefused(Refusal.LATE);
            case REFUSED_BUSY -> listener.onRefused(Refusal.BUSY);
            case RSSI -> listener.onRssi((int) words[index + 1], nanos);
            default -> listener.onTone((int) words[index + 1], kindAt(index) == TONE_SENSED, nanos);
        }
    }

    private void deliverLoneFrame(RadioListener listener, int index) {
        Transmission frame = pool.byId((int) words[index + 2]);
        long trueEndNanos = words[index] >> KIND_BITS;
        long trueStartNanos = trueEndNanos - frame.airtimeNanos;
        long endNanos = delays.toOwn(trueEndNanos);
        listener.onBusy(delays.toOwn(trueStartNanos + ccaNanos));
        listener.onReceiveStart(delays.toOwn(trueStartNanos + frame.headerNanos));
        deliverReception(listener, index, endNanos);
        listener.onIdle(endNanos);
    }

    private void deliverReception(RadioListener listener, int index, long endNanos) {
        Transmission frame = pool.byId((int) words[index + 2]);
        long startNanos = delays.toOwn((words[index] >> KIND_BITS) - (words[index + 1] >>> 32));
        int rssi = (int) words[index + 1];
        if (kindAt(index) == DAMAGED) {
            listener.onDamaged(rssi, startNanos, endNanos);
        } else if (kindAt(index) == AGGREGATE) {
            BitSet good = goodSubframes.get((int) (words[index + 2] >>> 32));
            for (int i = good.nextSetBit(0); i >= 0; i = good.nextSetBit(i + 1)) {
                listener.onSubframe(
                        frame.frame(i).bytes, frame.frame(i).length, frame.rate, rssi, startNanos, endNanos);
            }
            listener.onAggregateEnd(endNanos);
        } else if (frame.subchannel == Transmission.WHOLE_CHANNEL) {
            listener.onReceived(frame.bytes, frame.length, frame.rate, rssi, startNanos, endNanos);
        } else {
            listener.onSubchannelFrame(
                    frame.subchannel(), frame.bytes, frame.length, frame.rate, rssi, startNanos, endNanos);
        }
        pool.release(frame);
    }

    private int kindAt(int index) {
        return (int) words[index] & ((1 << KIND_BITS) - 1);
    }
}
