package org.rollcall.sim.medium;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Delimiter;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Tone;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.DriverInfo;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.RadioInfo;
import org.rollcall.sim.physics.ErrorCurve;
import org.rollcall.sim.physics.Reach;

/**
 * One frame or tone on the air, which all listeners share. Objects are reused, so keep none. Each subframe of an aggregate
 * is one of these, with the start and airtime of the whole. The first is the signal that travels, and holds the others.
 */
public final class Transmission {
    /** Stands for the subchannel of a frame that is on none. */
    public static final int WHOLE_CHANNEL = Band.NONE;

    /** Within the medium, resource units are numbered as subchannels from here. */
    static final int FIRST_UNIT = Phy.MAX_SUBCHANNELS;

    private static final int DURATION_OFFSET = 2;
    private static final int RECEIVER_OFFSET = 4;
    private static final int ADDRESSES_END = 16;
    private static final int HEADER_BYTES = 24;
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

    /** Null if interference is summed exactly. */
    @Nullable
    Overlaps overlaps;

    /** Set if it is no station's frame. Its sender is then a number above any station's. */
    @Nullable
    Injection injection;
    /** The {@link Tone} in whose place it is. For every frame, that is the data channel. */
    int band;

    int subchannel;
    /** Whether it has left its sender. */
    boolean started;

    /** Whether its front has passed its last listener. */
    boolean frontHasPassed;

    @Nullable
    ErrorCurve curve;

    @SuppressWarnings("NullAway.Init") // Set when a frame is armed. A tone has none.
    Rate rate;

    long startNanos;
    int airtimeNanos;
    int headerNanos;
    /** Its own part of the airtime, from the start. */
    int fromNanos;

    int untilNanos;

    /** Its place in its aggregate, and how many that has; 0 of 0 for a frame that goes alone. */
    int subframeIndex;

    int subframeCount;

    /** Counts the aggregates of a run as they start. */
    int aggregateNumber;

    /** In the first subframe: all of them. */
    private Transmission[] subframes = {};

    /** In the first subframe: the length of the aggregate so far, with delimiters, FCSs and padding. */
    int psduBytes;

    double survival;

    /** Whether each of its frames has a {@link #survival} of 1. */
    boolean isSure;

    /** Whether all its frames have one kind, Duration, receiver and transmitter, so that one tells a bystander all. */
    boolean isUniform;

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

