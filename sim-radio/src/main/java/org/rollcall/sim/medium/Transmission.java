package org.rollcall.sim.medium;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Tone;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.RadioInfo;
import org.rollcall.sim.physics.ErrorCurve;
import org.rollcall.sim.physics.Reach;

/** One frame or tone on the air, which all listeners share. Objects are reused, so keep none. */
public final class Transmission {
    /** Stands for the subchannel of a frame that is on none. */
    public static final int WHOLE_CHANNEL = Band.NONE;

    private static final int RECEIVER_OFFSET = 4;
    private static final int ADDRESS_BYTES = 6;

    /** Stands for the receiver of a frame that is too short to have one. */
    public static final long NO_RECEIVER = 1L << 62;

    final Edge front = new Edge(this, Edge.Kind.FRONT);
    final Edge back = new Edge(this, Edge.Kind.BACK);
    final Edge lull = new Edge(this, Edge.Kind.LULL);

    byte[] bytes = new byte[0];
    int length;
    int sender;
    Reach reach = Reach.NOWHERE;
    boolean isTone;
    /** The {@link Tone} in whose place it is. For every frame, that is the data channel. */
    int band;

    int subchannel;
    /** Whether it has left its sender. */
    boolean started;

    @Nullable
    ErrorCurve curve;

    @SuppressWarnings("NullAway.Init") // Set when a frame is armed. A tone has none.
    Rate rate;

    long startNanos;
    int airtimeNanos;
    int headerNanos;
    double survival;
    long receiver;
    boolean toGroup;
    boolean reachedReceiver;
    boolean hasLull;

    /** The air's hold, the lull edge's, and one for each undelivered event. At 0 it goes back to the pool. */
    int holds;

    /** It stands for the frame in a batch of events, which is then one array of numbers. */
    final int id;

    Transmission(int id) {
        this.id = id;
    }

    /** The frame without its FCS is the first {@link #length} bytes. */
    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    public int sender() {
        return sender;
    }

    public Rate rate() {
        return rate;
    }

    /** Its first instant on the air, at the sender. */
    public long startNanos() {
        return startNanos;
    }

    public int airtimeNanos() {
        return airtimeNanos;
    }

    /** Its subchannel, or {@link #WHOLE_CHANNEL}. */
    public int subchannel() {
        return subchannel;
    }

    /** The receiver address, which is all of a frame that a radio reads. */
    public long receiver() {
        return receiver;
    }

    public boolean isToGroup() {
        return toGroup;
    }

    /** A copy, as a capture of the whole air would hold it. */
    public CapturedFrame toCaptured(Phy phy) {
        return CapturedFrame.of(
                startNanos, RadioInfo.of(phy, rate).in(Band.ofFrame(phy, subchannel)), Arrays.copyOf(bytes, length));
    }

    int bits() {
        return 8 * (length + Phy.FCS_BYTES);
    }

    /** Orders the signals that leave one sender at one instant. */
    int rank() {
        return isTone ? band : -1;
    }

    /** Whether it interferes with a frame. Different subchannels, and the two tone subchannels, never do. */
    boolean disturbs(Transmission frame) {
        return this != frame
                && band == Tone.DATA
                && (subchannel == frame.subchannel || subchannel == WHOLE_CHANNEL || frame.subchannel == WHOLE_CHANNEL);
    }

    void fill(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength) {
        length = headerLength + bodyLength;
        if (bytes.length < length) {
            bytes = new byte[length];
        }
        System.arraycopy(header, 0, bytes, 0, headerLength);
        System.arraycopy(body, bodyOffset, bytes, headerLength, bodyLength);
        reachedReceiver = false;
        if (length < RECEIVER_OFFSET + ADDRESS_BYTES) {
            receiver = NO_RECEIVER;
            toGroup = false;
            return;
        }
        receiver = 0;
        for (int i = 0; i < ADDRESS_BYTES; i++) {
            receiver = receiver << 8 | (bytes[RECEIVER_OFFSET + i] & 0xFF);
        }
        toGroup = (bytes[RECEIVER_OFFSET] & 1) != 0;
    }
}
