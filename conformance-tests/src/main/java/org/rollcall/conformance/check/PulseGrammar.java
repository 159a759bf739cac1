package org.rollcall.conformance.check;

import java.util.ArrayDeque;
import java.util.List;
import org.rollcall.hal.Tone;
import org.rollcall.host.capture.Band;

/** {@code [ROSTER] DATA pulse*}. Only a capture in pcapng has the pulses. */
final class PulseGrammar implements Grammar {
    private static final String SOURCE = "Shigeyasu et al., section 3.1, and the manual's decisions";
    private static final Rule TIME = new Rule(
            "pulse-time",
            "A pulse starts in the window that group data reserved, a SIFS after it at the earliest",
            SOURCE);
    private static final Rule ROSTER = new Rule(
            "beam-roster",
            "A roster is followed by its group's data after SIFS, and both announce the same end",
            SOURCE);
    static final List<Rule> RULES = List.of(TIME, ROSTER);

    private static final int MOST_WINDOWS = 256;

    private final Context context;

    /** The latest data that reserved time, and before it all whose windows may be open. */
    private final ArrayDeque<ObservedFrame> windows = new ArrayDeque<>();

    PulseGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        if (!frame.isReservingGroupData()) {
            return frame.controlCode() == ObservedFrame.ROSTER && context.mayBe("beam");
        }
        ObservedFrame roster = frame.previous;
        if (frame.isTimed()) {
            windows.removeIf(data ->
                    windows.size() == MOST_WINDOWS || data.end + data.reserved() + 2 * context.roundTrip < frame.start);
            windows.addLast(frame);
        }
        if (roster != null && roster.controlCode() == ObservedFrame.ROSTER && frame.isTimed() && roster.isTimed()) {
            frame.continues = true;
            long beyond = frame.end + frame.reserved() - roster.end - roster.reserved();
            context.verdicts.judge(
                    ROSTER,
                    frame,
                    context.followsBySifs(roster, frame)
                            && roster.receiver() == frame.receiver()
                            && (Math.abs(beyond) <= Context.ROUNDING + frame.error
                                    || roster.duration() == ObservedFrame.MAX_DURATION),
                    () -> "expected it a SIFS after " + roster.name()
                            + ", for its group and to its end; found it after "
                            + ObservedFrame.micros(frame.start - roster.end)
                            + ", ending " + ObservedFrame.micros(beyond) + " later",
                    frame.start - roster.end < frame.phy().difs() - frame.error,
                    "the sender may have restarted");
        }
        return context.told.protocol != null;
    }

    @Override
    public void onTone(Band tone, long nanos) {
        if (tone.tone() != Tone.DATA || !tone.toneOn() || windows.isEmpty()) {
            return;
        }
        ObservedFrame last = windows.getLast();
        // In ARB with NACK, a station may take any short energy for an ARB.
        context.verdicts.judge(
                TIME,
                last,
                windows.stream()
                        .anyMatch(data -> nanos >= data.end + data.phy().sifs() - data.error
                                && nanos <= data.end + data.reserved() + context.roundTrip),
                () -> "expected pulses from SIFS to " + ObservedFrame.micros(last.reserved())
                        + " after it; found one after " + ObservedFrame.micros(nanos - last.end),
                context.isComplete() && !context.mayBe("arb-nack"),
                "it may be a NACK, or about a frame that was missed");
    }
}
