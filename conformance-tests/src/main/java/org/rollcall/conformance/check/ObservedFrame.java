package org.rollcall.conformance.check;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.fields.Kinds;

/** A frame in its place in the capture, and what has been worked out about it. Times are nanoseconds. */
final class ObservedFrame extends FrameContent {
    final long number;
    final CapturedFrame captured;

    /** The PHY, if it is known. */
    @Nullable
    Timing timing;

    /** 0 if unknown. For a subframe, this and its times are those of the whole A-MPDU. */
    int airtime;

    /** Its preamble and PHY header, at the longest. */
    int header;

    /** Of a legacy frame; otherwise 0. */
    int rateKbps;

    /** Its place in its A-MPDU, from 0. */
    int subframeIndex;

    /** How many subframes its A-MPDU has, or 0 if it goes alone. */
    int subframeCount;

    /** The length of its A-MPDU, with delimiters and padding; 0 if it goes alone, or the capture lacks a part. */
    long ampduBytes;

    /** Why its times cannot be used; null if they can. */
    @Nullable
    String untimed;

    long start;
    long end;

    /** How far its times may be off. */
    long error;

    /** Why its bytes may not be those that were on the air, so that it proves no breach; null if they are. */
    @Nullable
    String doubt;

    /** Whether its sender may hold a TXOP of QoS, in which frames follow each other closely and reserve more. */
    boolean mayBeInTxop;

    /** From its transmitter address or, if it has none, from the frame that it answers or continues. */
    long sender = NOBODY;

    /** The sender's frame before this one. */
    @Nullable
    ObservedFrame previous;

    @Nullable
    ObservedFrame answer;

    /** Whether it may be a later frame of an exchange, which needs no channel access. */
    boolean continues;

    /** The AIFS that it had to wait, if it begins an access in a known category; otherwise 0. */
    int space;

    boolean overlapped;

    /** Whether it is group data after BMW's RTS. */
    boolean answersQuery;

    /** Whether its sender has a packet radio, which chooses its time, Duration, sequence number and Retry flag. */
    boolean isFromPacketRadio;

    /** What it says, if it is a well-formed frame of {@code rollcall}. */
    @Nullable
    RollcallBody body;

    ObservedFrame(long number, CapturedFrame captured, byte[] bytes) {
        super(bytes);
        this.number = number;
        this.captured = captured;
    }

    /** The PHY of a frame that is timed. */
    Timing phy() {
        return requireNonNull(timing);
    }

    /** The part of {@link #error} that is the clocks', and not the standard's tolerance. */
    long clockError() {
        return error - phy().leastSlot() / 10;
    }

    /** Whether it is a trigger-based answer, which shares its time with others. */
    boolean isTriggered() {
        McsInfo mcs = captured.radio().mcs();
        return mcs != null && mcs.isTriggered();
    }

    /** Its airtime as a Duration counts it. That of HE is no whole number of microseconds. */
    int roundedAirtime() {
        return (airtime + 999) / 1000 * 1000;
    }

    /** Of a CTS or ACK at this frame's rate, or after an MCS at the lowest. */
    int replyAirtime() {
        return phy().airtime(
                        14,
                        rateKbps != 0 ? rateKbps : phy().ratesKbps().get(0),
                        Boolean.TRUE.equals(captured.radio().shortPreamble()));
    }

    boolean isTimed() {
        return untimed == null;
    }

    Band band() {
        return captured.radio().band();
    }

    boolean isOnSubchannel() {
        return band().subchannel() != Band.NONE;
    }

    /** Whether only a station with QoS can have sent it. */
    boolean showsQos() {
        return isGcrTrigger()
                || isQos()
                || kind() == BLOCK_ACK_REQUEST
                || kind() == BLOCK_ACK
                || kind() == ACTION_NO_ACK
                || isLaterControl()
                || captured.radio().driver().highThroughput();
    }

    /** Whether its Duration is a time, and covers any reply that it asks for. */
    boolean mayReserveTxop() {
        return duration() <= MAX_DURATION
                && (isToGroup() || timing == null || reserved() >= timing.sifs() + timing.shortestFrame());
    }

    /** As far as the capture has both. */
    boolean hasSameBodyAs(ObservedFrame other) {
        int mine = bytes.length - headerBytes();
        int theirs = other.bytes.length - other.headerBytes();
        int differsAt = Arrays.mismatch(
                bytes, headerBytes(), bytes.length, other.bytes, other.headerBytes(), other.bytes.length);
        boolean isCut = captured.missingBytes() > 0 || other.captured.missingBytes() > 0;
        return differsAt < 0 || (isCut && differsAt == Math.min(mine, theirs));
    }

    /** Such as "rts 12". */
    String name() {
        return Kinds.nameOf(kind()) + " " + number;
    }

    static String micros(long nanos) {
        return BigDecimal.valueOf(nanos, 3).stripTrailingZeros().toPlainString() + " us";
    }
}
