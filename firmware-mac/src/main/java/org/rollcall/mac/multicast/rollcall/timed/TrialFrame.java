package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.protocol.Mac;

/** One frame of a trial of a faster rate: the low bytes of the next call's number, how many a member must hear, and zeros. */
final class TrialFrame {
    // Offsets in the body.
    private static final int TOKEN = VendorAction.PREFIX_BYTES;
    private static final int NEEDED = TOKEN + 2;
    static final int BODY_BYTES = NEEDED + 1;

    // The trial that a member heard last.
    private long sender = Address.NONE;
    private int token;
    private int missing;

    /** Writes all but the zeros, with Duration 0. */
    static Frame write(Frame into, Mac mac, Call call, int needed) {
        mac.writeActionHeader(into, call.outflow().destination()).setKind(FrameKind.ACTION_NO_ACK);
        int body = into.bodyOffset();
        VendorAction.writePrefix(into.bytes(), body, CodePoints.ACTION_TRIAL);
        into.writeShort(body + TOKEN, call.number());
        into.writeByte(body + NEEDED, needed);
        into.setLength(body + BODY_BYTES);
        return into;
    }

    static boolean is(Frame frame) {
        return frame.kind() == FrameKind.ACTION_NO_ACK
                && frame.bodyLength() >= BODY_BYTES
                && VendorAction.hasPrefix(frame, CodePoints.ACTION_TRIAL);
    }

    /** Counts one that a member has heard. */
    void count(Frame trial) {
        int body = trial.bodyOffset();
        if (sender != trial.transmitter() || token != trial.readShort(body + TOKEN)) {
            sender = trial.transmitter();
            token = trial.readShort(body + TOKEN);
            missing = trial.readByte(body + NEEDED);
        }
        missing = Math.max(0, missing - 1);
    }

    /** Whether enough have been counted before this call. */
    boolean hasPassed(long caller, int callNumber) {
        return caller == sender && token == (callNumber & 0xFFFF) && missing == 0;
    }
}
