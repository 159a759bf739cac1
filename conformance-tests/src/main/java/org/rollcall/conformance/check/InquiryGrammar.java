package org.rollcall.conformance.check;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code ([DATA] INQUIRY [RECEIPT or NAK])+}. */
final class InquiryGrammar implements Grammar {
    private static final Rule ORDER = new Rule(
            "inquiry-order",
            "An inquiry follows data that reserves time by a SIFS, inside that reservation",
            AnnouncedGrammar.SOURCE);
    private static final Rule ANSWER = new Rule(
            "inquiry-answer",
            "A NAK or a receipt comes a SIFS after an inquiry; a receipt from its member, and about its run",
            AnnouncedGrammar.SOURCE);

    static final List<Rule> RULES = List.of(ORDER, ANSWER);

    private static final int NUMBERS = 4096;
    private static final int RECEIVED = 17;
    private static final int FIRST = 23;
    private static final int LAST = 25;

    private final Context context;

    InquiryGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        boolean isOurs = context.told.protocol != null;
        if (frame.isReceipt() || frame.controlCode() == ObservedFrame.NAK) {
            boolean answers = isOurs || context.awaitsAnswerToInquiry(frame.receiver());
            if (answers) {
                frame.continues = true;
                checkAnswer(context.last.get(frame.receiver()), frame);
            }
            return answers;
        }
        if (!frame.isInquiry() && !frame.isReservingGroupData()) {
            return false;
        }
        ObservedFrame before = frame.previous;
        if (before != null && before.isTimed() && frame.isTimed()) {
            if (before.isInquiry()) {
                frame.continues |= frame.start - before.end
                        <= 2L * frame.phy().sifs() + before.airtime + 2 * context.roundTrip + frame.error;
            } else if (frame.isInquiry() && before.isReservingGroupData()) {
                checkOrder(before, frame);
            }
        }
        return frame.isInquiry() || isOurs;
    }

    /** After DIFS, the sender may have restarted, or frames between the two may have been missed. */
    private void checkOrder(ObservedFrame data, ObservedFrame inquiry) {
        boolean continues = !context.waitsDifs(data, inquiry);
        inquiry.continues |= continues;
        context.verdicts.judge(
                ORDER,
                inquiry,
                context.followsBySifs(data, inquiry) && inquiry.end < data.end + data.reserved(),
                () -> "expected it a SIFS after " + data.name() + ", and inside its " + data.duration()
                        + " us; found it after " + ObservedFrame.micros(inquiry.start - data.end),
                continues,
                Context.MAYBE_MISSED);
    }

    private void checkAnswer(@Nullable ObservedFrame inquiry, ObservedFrame answer) {
        if (answer.untimed != null) {
            context.verdicts.skip(ANSWER, answer.untimed);
            return;
        }
        boolean asked = inquiry != null
                && inquiry.isInquiry()
                && inquiry.isTimed()
                && context.followsBySifs(inquiry, answer)
                && (!answer.isReceipt() || isAbout(inquiry, answer));
        context.verdicts.judge(
                ANSWER,
                answer,
                asked,
                () -> "expected an inquiry that it answers a SIFS before it; found none",
                context.isComplete(),
                Context.MAYBE_MISSED);
    }

    /** The number before the run says that the member has none of it. */
    private static boolean isAbout(ObservedFrame inquiry, ObservedFrame receipt) {
        int before = (inquiry.word(FIRST) >> 4) - 1;
        return receipt.sender == inquiry.receiver()
                && Math.floorMod((receipt.word(RECEIVED) >> 4) - before, NUMBERS)
                        <= Math.floorMod((inquiry.word(LAST) >> 4) - before, NUMBERS);
    }
}
