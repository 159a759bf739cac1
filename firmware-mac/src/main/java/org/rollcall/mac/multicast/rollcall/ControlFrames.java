package org.rollcall.mac.multicast.rollcall;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;

/**
 * The control frames of {@code rollcall}. A call and a clear list members, each of which replies in its own slot: to a
 * call with an answer, and to a clear with a CTS.
 */
final class ControlFrames {
    /** In the place of a number of frames: coded repairs are of no use to this member. */
    static final int CANNOT_DECODE = 255;

    // A call and a clear.
    private static final int SLOT_MICROS = CodedControl.BYTES_WITH_TRANSMITTER;

    // A clear.
    private static final int BURST_MICROS = SLOT_MICROS + 2;
    private static final int GUARDS = BURST_MICROS + 2;

    // A call.
    private static final int SEQUENCE_CONTROL = SLOT_MICROS + 2;
    private static final int HORIZON = SEQUENCE_CONTROL + 2;
    private static final int SPAN = HORIZON + 2;

    /** The offset of a call's bitmap of unfinished messages. */
    static final int LIVE = SPAN + 1;

    // An answer.
    private static final int TOKEN = CodedControl.BYTES_WITH_TRANSMITTER;
    private static final int LACK = TOKEN + 1;
    private static final int HEARD = LACK + 1;

    /** The offset of an answer's bitmap of the messages that were handed up. */
    static final int RECEIVED = HEARD + 2;

    private ControlFrames() {}

    static int callBytes(int span, int members) {
        return LIVE + RepairFrame.bitmapBytes(span) + members * Address.BYTES;
    }

    static int answerBytes(int span) {
        return RECEIVED + RepairFrame.bitmapBytes(span);
    }

    static int clearBytes(int members) {
        return GUARDS + members * Address.BYTES;
    }

    /** Writes up to the bitmap, with Duration 0 and no slot time. */
    static Frame call(Frame into, long group, long sender, int first, int span, int horizon) {
        CodedControl.write(into, CodePoints.CONTROL_CALL, group, sender, 0).setLength(LIVE);
        into.writeShort(SEQUENCE_CONTROL, first << 4);
        into.writeShort(HORIZON, horizon);
        into.writeByte(SPAN, span);
        return into;
    }

    /** A clear that lists nobody yet. Each CTS is to reserve until this long after the clear's own reservation ends. */
    static Frame clear(Frame into, long group, long sender, int burstMicros) {
        CodedControl.write(into, CodePoints.CONTROL_CLEAR, group, sender, 0).setLength(GUARDS);
        into.writeShort(BURST_MICROS, burstMicros);
        return into;
    }

    /** Writes up to the bitmap, with Duration 0. */
    static Frame answer(Frame into, long sender, long member, int first, int lack, int heard) {
        CodedControl.write(into, CodePoints.CONTROL_ANSWER, sender, member, 0).setLength(RECEIVED);
        into.writeByte(TOKEN, first);
        into.writeByte(LACK, lack);
        into.writeShort(HEARD, heard);
        return into;
    }

    /** Whether this is a whole call from a station to a group, so that its readers are safe. */
    static boolean isCall(Frame frame) {
        return CodedControl.isToGroup(frame, CodePoints.CONTROL_CALL)
                && frame.length() > LIVE
                && RepairFrame.isSpan(span(frame))
                && listsWholeAddresses(frame, callBytes(span(frame), 0));
    }

    static boolean isClear(Frame frame) {
        return CodedControl.isToGroup(frame, CodePoints.CONTROL_CLEAR) && listsWholeAddresses(frame, GUARDS);
    }

    /** Whether this is a whole answer about the window with this first number and span. */
    static boolean isAnswer(Frame frame, int first, int span) {
        return CodedControl.is(frame, CodePoints.CONTROL_ANSWER)
                && frame.length() == answerBytes(span)
                && frame.readByte(TOKEN) == (first & 0xFF);
    }

    /** A station's place in the list of a call or a clear, or -1. */
    static int placeOf(Frame frame, long station) {
        int list = CodedControl.is(frame, CodePoints.CONTROL_CALL) ? callBytes(span(frame), 0) : GUARDS;
        return frame.indexOfAddress(list, (frame.length() - list) / Address.BYTES, station);
    }

    /** From the start of one reply to the start of the next. */
    static int slotNanos(Frame frame) {
        return 1000 * frame.readShort(SLOT_MICROS);
    }

    static void setSlotMicros(Frame frame, int micros) {
        frame.writeShort(SLOT_MICROS, micros);
    }

    static int burstNanos(Frame clear) {
        return 1000 * clear.readShort(BURST_MICROS);
    }

    static int first(Frame call) {
        return call.readShort(SEQUENCE_CONTROL) >> 4;
    }

    static int horizon(Frame call) {
        return call.readShort(HORIZON);
    }

    static int span(Frame call) {
        return call.readByte(SPAN);
    }

    static int lack(Frame answer) {
        return answer.readByte(LACK);
    }

    static int heard(Frame answer) {
        return answer.readShort(HEARD);
    }

    private static boolean listsWholeAddresses(Frame frame, int list) {
        return frame.length() >= list && (frame.length() - list) % Address.BYTES == 0;
    }
}
