package org.rollcall.conformance.check;

import java.util.List;
import java.util.Objects;
import org.rollcall.host.Addresses;

/** {@code (RTS CTS [DATA ACK])+}, where the RTS names a run of messages and the CTS the first that its sender lacks. */
final class BmwGrammar implements Grammar {
    private static final String SOURCE = "Sun et al. (2002), section 2.2, and the manual's decisions";
    private static final Rule ANSWER = new Rule(
            "bmw-answer",
            "A CTS names a number of its RTS's run, or the next; replies come after SIFS and carry on the reservation",
            SOURCE);
    private static final Rule DATA = new Rule(
            "bmw-data", "Data is what the CTS asked for, a SIFS later; just the repeats are concealed", SOURCE);
    static final List<Rule> RULES = List.of(ANSWER, DATA);

    private static final int NUMBERS = 4096;

    private final Context context;
    private final Verdicts verdicts;

    BmwGrammar(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    @Override
    public boolean takesReply(ObservedFrame reply) {
        ObservedFrame request = context.last.get(reply.receiver());
        boolean isCts = reply.kind() == ObservedFrame.CTS && reply.bytes.length == 12;
        boolean isAck = reply.kind() == ObservedFrame.ACK
                && request != null
                && request.isReservingGroupData()
                && (request.answersQuery || context.told.protocol != null);
        if (!isCts && !isAck) {
            return false;
        }
        if (request == null || (isCts && !request.isQuery()) || !reply.isTimed() || !request.isTimed()) {
            verdicts.judge(
                    ANSWER,
                    reply,
                    false,
                    () -> "expected an RTS with a run of numbers before it; found none",
                    context.isComplete() && reply.isTimed(),
                    Objects.requireNonNullElse(reply.untimed, Context.MAYBE_MISSED));
        } else if (context.followsBySifs(request, reply)) {
            request.answer = reply;
            reply.sender = isCts ? request.receiver() : ObservedFrame.NOBODY;
            checkAnswer(request, reply, isCts);
        } else {
            verdicts.judge(
                    ANSWER,
                    reply,
                    false,
                    context.expectedSifs(request, reply),
                    context.isComplete(),
                    Context.MAYBE_MISSED);
        }
        return true;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        ObservedFrame previous = frame.previous;
        if (frame.isQuery()) {
            ObservedFrame reply = previous == null ? null : previous.answer;
            frame.continues |= reply != null && frame.isTimed() && context.followsBySifs(reply, frame);
            return true;
        }
        frame.answersQuery = frame.isReservingGroupData() && previous != null && previous.isQuery();
        if (!frame.isReservingGroupData() || !(frame.answersQuery || context.told.protocol != null)) {
            return false;
        }
        frame.continues = true;
        ObservedFrame cts = previous != null && frame.answersQuery ? previous.answer : null;
        if (previous == null
                || cts == null
                || cts.bytes.length != 12
                || !frame.isTimed()
                || !context.followsBySifs(cts, frame)) {
            verdicts.judge(
                    DATA,
                    frame,
                    false,
                    () -> "expected a CTS a SIFS before data that reserves time; found none",
                    context.isComplete() && frame.isTimed(),
                    Objects.requireNonNullElse(frame.untimed, Context.MAYBE_MISSED));
            return true;
        }
        long group = frame.address(frame.isConcealed() ? 16 : 4);
        int number = frame.sequenceControl() >> 4;
        if (verdicts.judge(
                DATA,
                frame,
                group == previous.address(16) && number == cts.word(10) >> 4,
                () -> "expected number " + (cts.word(10) >> 4) + " for " + Addresses.format(previous.address(16))
                        + "; found " + number + " for " + Addresses.format(group))) {
            verdicts.judge(
                    DATA,
                    frame,
                    frame.isRetry() == frame.isConcealed(),
                    () -> "expected the concealment address just if Retry is set; found "
                            + Addresses.format(frame.receiver()));
        }
        return true;
    }

    private void checkAnswer(ObservedFrame request, ObservedFrame reply, boolean isCts) {
        long leftNanos = request.reserved() - reply.phy().sifs() - reply.airtime;
        if (isCts) {
            int first = request.word(22) >> 4;
            int run = Math.floorMod((request.word(24) >> 4) - first, NUMBERS) + 1;
            int had = Math.floorMod((reply.word(10) >> 4) - first, NUMBERS);
            if (!verdicts.judge(
                    ANSWER,
                    reply,
                    had <= run,
                    () -> "expected a number from " + first + " to " + (first + run) % NUMBERS + "; found "
                            + (reply.word(10) >> 4))) {
                return;
            }
            leftNanos = had == run ? 0 : leftNanos;
        }
        context.judgeDuration(
                ANSWER, reply, leftNanos, () -> "what is left of " + request.name() + "'s, if data is to come");
    }
}
