package org.rollcall.sim.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rollcall.sim.result.MessageReport;

/** Tells whether the messages that one sender of a flow holds at the end are a backlog, or were just offered. */
final class Backlog {
    /** No message that has waited this long was just offered. */
    private static final long LONG_WAIT_NANOS = 1_000_000_000;

    /** A shorter wait proves nothing of a lone message, or where there is no earlier one to compare it with. */
    private static final long SHORT_WAIT_NANOS = 100_000_000;

    /** Under a steady overload the wait doubles between the middle of the flow and its end; else it stays as it was. */
    private static final double GROWTH = 1.5;

    /** Only a wait that is longer by this factor is noted, so that few ever are. */
    private static final double NEW_RECORD = 1.05;

    /** The longest wait from offer to outcome, by the time from which it stood. */
    private final TreeMap<Long, Long> longestWaits = new TreeMap<>();

    /** By station: deliveries after the warm-up, of messages that were offered in it. */
    private final Map<Integer, Integer> inherited = new HashMap<>();

    private long longestWaitNanos;
    private long firstOfferNanos = Long.MAX_VALUE;
    private long lastOverflowNanos = Long.MIN_VALUE;

    /** For a message that was refused or has finished. Those that finish come in that order. */
    void onEnded(MessageHistory message) {
        firstOfferNanos = Math.min(firstOfferNanos, message.offeredNanos);
        if (message.state == MessageReport.State.REFUSED || message.expiredUnsent()) {
            lastOverflowNanos = Math.max(lastOverflowNanos, message.endNanos);
        }
        long wait = message.endNanos - message.offeredNanos;
        if ((double) wait > NEW_RECORD * (double) longestWaitNanos) {
            longestWaitNanos = wait;
            longestWaits.put(message.endNanos, wait);
        }
    }

    /** Whether the queue has overflowed since the oldest of these unfinished messages came, or waits are growing. */
    boolean isMadeOf(List<MessageHistory> unfinished, long endNanos) {
        long oldestNanos = unfinished.get(0).offeredNanos;
        long wait = endNanos - oldestNanos;
        if (lastOverflowNanos >= oldestNanos || wait >= LONG_WAIT_NANOS) {
            return true;
        }
        Map.Entry<Long, Long> usual = longestWaits.floorEntry((Math.min(firstOfferNanos, oldestNanos) + endNanos) / 2);
        if (usual == null) {
            return wait >= SHORT_WAIT_NANOS;
        }
        return (double) wait > GROWTH * (double) usual.getValue()
                && (unfinished.size() > 1 || wait >= SHORT_WAIT_NANOS);
    }

    void inherit(int station) {
        inherited.merge(station, 1, Integer::sum);
    }

    /**
     * Uses up one inherited delivery, if the station has any. It stands for one that is left to the time after the run,
     * so that only what a backlog grew by counts against the measured time.
     */
    boolean offset(int station) {
        return inherited.merge(station, -1, Integer::sum) >= 0;
    }
}
