package org.rollcall.conformance.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Carrier sense and the NAV. A capture does not show who heard what, so these need to be told that all hear all. */
final class SharedAirRules {
    private static final String MAYBE_HIDDEN = "stations may be hidden or miss frames; if none does, give --all-hear";
    private static final int MOST_FRAMES = 1024;

    private final Context context;
    private final Verdicts verdicts;

    /** The frames that may still hold a station back, oldest first. */
    private final ArrayDeque<ObservedFrame> recent = new ArrayDeque<>();

    SharedAirRules(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    void check(ObservedFrame frame) {
        boolean begins = frame.transmitter() != ObservedFrame.NOBODY && !frame.continues;
        boolean grants = frame.kind() == ObservedFrame.CTS && frame.sender != ObservedFrame.NOBODY;
        String unknown = frame.isFromPacketRadio
                ? Context.PACKET_RADIO
                : !context.told.allHear ? MAYBE_HIDDEN : context.lenient ? Context.NO_GRAMMAR : frame.untimed;
        if (unknown != null) {
            if (begins) {
                verdicts.skip(Rules.CARRIER, unknown);
                verdicts.skip(Rules.NAV, unknown);
            }
            return;
        }
        if (begins) {
            checkCarrier(frame);
            checkNav(frame, ObservedFrame.NOBODY, frame.phy().difs());
        } else if (grants) {
            checkNav(frame, frame.receiver(), frame.phy().sifs());
        }
        if (frame.subframeIndex == 0) {
            remember(frame);
        }
    }

    /** Frames that start within one slot of each other collide through nobody's fault. */
    private void checkCarrier(ObservedFrame frame) {
        long sensedBy = frame.start - frame.phy().mostSlot() - context.roundTrip;
        ObservedFrame busy = recent.stream()
                .filter(other -> other.start <= sensedBy)
                .max(Comparator.comparingLong(other -> other.end))
                .orElse(null);
        verdicts.judge(
                Rules.CARRIER,
                frame,
                busy == null || context.waitsDifs(busy, frame),
                () -> context.expectedDifs(requireNonNull(busy), frame));
    }

    /** A CTS may go to the station whose exchange set the NAV. */
    private void checkNav(ObservedFrame frame, long exempt, int space) {
        ObservedFrame holding = null;
        ObservedFrame following = null;
        boolean readsAll = !context.told.partialReaders.contains(frame.sender);
        // Dropping the reservation of an RTS clears the whole NAV, with all that the RTS had outlasted.
        long clearedUntil = Long.MIN_VALUE;
        for (Iterator<ObservedFrame> back = recent.descendingIterator(); back.hasNext() && holding == null; ) {
            ObservedFrame other = back.next();
            if (other.overlapped || other.end > frame.start) {
                continue;
            }
            if (other.endsContentionFreePeriod()) {
                break;
            }
            long owner = other.isReply() ? other.receiver() : other.sender;
            boolean applies = other.sender != ObservedFrame.NOBODY
                    && other.sender != frame.sender
                    && other.receiver() != frame.sender
                    && owner != exempt
                    && (readsAll || other.rateKbps != 0);
            if (applies && mayBeReset(other, following)) {
                clearedUntil = Math.max(clearedUntil, other.end + other.reserved());
            }
            if (applies
                    && other.reserved() > 0
                    && other.end + other.reserved() > clearedUntil
                    && frame.start < other.end + other.reserved() + space - frame.error) {
                holding = other;
            }
            following = other.sender == frame.sender || other.sender == ObservedFrame.NOBODY ? following : other;
        }
        ObservedFrame reservation = holding;
        verdicts.judge(Rules.NAV, frame, holding == null, () -> {
            ObservedFrame by = requireNonNull(reservation);
            return "expected silence for the " + by.duration() + " us that " + by.name()
                    + " reserved, and a space; found a frame after " + ObservedFrame.micros(frame.start - by.end);
        });
    }

    /** An RTS's reservation may be dropped if no reception starts in the time that its CTS and data would. */
    private boolean mayBeReset(ObservedFrame frame, @Nullable ObservedFrame following) {
        if (frame.kind() != ObservedFrame.RTS || frame.rateKbps == 0) {
            return frame.kind() == ObservedFrame.RTS;
        }
        Timing phy = frame.phy();
        long wait = 2L * phy.sifs() + phy.airtime(14, frame.rateKbps, true) + 2L * phy.leastSlot();
        return (following == null
                || following.start + following.header
                        > frame.end + wait + phy.header(frame.rateKbps, true) - context.roundTrip);
    }

    private void remember(ObservedFrame frame) {
        for (ObservedFrame other : recent) {
            if (other.end + context.roundTrip / 2 > frame.start) {
                other.overlapped = true;
                frame.overlapped = true;
            }
        }
        recent.addLast(frame);
        while (recent.size() > MOST_FRAMES || recent.getFirst().end + reachOf(recent.getFirst()) < frame.start) {
            recent.removeFirst();
        }
    }

    private static long reachOf(ObservedFrame frame) {
        return frame.reserved() + frame.phy().difs();
    }
}
