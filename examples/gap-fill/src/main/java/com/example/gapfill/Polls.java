package com.example.gapfill;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Sequence;

/** Our two control frames. A poll names a group and a window's first number. The report repeats them, and adds a bitmap. */
final class Polls {
    /** The messages that one report covers. */
    static final int SPAN = 32;

    private static final int POLL = CodePoints.FIRST_USER_CODE | CodePoints.CODE_WITH_TRANSMITTER;
    private static final int REPORT = POLL + 1;

    private static final int GROUP = CodedControl.BYTES_WITH_TRANSMITTER;
    private static final int FIRST = GROUP + Address.BYTES;
    private static final int BITMAP = FIRST + 2;

    static final int POLL_BYTES = BITMAP;
    static final int REPORT_BYTES = BITMAP + SPAN / 8;

    private Polls() {}

    static Frame poll(Frame into, long member, long sender, long group, int first) {
        return write(into, POLL, member, sender, group, first);
    }

    static Frame report(Frame into, Frame poll, int bits) {
        long sender = CodedControl.transmitter(poll);
        long member = poll.receiver();
        write(into, REPORT, sender, member, group(poll), first(poll));
        into.writeShort(BITMAP, bits);
        into.writeShort(BITMAP + 2, bits >>> 16);
        into.setLength(REPORT_BYTES);
        return into;
    }

    /** Anything may come from the air, so the length is checked before a field is read. */
    static boolean isPoll(Frame frame) {
        return frame.length() == POLL_BYTES
                && CodedControl.is(frame, POLL)
                && !Address.isGroup(CodedControl.transmitter(frame));
    }

    /** Whether a frame answers this very poll. No other may confirm a member. */
    static boolean answers(Frame frame, Frame poll) {
        return frame.length() == REPORT_BYTES
                && CodedControl.is(frame, REPORT)
                && frame.receiver() == CodedControl.transmitter(poll)
                && CodedControl.transmitter(frame) == poll.receiver()
                && group(frame) == group(poll)
                && first(frame) == first(poll);
    }

    static long group(Frame frame) {
        return Address.read(frame.bytes(), GROUP);
    }

    static int first(Frame frame) {
        return frame.readShort(FIRST) % Sequence.NUMBERS;
    }

    static Bitmap received(Frame report, Bitmap into) {
        return into.read(report.bytes(), BITMAP, SPAN);
    }

    private static Frame write(Frame into, int code, long receiver, long transmitter, long group, int first) {
        CodedControl.write(into, code, receiver, transmitter, 0).setLength(POLL_BYTES);
        Address.write(into.bytes(), GROUP, group);
        into.writeShort(FIRST, first);
        return into;
    }
}
