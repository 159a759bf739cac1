package org.rollcall.mac.multicast.chain;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.ContentionFree;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;

/**
 * The frames of a chain. Each RAK has a new token, which every answer repeats, so that none is taken for another's.
 *
 * <p>After its transmitter, a RAK has the message's sequence control, the token, the microseconds that an answer may add
 * to a bare ACK, flags, and how many members it polls. Their addresses follow, and then those of the members whose uplink
 * data it acknowledges. An ACK has the token and, in a report, the addresses that its sender hears.
 */
final class ChainFrames {
    /** The most addresses in a list. */
    static final int MOST = 255;

    static final int ABSENT = -1;

    private static final int SEQUENCE_CONTROL = CodedControl.BYTES_WITH_TRANSMITTER;
    private static final int TOKEN = SEQUENCE_CONTROL + 2;
    private static final int SPARE_MICROS = TOKEN + 2;
    private static final int FLAGS = SPARE_MICROS + 2;
    private static final int POLLED = FLAGS + 1;
    private static final int ADDRESSES = POLLED + 1;
    private static final int ASKS_FOR_REPORTS = 1;
    private static final int ACK_TOKEN = CodedControl.BYTES_WITH_TRANSMITTER;
    private static final int TOKEN_MASK = 0xFFFF;

    private ChainFrames() {}

    /** Without the FCS. */
    static int rakBytes(int addresses) {
        return ADDRESSES + addresses * Address.BYTES;
    }

    /** Without the FCS. */
    static int ackBytes(int reported) {
        return ACK_TOKEN + 2 + reported * Address.BYTES;
    }

    static int nextToken(int token) {
        return (token + 1) & TOKEN_MASK;
    }

    /** A RAK with no addresses yet. */
    static Frame rak(Frame into, long group, long sender, int sequenceNumber, int token) {
        CodedControl.write(into, CodePoints.CONTROL_CHAIN_RAK, group, sender, ContentionFree.DURATION)
                .setLength(ADDRESSES);
        into.writeShort(SEQUENCE_CONTROL, sequenceNumber << 4);
        into.writeShort(TOKEN, token);
        return setPolled(into, 0, false);
    }

    /** Marks the addresses so far as those that are polled. */
    static Frame setPolled(Frame rak, int spareNanos, boolean asksForReports) {
        rak.writeShort(SPARE_MICROS, Math.min(spareNanos / 1000, 0xFFFF));
        rak.writeByte(FLAGS, asksForReports ? ASKS_FOR_REPORTS : 0);
        rak.writeByte(POLLED, (rak.length() - ADDRESSES) / Address.BYTES);
        return rak;
    }

    /** Whether this is a whole RAK, so that its readers are safe. */
    static boolean isRak(Frame frame) {
        return CodedControl.isToGroup(frame, CodePoints.CONTROL_CHAIN_RAK)
                && frame.length() >= ADDRESSES
                && frame.length() >= rakBytes(polledCount(frame));
    }

    static int sequenceNumber(Frame rak) {
        return rak.readShort(SEQUENCE_CONTROL) >> 4;
    }

    static int rakToken(Frame rak) {
        return rak.readShort(TOKEN);
    }

    static int spareNanos(Frame rak) {
        return 1000 * rak.readShort(SPARE_MICROS);
    }

    static boolean asksForReports(Frame rak) {
        return (rak.readByte(FLAGS) & ASKS_FOR_REPORTS) != 0;
    }

    static int polledCount(Frame rak) {
        return rak.readByte(POLLED);
    }

    static long polled(Frame rak, int place) {
        return Address.read(rak.bytes(), rakBytes(place));
    }

    /** A station's place among those polled, or {@link #ABSENT}. */
    static int placeOf(Frame rak, long station) {
        return rak.indexOfAddress(ADDRESSES, polledCount(rak), station);
    }

    static boolean acknowledges(Frame rak, long station) {
        int from = rakBytes(polledCount(rak));
        return rak.indexOfAddress(from, (rak.length() - from) / Address.BYTES, station) != ABSENT;
    }

    /** An ACK that reports nobody yet. */
    static Frame ack(Frame into, long sender, long member, int token) {
        CodedControl.write(into, CodePoints.CONTROL_CHAIN_ACK, sender, member, ContentionFree.DURATION)
                .setLength(ackBytes(0));
        into.writeShort(ACK_TOKEN, token);
        return into;
    }

    /**
     * Makes a data header that of an ACK with uplink data: Data+CF-Ack, with the token as the last two bytes of address
     * 3.
     */
    static Frame piggyback(Frame header, int token) {
        header.setKind(FrameKind.DATA_CF_ACK);
        header.setDuration(ContentionFree.DURATION);
        header.setAddress3((header.address3() & ~(long) TOKEN_MASK) | token);
        return header;
    }

    static boolean isUplink(Frame frame) {
        return frame.kind() == FrameKind.DATA_CF_ACK && frame.duration() == ContentionFree.DURATION;
    }

    /** The member that sent an ACK of either kind; {@link Address#NONE} for any other readable frame. */
    static long answerer(Frame frame) {
        if (isUplink(frame)) {
            return frame.transmitter();
        }
        return CodedControl.is(frame, CodePoints.CONTROL_CHAIN_ACK) && frame.length() >= ackBytes(0)
                ? CodedControl.transmitter(frame)
                : Address.NONE;
    }

    static int answerToken(Frame answer) {
        return isUplink(answer) ? (int) answer.address3() & TOKEN_MASK : answer.readShort(ACK_TOKEN);
    }

    static int reportedCount(Frame ack) {
        return (ack.length() - ackBytes(0)) / Address.BYTES;
    }

    static long reported(Frame ack, int index) {
        return Address.read(ack.bytes(), ackBytes(index));
    }
}
