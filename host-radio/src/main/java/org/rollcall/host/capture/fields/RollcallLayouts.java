package org.rollcall.host.capture.fields;

import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;

/** The bodies of the frames of {@code rollcall}, and of the three that only the first release sent. */
final class RollcallLayouts {
    private static final int ACCESS_POINT = 0x5C;
    private static final int UNNUMBERED = 0x03;
    private static final int STATUS_BYTES = 4;
    private static final String[] QUESTION = {"call", "life", "horizon", "floor", "windows"};

    private RollcallLayouts() {}

    /** After the transmitter's address. */
    static void control(Cursor at, int code) {
        if (code == CodePoints.CONTROL_SLOT_CALL || code == CodePoints.CONTROL_UNIT_CALL) {
            String timing = code == CodePoints.CONTROL_SLOT_CALL ? "slot_time" : "answer_mcs";
            if (at.whole(head -> callHead(head, timing), timing, "room", "members", "windows")
                    && at.whole(RollcallLayouts::question, QUESTION)) {
                at.addresses("members");
            }
        } else if (code == CodePoints.CONTROL_SLOT_ANSWER) {
            if (at.whole(RollcallLayouts::answerHead, "token", "heard", "decoders", "findings")) {
                at.rest("findings", 0);
            }
        } else if (code == CodePoints.CONTROL_CLEAR && at.hasGiven(4, "slot_time", "burst_time", "members")) {
            at.number("slot_time", 16, 0);
            at.number("burst_time", 16, 0);
            at.addresses("members");
        } else {
            firstReleaseControl(at, code);
        }
    }

    /** After the code. */
    static void action(Cursor at, int code) {
        if (code == CodePoints.ACTION_LATE_CALL) {
            if (at.whole(RollcallLayouts::timetable, "wait", "spread", "copies", "windows", "tags")
                    && at.whole(RollcallLayouts::question, QUESTION)) {
                at.list("tags", item -> item.number("tag", 16, 0));
            }
        } else if (code == CodePoints.ACTION_REPORT) {
            at.list("entries", RollcallLayouts::entry);
        } else if (code == CodePoints.ACTION_TRIAL && at.hasGiven(3, "token", "needed")) {
            at.number("token", 16, 0);
            at.number("needed", 8, 1);
        }
    }

    /** A repair, as it goes in an aggregate. */
    static boolean isQosRepair(Frame frame) {
        return frame.kind() == FrameKind.QOS_DATA && frame.receiver() == CodePoints.SYMBOL_CONCEALMENT;
    }

    /** After the header. */
    static void data(Cursor at, long receiver) {
        if (receiver == CodePoints.PIECE_CONCEALMENT) {
            at.whole(RollcallLayouts::piece, "life", "position");
        } else if (receiver == CodePoints.SYMBOL_CONCEALMENT) {
            at.whole(RollcallLayouts::repair, "life", "position", "span", "row", "coded_length");
        } else if (receiver == CodePoints.REPAIR_CONCEALMENT) {
            firstReleaseRepair(at);
        }
    }

    private static void piece(Cursor at) {
        label(at);
        at.flag("continues");
        at.flag("continued");
        at.flag("plain");
        at.number("label_reserved", 5, 0);
    }

    private static void repair(Cursor at) {
        label(at);
        at.flag("closed");
        at.flag("oldest");
        boolean hasHorizon = at.presence("horizon");
        boolean hasLive = at.presence("live");
        at.number("label_reserved", 4, 0);
        long span = at.number("span", 8, 1);
        at.number("row", 8, 0);
        at.number("coded_length", 16, 0);
        if (hasHorizon) {
            at.number("horizon", 16, 0);
        }
        if (hasLive) {
            at.bytes("live", bitmapBytes(span));
        }
    }

    private static void label(Cursor at) {
        at.number("dsap", 8, ACCESS_POINT);
        at.number("ssap", 8, ACCESS_POINT);
        at.number("llc_control", 8, UNNUMBERED);
        at.number("life", 32, 0);
        at.number("position", 32, 0);
    }

    private static void callHead(Cursor at, String timing) {
        at.number(timing, 16, 0);
        at.number("room", 8, 0);
    }

    private static void timetable(Cursor at) {
        at.number("wait", 16, 0);
        at.number("spread", 16, 0);
        at.number("copies", 8, 1);
    }

    private static void question(Cursor at) {
        at.number("call", 32, 0);
        at.number("life", 32, 0);
        at.number("horizon", 16, 0);
        at.number("floor", 32, 0);
        at.countedList("windows", RollcallLayouts::window);
    }

    private static void window(Cursor at) {
        at.number("distance", 15, 0);
        boolean hasLive = at.presence("live");
        long span = at.number("span", 8, 1);
        if (hasLive) {
            at.bytes("live", bitmapBytes(span));
        }
    }

    private static void answerHead(Cursor at) {
        at.number("token", 16, 0);
        at.number("heard", 16, 0);
        status(at);
    }

    /** Only the call tells where the lacks end and the bitmaps begin, so both are {@code findings}. */
    private static void entry(Cursor at) {
        at.number("tag", 16, 0);
        at.number("call", 32, 0);
        at.number("held", 16, 0);
        int length = at.length("findings", STATUS_BYTES);
        status(at);
        at.bytes("findings", length);
    }

    private static void status(Cursor at) {
        at.number("window_less_one", 7, 0);
        at.flag("in_order");
        at.number("decoders", 8, 0);
        at.number("loss", 8, 0);
        at.number("rssi", 8, 0);
    }

    private static void firstReleaseControl(Cursor at, int code) {
        if (code == CodePoints.CONTROL_CALL
                && at.hasGiven(7, "slot_time", "fragment", "sequence", "horizon", "span", "live", "members")) {
            at.number("slot_time", 16, 0);
            Layouts.sequenceControl(at);
            at.number("horizon", 16, 0);
            if (live(at, at.number("span", 8, 1))) {
                at.addresses("members");
            }
        } else if (code == CodePoints.CONTROL_ANSWER && at.hasGiven(4, "token", "lack", "heard", "bitmap")) {
            at.number("token", 8, 0);
            at.number("lack", 8, 0);
            at.number("heard", 16, 0);
            at.rest("bitmap", 0);
        }
    }

    private static void firstReleaseRepair(Cursor at) {
        if (at.hasGiven(14, "snap", "horizon", "span", "row", "coded_length", "live")) {
            at.bytes("snap", 8);
            at.number("horizon", 16, 0);
            long span = at.number("span", 8, 1);
            at.number("row", 8, 0);
            at.number("coded_length", 16, 0);
            live(at, span);
        }
    }

    /** Returns whether the bitmap is there. */
    private static boolean live(Cursor at, long span) {
        int bytes = bitmapBytes(span);
        boolean present = bytes > 0 && at.hasGiven(bytes, "live", "members");
        if (present) {
            at.bytes("live", bytes);
        }
        return present;
    }

    private static int bitmapBytes(long span) {
        return (int) (span + 7) / 8;
    }
}
