package org.rollcall.mac.multicast.rollcall.late;

import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.multicast.rollcall.frames.Question;
import org.rollcall.mac.protocol.Mac;

/**
 * The two action frames. A late call has its timetable, a {@link Question}, and the tags of the members that are to answer;
 * with no tag, all are. A report has an entry for each call that it answers.
 */
final class LateFrames {
    /** Times are in units of 131,072 ns. */
    static final int TIME_SHIFT = 17;

    static final long LONGEST_NANOS = 0xFFFFL << TIME_SHIFT;

    static final int TAG_BYTES = 2;

    // Offsets in a call's body.
    static final int WAIT = VendorAction.PREFIX_BYTES;
    static final int SPREAD = WAIT + 2;
    static final int COPIES = SPREAD + 2;
    static final int QUESTION = COPIES + 1;

    /** The most times that a call may ask for each answer. */
    static final int MOST_COPIES = 3;

    // Offsets in an entry of a report. The caller's tag comes first, and the length is that of the findings.
    static final int NUMBER = TAG_BYTES;
    static final int HELD = NUMBER + 4;
    static final int LENGTH = HELD + 2;
    static final int FINDINGS = LENGTH + 1;

    /** No call or report is longer, so that one does not hold a slow link for long. */
    private static final int LONGEST_BYTES = 1400;

    private LateFrames() {}

    static int longestBytes(Mac mac) {
        return Math.min(LONGEST_BYTES, mac.largestFrameBytes());
    }

    /** The three pairs of an address's bytes, combined by XOR. */
    static int tagOf(long address) {
        return (int) (address ^ address >> 16 ^ address >> 32) & 0xFFFF;
    }

    /** Writes a header and the prefix, and returns the body's offset. */
    static int begin(Frame into, Mac mac, long receiver, int code) {
        int body = mac.writeActionHeader(into, receiver).bodyOffset();
        VendorAction.writePrefix(into.bytes(), body, code);
        into.setLength(body + VendorAction.PREFIX_BYTES);
        return body;
    }

    static long readNanos(Frame frame, int at) {
        return (long) frame.readShort(at) << TIME_SHIFT;
    }

    static void writeNanos(Frame frame, int at, long nanos) {
        frame.writeShort(at, (int) (Math.max(0, Math.min(nanos, LONGEST_NANOS)) >> TIME_SHIFT));
    }
}
