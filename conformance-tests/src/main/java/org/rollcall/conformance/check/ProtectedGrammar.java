package org.rollcall.conformance.check;

import java.util.List;

/** {@code RTS CTS DATA} for a group, with nothing after it. */
final class ProtectedGrammar implements Grammar {
    private static final Rule PROTECTED = new Rule(
            "protected-data",
            "Group data after an RTS comes a SIFS after the time of a CTS, and fills what the RTS reserved",
            "Sun et al. (2002), section 2.2; Shigeyasu et al., section 4");
    static final List<Rule> RULES = List.of(PROTECTED);

    private final Context context;

    ProtectedGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame data) {
        ObservedFrame rts = data.previous;
        if (data.kind() != ObservedFrame.DATA
                || !data.isToGroup()
                || data.duration() != 0
                || rts == null
                || rts.kind() != ObservedFrame.RTS
                || rts.bytes.length != 16
                || !data.isTimed()
                || !rts.isTimed()) {
            return false;
        }
        Timing phy = data.phy();
        long due = 2L * phy.sifs() + rts.replyAirtime();
        long gap = data.start - rts.end;
        boolean fills = rts.reserved() == due + data.roundedAirtime();
        if (gap > due + context.roundTrip + data.error) {
            return false;
        }
        data.continues |= fills;
        // After a timeout and DIFS, it may be another message that needs no RTS.
        context.verdicts.judge(
                PROTECTED,
                data,
                fills && gap >= due - data.error,
                () -> "expected it " + ObservedFrame.micros(due) + " after " + rts.name() + ", which reserves "
                        + ObservedFrame.micros(due + data.roundedAirtime()) + "; found " + ObservedFrame.micros(gap)
                        + " and "
                        + ObservedFrame.micros(rts.reserved()),
                context.told.protocol != null && gap < phy.timeout() + phy.difs() - data.error && context.told.allHear,
                "it may be another message; give --protocol and --all-hear");
        return false;
    }
}
