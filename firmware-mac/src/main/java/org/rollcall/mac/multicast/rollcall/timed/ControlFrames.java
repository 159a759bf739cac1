package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.frames.Question;
import org.rollcall.mac.protocol.Mac;

/**
 * The control frames of {@code rollcall}. A call and a clear list members, each of which replies in its own slot: to a
 * call with an answer, and to a clear with a CTS.
 */
final class ControlFrames {
    // A call and a clear.
    private static final int SLOT_MICROS = CodedControl.BYTES_WITH_TRANSMITTER;

    // A clear.
    private static final int BURST_MICROS = SLOT_MICROS + 2;
    static final int GUARDS = BURST_MICROS + 2;

    // A call. The members follow its question.
    private static final int ROOM = SLOT_MICROS + 2;
    static final int QUESTION = ROOM + 1;

    // A unit call has this in place of the slot time.
    private static final int ANSWER_MCS = SLOT_MICROS;

    /** 1024-QAM is optional on 26 tones. */
    static final int MOST_ANSWER_MCS = 9;

    // An answer.
    private static final int TOKEN = CodedControl.BYTES_WITH_TRANSMITTER;
    private static final int HEARD = TOKEN + 2;
    static final int FINDINGS = HEARD + 2;

    private ControlFrames() {}

    static int airtimeNanos(Mac mac, int bytes) {
        return mac.controlRate().airtimeNanos(bytes + Phy.FCS_BYTES);
    }

    /** A call with no question yet, whose answers have room for findings of this length. */
    static Frame call(Frame into, long group, long sender, int findingsBytes) {
        CodedControl.write(into, CodePoints.CONTROL_SLOT_CALL, group, sender, 0).setLength(QUESTION);
        into.writeByte(ROOM, findingsBytes);
        return into;
    }

    /** Makes a call one whose members answer at once, at this MCS. The first has the lowest resource unit. */
    static void useUnits(Frame call, int mcs) {
        call.writeByte(Frame.SHORT_CONTROL_BYTES, CodePoints.CONTROL_UNIT_CALL);
        call.writeShort(ANSWER_MCS, mcs);
    }

    static boolean usesUnits(Frame call) {
        return CodedControl.is(call, CodePoints.CONTROL_UNIT_CALL);
    }

    static int answerMcs(Frame call) {
        return call.readShort(ANSWER_MCS);
    }

    /** A clear that lists nobody yet. Each CTS is to reserve until this long after the clear's own reservation ends. */
    static Frame clear(Frame into, long group, long sender, int burstMicros) {
        CodedControl.write(into, CodePoints.CONTROL_CLEAR, group, sender, 0).setLength(GUARDS);
        into.writeShort(BURST_MICROS, burstMicros);
        return into;
    }

    /** An answer with no findings yet, and with Duration 0. */
    static Frame answer(Frame into, long sender, long member, int callNumber, int heard) {
        CodedControl.write(into, CodePoints.CONTROL_SLOT_ANSWER, sender, member, 0)
                .setLength(FINDINGS);
        into.writeShort(TOKEN, callNumber);
        into.writeShort(HEARD, heard);
        return into;
    }

    /** The offset of the members, if this is a whole call from a station to a group; or else -1. */
    static int membersOfCall(Frame frame) {
        boolean isCall = CodedControl.isToGroup(frame, CodePoints.CONTROL_SLOT_CALL)
                || CodedControl.isToGroup(frame, CodePoints.CONTROL_UNIT_CALL);
        int members = isCall ? Question.end(frame, QUESTION) : -1;
        return members >= 0 && listsWholeAddresses(frame, members) ? members : -1;
    }

    static boolean isClear(Frame frame) {
        return CodedControl.isToGroup(frame, CodePoints.CONTROL_CLEAR) && listsWholeAddresses(frame, GUARDS);
    }

    static boolean isAnswer(Frame frame, int callNumber) {
        return CodedControl.is(frame, CodePoints.CONTROL_SLOT_ANSWER)
                && frame.length() > FINDINGS
                && frame.readShort(TOKEN) == (callNumber & 0xFFFF);
    }

    /** A station's slot: its index in the list that runs from an offset to the frame's end, or -1. */
    static int slotOf(Frame frame, int list, long station) {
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

    static int room(Frame call) {
        return call.readByte(ROOM);
    }

    static int heard(Frame answer) {
        return answer.readShort(HEARD);
    }

    private static boolean listsWholeAddresses(Frame frame, int list) {
        return frame.length() >= list && (frame.length() - list) % Address.BYTES == 0;
    }
}
