package org.rollcall.conformance.check;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The spaces and TXOPs of QoS data for one station, and of the frames that manage it. A network may announce parameters of its
 * own, so the standard's defaults are held only against Rollcall's stations.
 */
final class EdcaRules {
    private static final String MAYBE_TUNED =
            "a network may have its own EDCA parameters; if it is Rollcall's, give --protocol";
    private static final String MAYBE_UNHEARD =
            "a reply may have gone unheard, and a new access begun; give --all-hear";

    private enum Category {
        BACKGROUND("background", 7, 0),
        BEST_EFFORT("best effort", 3, 0),
        VIDEO("video", 2, 4_096_000),
        VOICE("voice", 2, 2_080_000);

        final String words;
        final int slots;
        final int limitNanos;

        Category(String words, int slots, int limitNanos) {
            this.words = words;
            this.slots = slots;
            this.limitNanos = limitNanos;
        }

        static Category of(int tid) {
            return switch (tid & 7) {
                case 1, 2 -> BACKGROUND;
                case 4, 5 -> VIDEO;
                case 6, 7 -> VOICE;
                default -> BEST_EFFORT;
            };
        }
    }

    /** One access, as far as the capture shows it. */
    private static final class Txop {
        final ObservedFrame first;

        /** What the first frame had to wait for, if anything is known. */
        final @Nullable ObservedFrame before;

        ObservedFrame last;

        /** An RTS or an action frame does not show it. */
        @Nullable
        Category category;

        int exchanges = 1;
        int replies;
        boolean isProven = true;

        Txop(ObservedFrame first, @Nullable ObservedFrame before) {
            this.first = first;
            this.before = before;
            last = first;
        }
    }

    private final Context context;
    private final Map<Long, Txop> txops = new LruMap<>();

    EdcaRules(Context context) {
        this.context = context;
    }

    /** Returns whether it has judged the space before the frame, so that DCF's rules need not. */
    boolean check(ObservedFrame frame) {
        Category category = frame.isOfStream() ? Category.of(frame.tid()) : null;
        if (category == null && frame.kind() != ObservedFrame.RTS && frame.agreementAction() < 0) {
            return false;
        }
        Txop txop = txops.get(frame.sender);
        if (frame.subframeIndex > 0 && txop != null) {
            txop.last = frame;
            return false;
        }
        if (!frame.isTimed() || !context.isRollcalls(frame) || frame.continues) {
            txops.remove(frame.sender);
            if (category != null && !frame.continues) {
                String reason = frame.untimed != null ? frame.untimed : MAYBE_TUNED;
                context.verdicts.skip(Rules.AIFS, reason);
                context.verdicts.skip(Rules.TXOP, reason);
            }
            return false;
        }
        if (txop == null || !join(txop, frame, category)) {
            txop = new Txop(frame, waitedFor(frame));
            txops.put(frame.sender, txop);
        }
        if (category != null && txop.category == null) {
            txop.category = category;
            checkSpace(txop, category);
        }
        checkLength(txop, frame, category);
        return category != null;
    }

    private boolean join(Txop txop, ObservedFrame frame, @Nullable Category category) {
        ObservedFrame previous = txop.last;
        ObservedFrame reply = previous.answer;
        boolean isProtected = previous.kind() == ObservedFrame.RTS;
        if (frame.previous != previous
                || reply == null
                || (isProtected && category == null)
                || !context.followsBySifs(reply, frame)
                || context.waitsDifs(reply, frame)) {
            return false;
        }
        frame.continues = true;
        txop.last = frame;
        txop.replies++;
        txop.exchanges += isProtected ? 0 : 1;
        txop.isProven &= context.told.allHear
                || frame.start - previous.end
                        < frame.phy().timeout() + frame.phy().difs() - frame.error;
        return true;
    }

    /** An RTS whose CTS is not in the capture may have had one. */
    private @Nullable ObservedFrame waitedFor(ObservedFrame frame) {
        ObservedFrame previous = frame.previous;
        if (previous == null || !previous.isTimed()) {
            return null;
        }
        return previous.kind() == ObservedFrame.RTS && !context.missesNothing() ? null : previous;
    }

    private void checkSpace(Txop txop, Category category) {
        ObservedFrame first = txop.first;
        ObservedFrame before = txop.before;
        int space = first.phy().sifs() + category.slots * first.phy().leastSlot();
        first.space = space;
        if (before != null) {
            ObservedFrame last = context.told.allHear && before.answer != null ? before.answer : before;
            context.verdicts.judge(
                    Rules.AIFS,
                    first,
                    first.start - last.end >= space - first.error,
                    () -> "expected at least the AIFS of " + category.words + ", " + ObservedFrame.micros(space)
                            + ", after " + last.name() + "; found " + ObservedFrame.micros(first.start - last.end),
                    txop.isProven,
                    MAYBE_UNHEARD);
        }
    }

    /** The first frame goes however long it is, unless it is an aggregate that could have been shorter. */
    private void checkLength(Txop txop, ObservedFrame frame, @Nullable Category own) {
        Category category = txop.category;
        if (category == null) {
            return;
        }
        long nanos = frame.end + frame.reserved() - txop.first.start;
        long slack = txop.replies * context.roundTrip + context.driftOver(nanos) + Context.ROUNDING + frame.error;
        boolean fits = category.limitNanos == 0
                ? txop.exchanges == 1
                : nanos <= category.limitNanos + slack || (txop.exchanges == 1 && frame.subframeCount <= 1);
        boolean isSame = own == null || own == category;
        context.verdicts.judge(
                Rules.TXOP,
                frame,
                fits && isSame,
                () -> {
                    String txopOf = "the TXOP of " + category.words + " that " + txop.first.name() + " began";
                    if (own != null && !isSame) {
                        return "expected only its own category in " + txopOf + "; found " + own.words;
                    }
                    return category.limitNanos == 0
                            ? "expected one exchange in " + txopOf + "; found another a SIFS later"
                            : "expected " + txopOf + " to end within " + ObservedFrame.micros(category.limitNanos)
                                    + "; found " + ObservedFrame.micros(nanos);
                },
                txop.isProven,
                MAYBE_UNHEARD);
    }
}
