package org.rollcall.sim.traffic;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.rollcall.hal.Clock;
import org.rollcall.sim.scenario.Schedule;

/**
 * The room in a queue that its saturated sources leave to the others. A source whose next message is <i>near</i> is left what it
 * may need before the queue next turns over, and any other keeps what it has queued.
 */
final class KeptRoom {
    /** Room is kept for this many turnovers ahead, since the next may be slower than any so far. */
    private static final int TURNOVERS_AHEAD = 2;

    /** A source with a rate is left room for this many times what it offers meanwhile, and this many messages more. */
    private static final int BURST_FACTOR = 4;

    private static final int BURST_MESSAGES = 8;

    /** Room is counted in whole parts of a message, so that the sum can be kept up without drifting. */
    private static final double PARTS = 0x1p40;

    private record Far(long dueNanos, Source source) {}

    private final List<Source> sources;
    private final double equalShare;
    private final int[] queued;
    private final boolean[] isNear;
    private final PriorityQueue<Far> far = new PriorityQueue<>(Comparator.comparingLong(Far::dueNanos));

    /** The longest that a queue full of saturated messages would have taken to leave; 0 until that is known. */
    private long turnoverNanos;

    private long parts;

    /** @param equalShare the most messages that a near source is left */
    KeptRoom(List<Source> sources, double equalShare) {
        this.sources = sources;
        this.equalShare = equalShare;
        queued = new int[sources.size()];
        isNear = new boolean[sources.size()];
        sortAll(0);
    }

    double messages(long nowNanos) {
        approach(nowNanos);
        return (double) parts / PARTS;
    }

    void onTurnover(long nanos, long nowNanos) {
        if (nanos > turnoverNanos) {
            turnoverNanos = nanos;
            sortAll(nowNanos);
        }
    }

    /** Its message that was due is used up. */
    void onTaken(Source source, long nowNanos) {
        approach(nowNanos);
        parts -= partsFor(source);
        sort(source, nowNanos);
    }

    void onQueued(Source source, int change) {
        parts -= partsFor(source);
        queued[source.place] += change;
        parts += partsFor(source);
    }

    private void approach(long nowNanos) {
        while (!far.isEmpty() && isWithinReach(far.element().dueNanos(), nowNanos)) {
            Source source = far.remove().source();
            parts -= partsFor(source);
            isNear[source.place] = true;
            parts += partsFor(source);
        }
    }

    private void sortAll(long nowNanos) {
        far.clear();
        parts = 0;
        sources.forEach(source -> sort(source, nowNanos));
    }

    /** For a source that is neither in the sum nor among the far ones. */
    private void sort(Source source, long nowNanos) {
        long due = source.dueNanos(nowNanos);
        isNear[source.place] = due != Clock.NEVER && isWithinReach(due, nowNanos);
        if (due != Clock.NEVER && !isNear[source.place]) {
            far.add(new Far(due, source));
        }
        parts += partsFor(source);
    }

    private boolean isWithinReach(long dueNanos, long nowNanos) {
        return turnoverNanos == 0 || dueNanos - nowNanos <= TURNOVERS_AHEAD * turnoverNanos;
    }

    private long partsFor(Source source) {
        return Math.round(PARTS * (isNear[source.place] ? needOf(source.flow.schedule()) : queued[source.place]));
    }

    private double needOf(Schedule schedule) {
        double share = Math.min((double) schedule.count(), equalShare);
        boolean hasRate = schedule.kind() == Schedule.Kind.CONSTANT || schedule.kind() == Schedule.Kind.POISSON;
        double aheadNanos = (double) (TURNOVERS_AHEAD * turnoverNanos);
        return turnoverNanos == 0 || !hasRate
                ? share
                : Math.min(share, BURST_MESSAGES + BURST_FACTOR * schedule.perSecond() * aheadNanos / 1e9);
    }
}
