package org.rollcall.conformance.check;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.rollcall.hal.Clock;
import org.rollcall.host.capture.fields.Kinds;

/** The answers that stand for a whole group, and the objections that destroy them. */
final class FeedbackGrammar implements Grammar {
    private static final Rule ANSWER = new Rule(
            "feedback-answer",
            "A group's CTS or ACK comes when its protocol has one, and carries on the reservation",
            AnnouncedGrammar.SOURCE);
    private static final Rule OBJECTION = new Rule(
            "feedback-objection",
            "An NCTS follows an RTS, and a NAK the data, by a SIFS; neither reserves time",
            AnnouncedGrammar.SOURCE);
    static final List<Rule> RULES = List.of(ANSWER, OBJECTION);

    private static final int MOST_RECENT = 256;

    private final Context context;
    private final Verdicts verdicts;
    /** Any of them may have been taken for a damaged RTS. */
    private final ArrayDeque<ObservedFrame> recent = new ArrayDeque<>();

    FeedbackGrammar(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    @Override
    public boolean takesReply(ObservedFrame reply) {
        ObservedFrame last = context.last.get(reply.receiver());
        if (last == null || reply.isOnSubchannel()) {
            return false;
        }
        boolean forGroup = last.isGroupRts()
                || (last.isReservingGroupData()
                        && (context.told.protocol != null
                                || !context.isComplete()
                                || exchangesOf(reply).anyMatch(exchange -> last.equals(exchange.data))));
        if (reply.untimed != null || last.untimed != null) {
            if (forGroup) {
                verdicts.skip(ANSWER, Objects.requireNonNullElse(reply.untimed, last.untimed));
            }
            return forGroup;
        }
        Optional<Announcements.Exchange> asked =
                exchangesOf(reply).filter(exchange -> asks(exchange, reply)).findFirst();
        // A delayed ACK for a group has More Data set, and may fall just after a frame of its sender's next life.
        if (!forGroup && (asked.isEmpty() || (context.followsBySifs(last, reply) && !reply.hasMoreData()))) {
            return false;
        }
        asked.filter(exchange -> reply.kind() == ObservedFrame.CTS).ifPresent(exchange -> exchange.cts = reply);
        verdicts.judge(
                ANSWER,
                reply,
                asked.isPresent(),
                () -> "expected no " + Kinds.nameOf(reply.kind()) + " with Duration " + reply.duration() + " at "
                        + ObservedFrame.micros(reply.start - last.end) + " after " + last.name() + "; found one",
                context.isComplete(),
                Context.MAYBE_MISSED);
        return true;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        boolean objects = (frame.controlCode() == ObservedFrame.NCTS || frame.controlCode() == ObservedFrame.NAK)
                && frame.bytes.length == 11
                && context.mayBe("lbp", "lbp-i", "dbp", "pbp", "nop", "bsma", "nlbp", "ndbp", "npbp")
                && !context.awaitsAnswerToInquiry(frame.receiver());
        if (objects && frame.untimed != null) {
            verdicts.skip(OBJECTION, frame.untimed);
        } else if (objects) {
            boolean onTime = frame.controlCode() == ObservedFrame.NCTS
                    ? recent.stream().anyMatch(other -> context.followsBySifs(other, frame))
                    : exchangesOf(frame).anyMatch(exchange -> followsData(exchange, frame, context.mayBe("ndbp")));
            verdicts.judge(
                    OBJECTION,
                    frame,
                    onTime && frame.duration() == 0,
                    () -> onTime
                            ? "expected Duration 0; found " + frame.duration()
                            : "expected it a SIFS after "
                                    + (frame.controlCode() == ObservedFrame.NCTS ? "an RTS" : "announced data")
                                    + "; found none just before",
                    onTime || context.isComplete(),
                    Context.MAYBE_MISSED);
        } else if (frame.isTimed()) {
            recent.addFirst(frame);
            if (recent.size() > MOST_RECENT) {
                recent.removeLast();
            }
        }
        return objects;
    }

    private Stream<Announcements.Exchange> exchangesOf(ObservedFrame answer) {
        return context.announcements.of(answer.receiver()).filter(exchange -> !exchange.rts.isPoll());
    }

    private boolean asks(Announcements.Exchange exchange, ObservedFrame reply) {
        ObservedFrame rts = exchange.rts;
        if (reply.kind() == ObservedFrame.CTS) {
            return context.mayBe("lbp", "lbp-i", "tang-gerla", "bsma")
                    && context.followsBySifs(rts, reply)
                    && reply.reserved() == rts.reserved() - reply.phy().sifs() - reply.airtime;
        }
        long beyond = reply.end + reply.reserved() - exchange.end();
        return context.mayBe("lbp", "lbp-i", "dbp", "pbp")
                && followsData(exchange, reply, context.mayBe("dbp"))
                && (rts.duration() == ObservedFrame.MAX_DURATION
                        || (beyond >= -slack(reply) && beyond <= lateness(exchange, reply)));
    }

    /** A member that hears only energy goes by the times that the RTS announced, even if no data was sent. */
    private boolean followsData(Announcements.Exchange exchange, ObservedFrame answer, boolean mayDelay) {
        ObservedFrame data = exchange.data;
        if (data == null) {
            return answer.start > exchange.rts.end + answer.phy().shortestFrame()
                    && answer.end <= exchange.end() + lateness(exchange, answer);
        }
        long late = answer.start - data.end - answer.phy().sifs();
        return late >= -slack(answer) && late <= lateness(exchange, answer) + (mayDelay ? data.reserved() : 0);
    }

    private long slack(ObservedFrame frame) {
        return context.roundTrip + 2 * Context.ROUNDING + frame.error;
    }

    /** Where other energy outlasts the data, a member waits for as long as the data might have, and then turns round. It
     * does not know how good the sender's clock is, so it allows for the worst that the HAL permits at both ends. */
    private long lateness(Announcements.Exchange exchange, ObservedFrame frame) {
        long mostDrift = 2L * Clock.MAX_DRIFT_PPM * exchange.rts.reserved() / 1_000_000;
        return slack(frame) + context.roundTrip + frame.phy().mostSlot() + mostDrift;
    }
}
