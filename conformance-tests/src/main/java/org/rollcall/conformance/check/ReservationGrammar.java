package org.rollcall.conformance.check;

import java.util.List;
import java.util.Map;

/** RBRP: {@code RESERVE [CONFLICT]}, and the data in a later slot. All go by the clock, and not by DCF. */
final class ReservationGrammar implements Grammar {
    private static final Rule RESERVED = new Rule(
            "rbrp-reserved",
            "Each data frame has a request of its own before it, to which nobody objected",
            AnnouncedGrammar.SOURCE);

    static final List<Rule> RULES = List.of(RESERVED);

    private final Context context;

    /** By sender: the request that its next data needs. */
    private final Map<Long, ObservedFrame> requests = new LruMap<>();

    ReservationGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        if (frame.controlCode() == ObservedFrame.CONFLICT) {
            // Only where all hear all is an objection sure to have reached the station that asked.
            if (context.told.allHear && frame.isTimed()) {
                requests.values()
                        .removeIf(request -> request.isTimed() && frame.end <= request.end + request.reserved());
            }
            return true;
        }
        if (frame.controlCode() == ObservedFrame.RESERVE) {
            requests.put(frame.sender, frame);
        } else if (frame.isReservingGroupData()
                && (context.told.protocol != null || requests.containsKey(frame.sender))) {
            ObservedFrame request = requests.remove(frame.sender);
            context.verdicts.judge(
                    RESERVED,
                    frame,
                    request != null && request.receiver() == frame.receiver(),
                    () -> "expected a request for its group, with no objection; found none",
                    context.missesNothing(),
                    Context.MAYBE_MISSED);
        } else {
            return false;
        }
        frame.continues = true;
        return true;
    }
}
