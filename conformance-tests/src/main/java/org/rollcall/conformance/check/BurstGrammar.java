package org.rollcall.conformance.check;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/** Frames a SIFS apart for a few milliseconds, as {@code dms}, GCR and {@code rollcall} send them. */
final class BurstGrammar implements Grammar {
    private static final String SOURCE = "the manual";
    private static final Rule LENGTH = new Rule(
            "burst-length",
            "A burst of more than one frame or exchange lasts at most 3 ms, or 5.484 ms at an MCS",
            SOURCE);
    private static final Rule DURATION =
            new Rule("burst-duration", "The group data of a burst all points to one end", SOURCE);
    static final List<Rule> RULES = List.of(LENGTH, DURATION);

    private static final long MOST_NANOS = 3_000_000;
    private static final long MOST_NANOS_AT_AN_MCS = 5_484_000;

    /** As far as the capture shows it. Each reply in it may have added a round trip. */
    private record Burst(ObservedFrame first, ObservedFrame last, int frames, int replies, boolean hasMcs) {}

    private final Context context;
    private final Map<Long, Burst> bursts = new LruMap<>();

    BurstGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        boolean isData = frame.isFirstCopyOfBurst()
                || frame.isRepair()
                || frame.isTrial()
                || (frame.isToGroup() && frame.enclosesGroupMessage());
        boolean counts = isData || frame.enclosesGroupMessage() || isPoll(frame) || frame.isCall();
        if (frame.isOfStream()) {
            return false;
        }
        if (!counts && frame.kind() != ObservedFrame.RTS && frame.controlCode() != ObservedFrame.CLEAR) {
            return false;
        }
        if (frame.untimed != null) {
            RULES.forEach(rule -> context.verdicts.skip(rule, requireNonNull(frame.untimed)));
            return isData;
        }
        ObservedFrame previous = frame.previous;
        Burst before = bursts.get(frame.sender);
        Burst burst = new Burst(
                frame, frame, counts ? 1 : 0, 0, frame.captured.radio().mcs() != null);
        if (before != null && frame.subframeIndex > 0) {
            burst = new Burst(before.first, frame, before.frames, before.replies, true);
        } else if (previous != null && previous.isTimed()) {
            // A frame between the two may have been missed.
            frame.continues |= isData && frame.start <= previous.end + previous.reserved() + frame.error;
            if (before != null
                    && before.last == previous
                    && goesOn(previous, frame)
                    && (counts || previous.enclosesGroupMessage())) {
                frame.continues = true;
                burst = new Burst(
                        before.first,
                        frame,
                        before.frames + burst.frames,
                        before.replies + (previous.answer == null ? 0 : 1),
                        before.hasMcs || burst.hasMcs);
                if (before.hasMcs && isPoll(frame)) {
                    // GCR's polls follow even the longest aggregate, as a burst of their own.
                    burst = new Burst(frame, frame, 1, 0, false);
                }
                checkJoined(burst, previous, frame, isData);
            }
        }
        bursts.put(frame.sender, burst);
        return isData;
    }

    private static boolean isPoll(ObservedFrame frame) {
        return frame.kind() == ObservedFrame.BLOCK_ACK_REQUEST || frame.isGcrTrigger();
    }

    private boolean goesOn(ObservedFrame previous, ObservedFrame frame) {
        if (previous.controlCode() == ObservedFrame.CLEAR || previous.controlCode() == ObservedFrame.UNIT_CALL) {
            return Math.abs(frame.start
                            - previous.end
                            - previous.reserved()
                            - frame.phy().sifs())
                    <= Context.ROUNDING + frame.error;
        }
        ObservedFrame last = previous.answer == null ? previous : previous.answer;
        return context.followsBySifs(last, frame) && !context.waitsDifs(last, frame);
    }

    private void checkJoined(Burst burst, ObservedFrame previous, ObservedFrame frame, boolean isData) {
        boolean isOurs = context.told.protocol != null;
        String whose = "it may be another protocol's; give --protocol";
        long nanos = frame.end - burst.first.start;
        long mostNanos = burst.hasMcs ? MOST_NANOS_AT_AN_MCS : MOST_NANOS;
        context.verdicts.judge(
                LENGTH,
                frame,
                burst.frames < 2 || nanos <= mostNanos + burst.replies * context.roundTrip + frame.error,
                () -> "expected it to end within " + (burst.hasMcs ? "5.484" : "3") + " ms of " + burst.first.name()
                        + "; found " + ObservedFrame.micros(nanos),
                isOurs && (burst.replies == 0 || context.told.allHear),
                isOurs ? "a reply may have gone unheard, and a new burst begun; give --all-hear" : whose);
        if (isData && previous.type() == 2 && previous.isToGroup()) {
            long left = Math.max(0, previous.end + previous.reserved() - frame.end);
            context.verdicts.judge(
                    DURATION,
                    frame,
                    Math.abs(frame.reserved() - left) <= Context.ROUNDING + frame.error,
                    () -> "expected Duration " + left / 1000 + ", to the end that " + previous.name()
                            + " announced; found " + frame.duration(),
                    isOurs,
                    whose);
        }
    }
}
