package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Window;

/**
 * The control frames of {@code rollcall}. A call and a clear list members, each of which replies in its own slot: to a
 * call with an answer, and to a clear with a CTS.
 */
final class ControlFrames {
    // A call and a clear.
    private static final int SLOT_MICROS = CodedControl.BYTES_WITH_TRANSMITTER;

    // A clear.
    private static final int BURST_MICROS = SLOT_MICROS + 2;
    private static final int GUARDS = BURST_MICROS + 2;

    // A call.
    private static final int SEQUENCE_CONTROL = SLOT_MICROS + 2;
    private static final int HORIZON = SEQUENCE_CONTROL + 2;
    private static final int SPAN = HORIZON + 2;
    private static final int LIVE = SPAN + 1;

    // An answer.
    private static final int TOKEN = CodedControl.BYTES_WITH_TRANSMITTER;
    private static final int LACK = TOKEN + 1;
    private static final int HEARD = LACK + 1;
    private static final int RECEIVED = HEARD + 2;

    private ControlFrames() {}

    static int airtimeNanos(Mac mac, int bytes) {
        return mac.controlRate().airtimeNanos(bytes + Phy.FCS_BYTES);
    }

    static int callBytes(int span, int members) {
        return LIVE + Bitmap.bytesFor(span) + members * Address.BYTES;
    }

    static int answerBytes(int span) {
        return RECEIVED + Bitmap.bytesFor(span);
    }

    static int clearBytes(int members) {
        return GUARDS + members * Address.BYTES;
    }

    /** A call that lists nobody yet. */
    static Frame call(Frame into, long sender, Window window, int horizon) {
        CodedControl.write(into, CodePoints.CONTROL_CALL, window.group(), sender, 0);
        into.writeShort(SEQUENCE_CONTROL, window.firstNumber() << 4);
        into.writeShort(HORIZON, horizon);
        into.writeByte(SPAN, window.span());
        into.setLength(window.live().write(into.bytes(), LIVE, window.span()));
        return into;
    }

    /** A clear that lists nobody yet. Each CTS is to reserve until this long after the clear's own reservation ends. */
    static Frame clear(Frame into, long group, long sender, int burstMicros) {
        CodedControl.write(into, CodePoints.CONTROL_CLEAR, group, sender, 0).setLength(GUARDS);
        into.writeShort(BURST_MICROS, burstMicros);
        return into;
    }

    /** The answer to a call, with Duration 0. */
    static Frame answer(Frame into, Frame call, long member, int lack, int heard, Bitmap received) {
        CodedControl.write(into, CodePoints.CONTROL_ANSWER, CodedControl.transmitter(call), member, 0);
        into.writeByte(TOKEN, first(call));
        into.writeByte(LACK, lack);
        into.writeShort(HEARD, heard);
        into.setLength(received.write(into.bytes(), RECEIVED, span(call)));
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

    /** A station's slot: its index in the list of a call or a clear, or -1. */
    static int slotOf(Frame frame, long station) {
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

    static Bitmap live(Frame call, Bitmap into) {
        return into.read(call.bytes(), LIVE, span(call));
    }

    static Bitmap received(Frame answer, int span, Bitmap into) {
        return into.read(answer.bytes(), RECEIVED, span);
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
