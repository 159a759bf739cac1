package org.rollcall.conformance.check;

import java.util.List;

/** What Shankar's protocols and BSMA share: an RTS for the group, and then the data that it announced. */
final class AnnouncedGrammar implements Grammar {
    static final String SOURCE = "Shankar (2006), Sun et al. (2002), and the manual's decisions";
    private static final Rule ORDER = new Rule(
            "announced-order",
            "Data follows an RTS for its group and number, and any CTS that the protocol needs",
            SOURCE);
    private static final Rule DURATION = new Rule(
            "announced-duration", "The RTS and the data announce the same end, which leaves time for feedback", SOURCE);
    private static final Rule SPACING =
            new Rule("announced-spacing", "Data starts a SIFS after the CTS, or after the time for objections", SOURCE);
    static final List<Rule> RULES = List.of(ORDER, DURATION, SPACING);

    private final Context context;
    private final Verdicts verdicts;

    AnnouncedGrammar(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        if (frame.isAnnouncement()) {
            if (frame.isTimed()) {
                context.announcements.begin(frame, context.roundTrip);
            }
            return true;
        }
        ObservedFrame rts = frame.previous;
        boolean announced = rts != null && rts.isAnnouncement();
        // Unless the protocol is known, data with no such RTS may be BMMM's.
        if (!frame.isReservingGroupData() || !(announced || context.told.protocol != null)) {
            return false;
        }
        frame.continues = true;
        String untimed = frame.untimed != null || rts == null ? frame.untimed : rts.untimed;
        if (untimed != null) {
            RULES.forEach(rule -> verdicts.skip(rule, untimed));
        } else if (announced) {
            checkData(context.announcements.of(frame.sender).findFirst().orElseThrow(), frame);
        } else {
            verdicts.judge(
                    ORDER,
                    frame,
                    false,
                    () -> "expected an RTS for the group just before data that reserves time; found none",
                    context.isComplete(),
                    Context.MAYBE_MISSED);
        }
        return true;
    }

    private void checkData(Announcements.Exchange exchange, ObservedFrame data) {
        ObservedFrame rts = exchange.rts;
        Timing phy = data.phy();
        long gap = data.start - rts.end;
        long late = data.end + data.reserved() - exchange.end();
        boolean fits =
                late >= -Context.ROUNDING - data.error && late <= context.roundTrip + Context.ROUNDING + data.error;
        // In a long gap, the capture may have missed the RTS that really announced this data.
        boolean proven = context.isComplete() || gap < phy.difs() + rts.airtime;
        exchange.data = data;
        checkOrder(exchange, data, proven);
        boolean isFull = rts.duration() == ObservedFrame.MAX_DURATION;
        long least = (long) phy.sifs() + (context.mayBe("tbp") ? 0 : rts.replyAirtime());
        verdicts.judge(
                DURATION,
                data,
                (fits || (isFull && late > 0)) && data.reserved() >= least,
                () -> data.reserved() < least
                        ? "expected a Duration of at least " + least / 1000 + "; found " + data.duration()
                        : "expected a Duration that ends where " + rts.name() + "'s does; found " + data.duration()
                                + ", which ends " + ObservedFrame.micros(Math.abs(late))
                                + (late < 0 ? " sooner" : " later"),
                proven,
                Context.MAYBE_MISSED);
        checkSpacing(exchange, data, gap, proven);
    }

    private void checkOrder(Announcements.Exchange exchange, ObservedFrame data, boolean proven) {
        ObservedFrame rts = exchange.rts;
        int number = rts.announcedNumber();
        boolean same = rts.receiver() == data.receiver() && (number < 0 || number == data.sequenceControl() >> 4);
        if (!same) {
            verdicts.judge(
                    ORDER,
                    data,
                    false,
                    () -> "expected the group and the number that " + rts.name() + " announced; found others",
                    proven,
                    Context.MAYBE_MISSED);
        } else {
            boolean needsCts = rts.isPoll() || !mayLackCts();
            verdicts.judge(
                    ORDER,
                    data,
                    !needsCts || exchange.cts != null,
                    () -> "expected a CTS after " + rts.name() + "; found none",
                    context.isComplete(),
                    Context.MAYBE_MISSED);
        }
    }

    private void checkSpacing(Announcements.Exchange exchange, ObservedFrame data, long gap, boolean proven) {
        Timing phy = data.phy();
        ObservedFrame rts = exchange.rts;
        boolean listens = !rts.isPoll() && mayLackCts() && exchange.cts == null;
        long least = rts.isPoll()
                ? phy.sifs() + data.reserved()
                : !listens
                        ? 2L * phy.sifs() + rts.replyAirtime()
                        : phy.sifs() + (context.mayBe("nlbp", "ndbp", "npbp") ? 0L : phy.leastSlot());
        // How long a sender listens for objections depends on the distance that it allows for.
        boolean open = listens && context.mayBe("dbp", "pbp", "nop", "tbp", "bsma");
        verdicts.judge(
                SPACING,
                data,
                gap >= least - data.error && (open || gap <= least + context.roundTrip + data.error),
                () -> "expected " + (open ? "at least " : "") + ObservedFrame.micros(least) + " after " + rts.name()
                        + "; found " + ObservedFrame.micros(gap),
                proven,
                Context.MAYBE_MISSED);
    }

    /** In BSMA, any energy may count as a CTS. */
    private boolean mayLackCts() {
        return context.mayBe("dbp", "pbp", "nop", "tbp", "bsma", "nlbp", "ndbp", "npbp");
    }
}
