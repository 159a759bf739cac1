package org.rollcall.conformance.check;

import org.rollcall.host.Addresses;

/** What a station's own frames, and the replies to them, prove about its next one. No other station is needed. */
final class SpacingRules {
    /** The two gaps round a reply hold the same propagation delay, to within this. */
    private static final int SAME_GAP_NANOS = 100;

    private final Context context;
    private final Verdicts verdicts;

    SpacingRules(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    /** For a frame that has a transmitter address, and that no group protocol has claimed. */
    void check(ObservedFrame frame) {
        ObservedFrame previous = frame.previous;
        if (previous == null) {
            return;
        }
        String untimed = frame.untimed != null ? frame.untimed : previous.untimed;
        if (untimed != null) {
            verdicts.skip(Rules.SPACING, untimed);
        } else if (frame.isOutsideDcf() || frame.kind() == ObservedFrame.BEACON || frame.endsContentionFreePeriod()) {
            frame.continues = true;
            verdicts.skip(Rules.SPACING, "QoS, PCF and beacons have their own spaces");
        } else if (previous.answer != null && goesOnFrom(previous, frame)) {
            checkContinuation(previous, previous.answer, frame);
        } else if (isWhatRtsAnnounced(previous, frame)) {
            frame.continues = true;
            ObservedFrame cts = previous.answer;
            verdicts.judge(
                    Rules.SPACING,
                    frame,
                    false,
                    () -> "expected a CTS from " + Addresses.format(frame.receiver()) + " before the data that "
                            + previous.name() + " announced; found none",
                    cts == null
                            ? context.isComplete() && frame.receiver() == previous.receiver()
                            : hasSameGaps(previous, cts, frame),
                    Context.MAYBE_MISSED);
        } else {
            checkNewAccess(previous, frame);
        }
    }

    /** Whether unicast data comes just when an RTS's would, and fills just what that reserved. */
    private boolean isWhatRtsAnnounced(ObservedFrame rts, ObservedFrame data) {
        Timing phy = data.phy();
        if (rts.kind() != ObservedFrame.RTS || data.type() != 2 || data.isToGroup()) {
            return false;
        }
        int ctsAirtime = rts.replyAirtime();
        long late = data.start - rts.end - 2L * phy.sifs() - ctsAirtime;
        return late >= -data.error
                && late <= context.roundTrip + data.error
                && rts.reserved() == 3L * phy.sifs() + 2L * ctsAirtime + data.roundedAirtime();
    }

    private static boolean goesOnFrom(ObservedFrame previous, ObservedFrame frame) {
        if (!frame.isNumbered() || frame.receiver() != previous.receiver()) {
            return false;
        }
        return previous.kind() == ObservedFrame.RTS
                || (previous.isNumbered()
                        && previous.hasMoreFragments()
                        && frame.sequenceControl() == previous.sequenceControl() + 1);
    }

    private void checkContinuation(ObservedFrame previous, ObservedFrame reply, ObservedFrame frame) {
        Timing phy = frame.phy();
        boolean onTime = context.followsBySifs(reply, frame);
        if (context.waitsDifs(reply, frame) && !onTime) {
            checkNewAccess(previous, frame);
            return;
        }
        frame.continues = true;
        boolean sameGap = hasSameGaps(previous, reply, frame);
        // The ACK is still to come, and may go at any rate.
        long beforeAck = 3L * phy.sifs() + reply.airtime + frame.roundedAirtime();
        long ackAirtime = previous.reserved() - beforeAck;
        boolean polled = !phy.isReplyAirtime(ackAirtime) && mayHavePolled(previous, frame);
        // An RTS that reserved time for a RAK as well was a group protocol's, whatever the gaps say.
        boolean heard =
                sameGap ? !(polled && ackAirtime > 2L * reply.airtime) : !(polled || mayHaveTimedOut(previous, frame));
        verdicts.judge(
                Rules.SPACING,
                frame,
                onTime,
                context.expectedSifs(reply, frame),
                heard,
                "the reply may not have been heard");
        if (onTime && heard && !previous.isOutsideDcf()) {
            context.judgeDuration(
                    Rules.DURATION,
                    previous,
                    beforeAck + (phy.isReplyAirtime(ackAirtime) ? ackAirtime : reply.airtime),
                    () -> "3 SIFS, " + reply.name() + ", " + frame.name() + " and its ACK");
        }
    }

    private static boolean hasSameGaps(ObservedFrame request, ObservedFrame reply, ObservedFrame frame) {
        long difference = (frame.start - reply.end) - (reply.start - request.end);
        return Math.abs(difference) <= SAME_GAP_NANOS + 2 * frame.clockError();
    }

    private void checkNewAccess(ObservedFrame previous, ObservedFrame frame) {
        ObservedFrame reply = previous.answer;
        // A station that did not hear the reply counts from its timeout instead.
        ObservedFrame last =
                reply != null && previous.isNumbered() && !frame.isRetry() && !mayHaveTimedOut(previous, frame)
                        ? reply
                        : previous;
        verdicts.judge(
                Rules.SPACING,
                frame,
                context.waitsDifs(last, frame),
                () -> context.expectedDifs(last, frame),
                !context.lenient,
                Context.NO_GRAMMAR);
    }

    /** A group protocol's RTS is given up sooner than DCF's, and the next exchange may then be with the same station. */
    private boolean mayHavePolled(ObservedFrame previous, ObservedFrame frame) {
        return !context.told.allHear
                && previous.kind() == ObservedFrame.RTS
                && frame.start - previous.end
                        >= frame.phy().sifs() + frame.phy().difs();
    }

    private boolean mayHaveTimedOut(ObservedFrame previous, ObservedFrame frame) {
        return !context.told.allHear
                && (mayFollowRestart(frame)
                        || frame.start - previous.end
                                >= frame.phy().timeout() + frame.phy().difs() - frame.error);
    }

    /** A station that has just started knows nothing of a reply, and begins with a management frame, an RTS or number 0. */
    private static boolean mayFollowRestart(ObservedFrame frame) {
        return frame.type() == 0
                || frame.kind() == ObservedFrame.RTS
                || (frame.isNumbered() && frame.isToGroup() && frame.sequenceControl() == 0);
    }
}
