package org.rollcall.conformance.check;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds each data frame against the last one between the same two addresses. */
final class SequenceRules {
    /** Bodies shorter than this are too often alike to show that a frame is a repeat. */
    private static final int TELLING_BODY_BYTES = 8;

    private record Pair(long sender, long receiver) {}

    private final Context context;
    private final Verdicts verdicts;
    private final Map<Pair, ObservedFrame> last = new LruMap<>();

    SequenceRules(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    void check(ObservedFrame frame) {
        if (frame.isNumbered() && frame.hasMoreFragments() && frame.captured.missingBytes() == 0) {
            verdicts.judge(
                    Rules.FRAGMENT,
                    frame,
                    frame.bytes.length % 2 == 0,
                    () -> "expected an even length before the last fragment; found " + (frame.bytes.length + 4),
                    !frame.isQos(),
                    "802.11ax may split QoS data at any length");
        }
        if (frame.type() != 2 || frame.bytes.length == frame.headerBytes()) {
            return;
        }
        if (frame.isFromPacketRadio) {
            verdicts.skip(Rules.SEQUENCE, Context.PACKET_RADIO);
            return;
        }
        if (frame.isQos() || frame.isConcealed() || frame.isRepair() || (context.lenient && frame.isToGroup())) {
            verdicts.skip(Rules.SEQUENCE, "QoS and other protocols may have many frames under way");
            return;
        }
        ObservedFrame before = last.put(new Pair(frame.sender, frame.receiver()), frame);
        if (frame.isRetry()) {
            checkRepeat(before, frame);
        } else {
            checkFirstCopy(before, frame);
        }
    }

    private void checkRepeat(@Nullable ObservedFrame before, ObservedFrame frame) {
        boolean sameNumber = before != null && before.sequenceControl() == frame.sequenceControl();
        if (before != null && !sameNumber && isTellingRepeat(before, frame) && before.answer == null) {
            verdicts.judge(
                    Rules.SEQUENCE,
                    frame,
                    false,
                    () -> "expected number " + numberOf(before) + ", as in " + before.name()
                            + " that it repeats; found " + numberOf(frame));
            return;
        }
        verdicts.judge(
                Rules.RETRY,
                frame,
                sameNumber && (frame.isProtected() || frame.hasSameBodyAs(requireNonNull(before))),
                () -> "expected Retry clear, since no earlier frame has this number and body; found it set",
                context.missesNothing(),
                Context.MAYBE_MISSED);
    }

    private void checkFirstCopy(@Nullable ObservedFrame before, ObservedFrame frame) {
        if (frame.fragment() > 0) {
            verdicts.judge(
                    Rules.FRAGMENT,
                    frame,
                    before != null
                            && before.sequenceControl() + 1 == frame.sequenceControl()
                            && before.hasMoreFragments(),
                    () -> "expected fragment " + (frame.fragment() - 1) + " before this one; found "
                            + (before == null ? "none" : numberOf(before)),
                    context.missesNothing(),
                    Context.MAYBE_MISSED);
        }
        if (before == null) {
            return;
        }
        boolean sameNumber = before.sequenceControl() == frame.sequenceControl();
        if (sameNumber && isTellingRepeat(before, frame)) {
            verdicts.judge(
                    Rules.RETRY,
                    frame,
                    false,
                    () -> "expected Retry set in a repeat of " + before.name() + "; found it clear");
        } else {
            verdicts.judge(
                    Rules.SEQUENCE,
                    frame,
                    !sameNumber,
                    () -> "expected a number other than that of " + before.name() + "; found " + numberOf(frame)
                            + " again",
                    !mayHaveRestarted(before, frame),
                    "the station may have restarted; if none did, give --all-hear");
        }
    }

    /**
     * Whether there was time to restart and use up the lower numbers, at one short frame for each. A sender of bursts may
     * pass over any of them, as GCR does to move its members' windows.
     */
    private boolean mayHaveRestarted(ObservedFrame before, ObservedFrame frame) {
        if (!before.isTimed() || !frame.isTimed()) {
            return true;
        }
        long leastNanos = (frame.isFirstCopyOfBurst() ? 0L : frame.sequenceControl() >> 4)
                * (frame.phy().difs() + frame.phy().shortestFrame());
        return !context.told.allHear && frame.start - before.end >= leastNanos;
    }

    private static boolean isTellingRepeat(ObservedFrame before, ObservedFrame frame) {
        return frame.isTimed()
                && frame.bytes.length - frame.headerBytes() >= TELLING_BODY_BYTES
                && frame.hasSameBodyAs(before);
    }

    private static String numberOf(ObservedFrame frame) {
        return (frame.sequenceControl() >> 4)
                + (frame.fragment() > 0 || frame.hasMoreFragments() ? "." + frame.fragment() : "");
    }
}
