package org.rollcall.conformance.check;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rollcall.host.Addresses;
import org.rollcall.host.capture.McsInfo;

/** The replies to a call and to a clear of {@code rollcall}, each in the slot of a member that it lists. */
final class CallGrammar implements Grammar {
    private static final Rule SLOT = new Rule(
            "call-slot",
            "An answer, or a CTS after a clear, has a listed member's slot or resource unit, and lies inside the reservation",
            "the manual");
    static final List<Rule> RULES = List.of(SLOT);

    private static final int SLOT_MICROS = 17;
    private static final int ANSWER_MCS = SLOT_MICROS;
    private static final int GUARDS = 21;
    private static final int TOKEN = 17;

    /** In the first release's call. */
    private static final int SPAN = 23;

    private final Context context;

    /** By sender: its last call or clear. */
    private final Map<Long, ObservedFrame> listings = new LruMap<>();

    CallGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean takesReply(ObservedFrame reply) {
        ObservedFrame clear = listings.get(reply.receiver());
        if (reply.kind() != ObservedFrame.CTS
                || clear == null
                || clear.controlCode() != ObservedFrame.CLEAR
                || clear != context.last.get(reply.receiver())
                || !reply.isTimed()
                || reply.start > clear.end + clear.reserved()) {
            return false;
        }
        boolean hasSlot =
                IntStream.range(0, (clear.bytes.length - GUARDS) / 6).anyMatch(place -> isInSlot(clear, place, reply));
        context.verdicts.judge(
                SLOT,
                reply,
                hasSlot,
                () -> "expected it in a slot of " + clear.name() + "; found it "
                        + ObservedFrame.micros(reply.start - clear.end) + " after that",
                context.isComplete(),
                Context.MAYBE_MISSED);
        return true;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        int code = frame.controlCode();
        boolean isAnswer = code == ObservedFrame.ANSWER || code == ObservedFrame.SLOT_ANSWER;
        boolean isListing = code == ObservedFrame.CALL
                || code == ObservedFrame.SLOT_CALL
                || code == ObservedFrame.UNIT_CALL
                || code == ObservedFrame.CLEAR;
        if (!(isAnswer || isListing) || frame.bytes.length < (code == ObservedFrame.CALL ? SPAN + 1 : GUARDS)) {
            return false;
        }
        frame.continues |= isAnswer;
        if (frame.untimed != null) {
            context.verdicts.skip(SLOT, frame.untimed);
        } else if (isAnswer) {
            ObservedFrame call = listings.get(frame.receiver());
            context.verdicts.judge(
                    SLOT,
                    frame,
                    call != null && answers(call, frame),
                    () -> "expected a call that gives " + Addresses.format(frame.sender) + " this slot; found none",
                    context.isComplete(),
                    Context.MAYBE_MISSED);
        } else {
            listings.put(frame.sender, frame);
        }
        return true;
    }

    private boolean answers(ObservedFrame call, ObservedFrame answer) {
        List<Long> members = membersAsked(call, answer);
        return IntStream.range(0, members.size())
                .anyMatch(place -> members.get(place) == answer.sender && isInSlot(call, place, answer));
    }

    /** None, unless the answer is of the call's kind and, if it is a slot answer, has its number. */
    private static List<Long> membersAsked(ObservedFrame call, ObservedFrame answer) {
        if (answer.controlCode() == ObservedFrame.SLOT_ANSWER) {
            return call.body instanceof RollcallBody.Call asked && (asked.number() & 0xFFFF) == answer.word(TOKEN)
                    ? asked.listed()
                    : List.of();
        }
        if (call.controlCode() != ObservedFrame.CALL) {
            return List.of();
        }
        int list = SPAN + 1 + BodyReader.bitmapBytes(call.bytes[SPAN] & 0xFF);
        return IntStream.range(0, (call.bytes.length - list) / 6)
                .mapToObj(place -> call.address(list + 6 * place))
                .toList();
    }

    private boolean isInSlot(ObservedFrame listing, int place, ObservedFrame reply) {
        boolean usesUnits = listing.controlCode() == ObservedFrame.UNIT_CALL;
        McsInfo mcs = reply.captured.radio().mcs();
        if (usesUnits != reply.isTriggered()
                || (usesUnits
                        && mcs != null
                        && (mcs.resourceUnit() != place || mcs.index() != listing.word(ANSWER_MCS)))) {
            return false;
        }
        long wait = reply.phy().sifs() + (usesUnits ? 0 : 1000L * place * listing.word(SLOT_MICROS));
        long late = reply.start - listing.end - wait;
        return late >= -reply.error
                && late <= context.roundTrip + reply.error
                && wait + reply.airtime <= listing.reserved();
    }
}
