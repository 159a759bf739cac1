package org.rollcall.conformance.check;

import java.util.List;
import java.util.Objects;

/** {@code RTS DATA} or {@code VANGUARD DATA} for a group, with no answer to either. */
final class LeadInGrammar implements Grammar {
    private static final Rule LEAD_IN = new Rule(
            "lead-in",
            "Data comes a SIFS after an RTS that needs no CTS, or PIFS after a vanguard, and fills what that reserved",
            AnnouncedGrammar.SOURCE);

    static final List<Rule> RULES = List.of(LEAD_IN);

    private final Context context;

    LeadInGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        ObservedFrame before = frame.previous;
        boolean isData = frame.kind() == ObservedFrame.DATA && frame.isToGroup() && frame.duration() == 0;
        if (isData
                && before != null
                && (isVanguard(before) || (before.isGroupRts() && context.mayBe("rts-only", "lprmp")))) {
            checkData(before, frame);
        }
        return isVanguard(frame);
    }

    private boolean isVanguard(ObservedFrame frame) {
        return frame.controlCode() == ObservedFrame.VANGUARD && context.mayBe("emcd");
    }

    private void checkData(ObservedFrame leadIn, ObservedFrame data) {
        if (!data.isTimed() || !leadIn.isTimed()) {
            context.verdicts.skip(LEAD_IN, Objects.requireNonNullElse(data.untimed, leadIn.untimed));
            return;
        }
        Timing phy = data.phy();
        long gap = data.start - leadIn.end;
        long least = phy.sifs() + (leadIn.isGroupRts() ? 0L : phy.leastSlot());
        long most = phy.sifs() + (leadIn.isGroupRts() ? 0L : phy.mostSlot()) + context.latency;
        boolean fits = gap >= least - data.error
                && gap <= most + data.error
                && Math.abs(leadIn.reserved() - gap - data.airtime) <= data.error + context.latency
                && leadIn.receiver() == data.receiver();
        // After DIFS it may be another message, which needs nothing before it.
        if (fits || !context.waitsDifs(leadIn, data)) {
            data.continues = true;
            context.verdicts.judge(
                    LEAD_IN,
                    data,
                    fits,
                    () -> "expected it " + ObservedFrame.micros(least) + " after " + leadIn.name()
                            + ", for its group and to its end; found it after " + ObservedFrame.micros(gap)
                            + ", ending "
                            + ObservedFrame.micros(gap + data.airtime - leadIn.reserved()) + " later");
        }
    }
}
