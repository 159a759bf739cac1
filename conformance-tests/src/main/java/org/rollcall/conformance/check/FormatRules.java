package org.rollcall.conformance.check;

import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.fields.Kinds;

/** What one frame shows by itself: its FCS, its length, and the flags and Duration that its kind allows. */
final class FormatRules {
    private static final int MAX_MSDU_BYTES = 2304;

    private final Context context;
    private final Verdicts verdicts;

    FormatRules(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    /** Returns whether the frame's header can be trusted. */
    boolean admit(ObservedFrame frame, boolean zeroFcs) {
        CapturedFrame captured = frame.captured;
        Integer fcs = captured.fcs();
        if (captured.problem() != null || captured.isEmptyPsdu()) {
            verdicts.skip(Rules.FCS, "the record holds no frame");
            return false;
        }
        if (captured.radio().damaged() && captured.exact() == null) {
            verdicts.skip(Rules.FCS, "the receiver marked it as damaged on the air");
            return false;
        }
        if (fcs != null && !(zeroFcs && fcs == 0)) {
            int crc = CapturedFrame.crc(frame.bytes, 0, frame.bytes.length);
            if (!verdicts.judge(
                    Rules.FCS, frame, fcs == crc, () -> "expected 0x%08x; found 0x%08x".formatted(crc, fcs))) {
                return false;
            }
            context.hasFcs = true;
        } else {
            if (!zeroFcs && context.hasFcs && captured.exact() == null && captured.missingBytes() == 0) {
                frame.doubt = "other frames have an FCS, so this one may be damaged";
            }
            verdicts.skip(Rules.FCS, zeroFcs ? "zeros stand for the FCS" : "the capture has no FCS");
        }
        if (captured.radio().driver().outgoing()) {
            frame.doubt = "the capturing station sent it, and its card may have filled in fields afterwards";
        }
        return !captured.radio().damaged() && checkLength(frame);
    }

    /** {@code explained} says that a group protocol accounts for the frame. */
    void check(ObservedFrame frame, boolean explained) {
        int kind = frame.kind();
        boolean reservedKind = kind <= 0x11 ? (kind >= 0x0F || kind == 0x07) : (kind == 0x2D || kind >= 0x32);
        if (reservedKind && !explained) {
            verdicts.judge(
                    Rules.LENGTH,
                    frame,
                    false,
                    () -> "expected a frame of 802.11 or of " + context.told.protocol + "; found " + Kinds.nameOf(kind),
                    context.told.protocol != null && !context.lenient,
                    "a reserved kind may be some protocol's own; give --protocol");
        }
        if (kind == ObservedFrame.RTS || frame.isReply()) {
            verdicts.judge(
                    Rules.RETRY,
                    frame,
                    !frame.isRetry(),
                    () -> "expected Retry clear in a control frame; found it set");
        }
        if (kind != ObservedFrame.PS_POLL && frame.duration() > 0x8000) {
            verdicts.judge(
                    Rules.DURATION, frame, false, () -> "expected a Duration up to 32767; found " + frame.duration());
        } else if (frame.isNumbered() && frame.isToGroup()) {
            checkGroupFrame(frame, explained);
        } else if (frame.isNumbered() && kind != ObservedFrame.ACTION_NO_ACK) {
            checkUnicastDuration(frame);
        }
    }

    private boolean checkLength(ObservedFrame frame) {
        int length = frame.bytes.length;
        if (length > 0 && (frame.bytes[0] & 3) != 0) {
            verdicts.judge(
                    Rules.LENGTH,
                    frame,
                    false,
                    () -> "expected protocol version 0; found " + (frame.bytes[0] & 3),
                    !mayBeVersionOne(frame),
                    "below 1 GHz, 802.11ah has a version 1");
            return false;
        }
        int least = length < 2 ? 10 : frame.headerBytes();
        int most = length < least ? least : mostBytes(frame);
        boolean undeclaredFcs = frame.captured.fcs() == null && length > most && length <= most + 4;
        verdicts.judge(
                Rules.LENGTH,
                frame,
                length >= least && length <= most,
                () -> "expected " + (length < least ? "at least " + least : "at most " + most) + " bytes before the FCS"
                        + (length == 0 ? "" : " in this " + Kinds.nameOf(frame.kind())) + "; found " + length,
                frame.captured.missingBytes() == 0 && !undeclaredFcs && !(context.lenient && length > most),
                "the frame is cut, or may end in an FCS or a protocol's own bytes");
        return length >= least;
    }

    private static boolean mayBeVersionOne(ObservedFrame frame) {
        int frequencyMhz = frame.captured.radio().frequencyMhz();
        return (frame.bytes[0] & 3) == 1 && (frequencyMhz == 0 ? frame.captured.exact() == null : frequencyMhz < 1000);
    }

    private int mostBytes(ObservedFrame frame) {
        if (frame.isGroupRts() && context.mayBe("lbp", "lbp-i", "dbp", "pbp", "nop", "tbp", "nlbp", "ndbp", "npbp")) {
            // A sequence number may follow and then, in LBP-I and NLBP, the leader.
            return frame.headerBytes() + 2 + (context.mayBe("lbp-i", "nlbp") ? 6 : 0);
        }
        if (context.mayBe("bmw")
                && (frame.isQuery() || (frame.kind() == ObservedFrame.CTS && frame.bytes.length == 12))) {
            return frame.bytes.length;
        }
        if (frame.kind() == ObservedFrame.RAK || (frame.type() == 1 && frame.kind() >= ObservedFrame.PS_POLL)) {
            return frame.headerBytes();
        }
        boolean isWrapped = frame.isProtected() || frame.isRepair() || frame.isPiece() || frame.isSealed();
        boolean plainData = frame.type() == 2 && !frame.isQos() && !isWrapped;
        // An access point puts the source after the message of a concealed repeat.
        int sourceBytes = plainData && frame.isFromDs() && frame.isConcealed() ? 6 : 0;
        return plainData ? frame.headerBytes() + MAX_MSDU_BYTES + sourceBytes : Integer.MAX_VALUE - 4;
    }

    private void checkGroupFrame(ObservedFrame frame, boolean explained) {
        verdicts.judge(
                Rules.FRAGMENT,
                frame,
                !frame.hasMoreFragments() && frame.fragment() == 0,
                () -> "expected a whole group frame; found a fragment");
        if (explained || frame.isOutsideDcf()) {
            return;
        }
        verdicts.judge(
                Rules.DURATION,
                frame,
                frame.duration() == 0,
                () -> "expected Duration 0 in a group frame; found " + frame.duration(),
                !context.lenient,
                Context.NO_GRAMMAR);
        verdicts.judge(
                Rules.RETRY,
                frame,
                !frame.isRetry(),
                () -> "expected Retry clear in a group frame; found it set",
                !context.lenient,
                Context.NO_GRAMMAR);
    }

    /** The ACK's rate is not known yet, so any of the PHY's will do; the ACK itself, if it is seen, settles it. */
    private void checkUnicastDuration(ObservedFrame frame) {
        Timing timing = frame.timing;
        if (frame.isFromPacketRadio) {
            verdicts.skip(Rules.DURATION, Context.PACKET_RADIO);
        } else if (timing == null || frame.isOutsideDcf()) {
            verdicts.skip(
                    Rules.DURATION,
                    timing == null ? "the PHY is unknown; give --phy" : "QoS and PCF have their own Durations");
        } else if (!frame.hasMoreFragments()) {
            verdicts.judge(
                    Rules.DURATION,
                    frame,
                    timing.isReplyAirtime(frame.reserved() - timing.sifs()),
                    () -> "expected a Duration of SIFS and an ACK at one of the PHY's rates; found "
                            + frame.duration());
        }
    }
}