    public boolean isInjected() {
        return injection != null;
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

    /** When its own bits begin. The first subframe has the preamble too. */
    public long ownStartNanos() {
        return startNanos + (subframeIndex == 0 ? 0 : fromNanos);
    }

    public long ownEndNanos() {
        return startNanos + untilNanos;
    }

    /** Its place in its aggregate, from 0. */
    public int subframeIndex() {
        return subframeIndex;
    }

    /** How many subframes its aggregate has, or 0 if it goes alone. */
    public int subframeCount() {
        return subframeCount;
    }

    /** Its subchannel, or {@link #WHOLE_CHANNEL}. For an answer to a trigger, its resource unit. */
    public int subchannel() {
        return isTriggered() ? subchannel - FIRST_UNIT : subchannel;
    }

    /** Whether it is an answer to a trigger. */
    public boolean isTriggered() {
        return subchannel >= FIRST_UNIT;
    }

    /** The receiver address, which is all of a frame that a radio reads. */
    public long receiver() {
        return receiver;
    }

    public boolean isToGroup() {
        return toGroup;
    }

    public int fcs() {
        return injection == null ? CapturedFrame.crc(bytes, 0, length) : injection.fcs();
    }

    /** A copy, as a capture of the whole air would hold it. */
    public CapturedFrame toCaptured(Phy phy) {
        RadioInfo radio = RadioInfo.of(phy, rate).in(Band.ofFrame(phy, isTriggered() ? WHOLE_CHANNEL : subchannel));
        if (isAggregate() || isTriggered()) {
            McsInfo.Subframe place = isAggregate()
                    ? new McsInfo.Subframe(Integer.toUnsignedLong(aggregateNumber), subframeIndex == subframeCount - 1)
                    : null;
            // Wireshark knows the subframes of one aggregate by their equal timer, which is read at the end of the
            // preamble.
            radio = radio.with(
                            new DriverInfo(isAggregate() ? (startNanos + headerNanos) / 1000 : null, null, true, false))
                    .with(McsInfo.of(rate, isTriggered() ? subchannel() : McsInfo.NO_UNIT, place));
        }
        CapturedFrame whole = CapturedFrame.of(startNanos, radio, Arrays.copyOf(bytes, length));
        return injection == null ? whole : whole.withFcs(injection.fcs());
    }

    boolean isAggregate() {
        return subframeCount > 0;
    }

    /** Of the frames that this signal carries. */
    int frameCount() {
        return Math.max(1, subframeCount);
    }

    Transmission frame(int index) {
        return index == 0 ? this : subframes[index];
    }

    /** Puts a frame at the end of this aggregate. The first is this one itself. */
    void append(Transmission frame) {
        if (subframeCount == subframes.length) {
            subframes = Arrays.copyOf(subframes, 2 * subframeCount + 8);
        }
        psduBytes = Delimiter.bytesWith(subframeCount == 0 ? 0 : psduBytes, frame.length);
        isUniform = isUniform
                && frame.length >= HEADER_BYTES
                && frame.bytes[0] == bytes[0]
                && Arrays.equals(bytes, DURATION_OFFSET, ADDRESSES_END, frame.bytes, DURATION_OFFSET, ADDRESSES_END);
        frame.subframeIndex = subframeCount;
        subframes[subframeCount++] = frame;
    }

    /** Gives each frame of this signal its times: a share of the body that follows its share of the bytes. */
    void shareAirtime() {
        int bodyNanos = airtimeNanos - headerNanos;
        int bytes = 0;
        for (int i = 0; i < frameCount(); i++) {
            Transmission frame = frame(i);
            bytes = Delimiter.bytesWith(bytes, frame.length);
            frame.fromNanos = i == 0 ? headerNanos : frame(i - 1).untilNanos;
            frame.untilNanos =
                    isAggregate() ? headerNanos + (int) ((long) bodyNanos * bytes / psduBytes) : airtimeNanos;
            frame.subframeCount = subframeCount;
            frame.rate = rate;
            frame.startNanos = startNanos;
            frame.airtimeNanos = airtimeNanos;
            frame.headerNanos = headerNanos;
        }
    }

    long overlapNanos(long otherFromNanos, long otherUntilNanos) {
        return Math.max(0, Math.min(untilNanos, otherUntilNanos) - Math.max(fromNanos, otherFromNanos));
    }

    int bits() {
        return 8 * (length + Phy.FCS_BYTES);
    }

    /** Orders the signals that leave one sender at one instant. */
    int rank() {
        return isTone ? band : injection != null ? -1 - sender : -1;
    }

    /** Whether it interferes with a frame. Different subchannels, and the two tone subchannels, never do. */
    boolean disturbs(Transmission frame) {
        return this != frame && band == Tone.DATA && share(subchannel, frame.subchannel);
    }

    /** Whether frames on these two subchannels have any of the band in common. */
    static boolean share(int one, int other) {
        return one == other
                || one == WHOLE_CHANNEL
                || other == WHOLE_CHANNEL
                || (one >= FIRST_UNIT) != (other >= FIRST_UNIT);
    }

    void fill(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength) {
        length = headerLength + bodyLength;
        if (bytes.length < length) {
            bytes = new byte[length];
        }
        System.arraycopy(header, 0, bytes, 0, headerLength);
        System.arraycopy(body, bodyOffset, bytes, headerLength, bodyLength);
        reachedReceiver = false;
        isSure = false;
        isUniform = true;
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
