package org.rollcall.conformance.check;

import org.rollcall.host.Addresses;
import org.rollcall.host.capture.fields.Kinds;

/** Ties each CTS and ACK to the frame that asked for it, and checks its time and Duration. */
final class ReplyRules {
    private final Context context;
    private final Verdicts verdicts;

    ReplyRules(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    /** Sets the reply's sender, if its request is found. */
    void check(ObservedFrame reply) {
        ObservedFrame request = context.last.get(reply.receiver());
        String untimed = reply.untimed != null || request == null ? reply.untimed : request.untimed;
        if (reply.isToGroup()) {
            verdicts.judge(Rules.ANSWER, reply, false, () -> "expected a reply to one station; found a group address");
        } else if (untimed != null) {
            skipAll(untimed);
        } else if (request == null || request.isReply() || !isAbout(request, reply)) {
            checkUnasked(reply);
        } else if (checkAsked(request, reply)) {
            request.answer = reply;
            reply.sender = request.receiver();
            verdicts.judge(
                    Rules.REPLY_TIME,
                    reply,
                    context.followsBySifs(request, reply),
                    context.expectedSifs(request, reply));
            checkDurations(request, reply);
        }
    }

    /** Whether no frame that the capture missed can lie between the two. */
    private boolean isAbout(ObservedFrame request, ObservedFrame reply) {
        Timing phy = reply.phy();
        long gap = reply.start - request.end;
        ObservedFrame anonymous = context.anonymous;
        // An RTS's own CTS is known by its time and Duration, whatever else ended with that RTS.
        boolean isItsCts =
                reply.kind() == ObservedFrame.CTS && context.followsBySifs(request, reply) && carriesOn(request, reply);
        if (!isItsCts
                && anonymous != null
                && anonymous.number > request.number
                && context.followsBySifs(anonymous, reply)) {
            return false;
        }
        if (reply.kind() == ObservedFrame.CTS) {
            // After any other frame, or after the timeout, it may be the station's CTS to itself.
            return request.kind() == ObservedFrame.RTS
                    && (isItsCts || gap < Math.min(phy.timeout(), 2L * phy.sifs() + phy.shortestFrame()) - reply.error);
        }
        if (context.isComplete() && !context.lenient && asks(request, reply) && request.answer == null) {
            return true;
        }
        if (request.kind() == ObservedFrame.RAK
                && !context.followsBySifs(request, reply)
                && !carriesOn(request, reply)) {
            // The RAK's sender was inferred, and nothing here bears that out.
            return false;
        }
        boolean mustWait = request.isNumbered() && !request.isToGroup() && !request.isOutsideDcf();
        // A station that has restarted waits only DIFS.
        return gap
                < (mustWait ? Math.min(phy.timeout(), phy.difs()) : phy.sifs())
                        + phy.shortestFrame()
                        + phy.sifs()
                        - reply.error;
    }

    private void checkUnasked(ObservedFrame reply) {
        ObservedFrame anonymous = context.anonymous;
        boolean afterAnonymous = anonymous != null && reply.start - anonymous.end < 1_000_000 + context.roundTrip;
        if (reply.kind() == ObservedFrame.ACK && context.isComplete() && !context.lenient && !afterAnonymous) {
            verdicts.judge(
                    Rules.ANSWER,
                    reply,
                    false,
                    () -> "expected a frame from " + Addresses.format(reply.receiver())
                            + " that asks for this ACK; found none");
        } else {
            skipAll(
                    reply.kind() == ObservedFrame.CTS
                            ? "it may be a CTS to self, or its RTS was missed"
                            : Context.MAYBE_MISSED);
        }
    }

    private boolean checkAsked(ObservedFrame request, ObservedFrame reply) {
        boolean asked = asks(request, reply) && request.answer == null;
        verdicts.judge(
                Rules.ANSWER,
                reply,
                asked,
                () -> "expected no " + (request.answer == null ? "" : "second ") + Kinds.nameOf(reply.kind()) + " for "
                        + request.name() + (request.isToGroup() ? ", which is for a group" : "") + "; found one",
                !context.lenient,
                Context.NO_GRAMMAR);
        return asked;
    }

    private void checkDurations(ObservedFrame request, ObservedFrame reply) {
        if (request.isOutsideDcf() && request.kind() != ObservedFrame.RAK) {
            verdicts.skip(Rules.REPLY_DURATION, "QoS and PCF have their own Durations");
            return;
        }
        int sifs = reply.phy().sifs();
        context.judgeDuration(
                Rules.REPLY_DURATION,
                reply,
                request.reserved() - sifs - reply.airtime,
                () -> "that of " + request.name() + ", less SIFS and itself");
        if (request.isNumbered()
                && !request.hasMoreFragments()
                && request.phy().isReplyAirtime(request.reserved() - sifs)) {
            context.judgeDuration(
                    Rules.DURATION, request, (long) sifs + reply.airtime, () -> "SIFS and " + reply.name());
        }
    }

    private static boolean carriesOn(ObservedFrame request, ObservedFrame reply) {
        return reply.reserved() == Math.max(0, request.reserved() - reply.phy().sifs() - reply.airtime);
    }

    private static boolean asks(ObservedFrame request, ObservedFrame reply) {
        if (request.isToGroup()) {
            return false;
        }
        return reply.kind() == ObservedFrame.CTS
                ? request.kind() == ObservedFrame.RTS
                : request.kind() != ObservedFrame.RTS && request.kind() != ObservedFrame.ACTION_NO_ACK;
    }

    private void skipAll(String reason) {
        verdicts.skip(Rules.ANSWER, reason);
        verdicts.skip(Rules.REPLY_TIME, reason);
        verdicts.skip(Rules.REPLY_DURATION, reason);
    }
}
