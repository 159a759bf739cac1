package org.rollcall.sim.traffic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.sim.scenario.Schedule;

/**
 * The sources that share one queue. Saturated ones take turns, and together fill the queue but for the room that the
 * others will need before it next turns over, so that they cause no refusals.
 */
public final class Workload {
    /** Room is kept for this many turnovers ahead, since the next may be slower than any so far. */
    private static final int TURNOVERS_AHEAD = 2;

    /** A source with a rate is left room for this many times what it offers meanwhile, and this many messages more. */
    private static final int BURST_FACTOR = 4;

    private static final int BURST_MESSAGES = 8;

    /** How long a saturated source waits after a refusal, so that it does not try for ever at one instant. */
    private static final long PAUSE_NANOS = 10_000_000;

    private final Source[] saturated;
    private final long[] pausedUntilNanos;
    private final Source[] timed;
    private final int[] queuedTimed;
    private final int queueCapacity;

    private int queued;
    private int queuedSaturated;
    private int turn;

    /** The longest that a queue full of saturated messages would have taken to leave; 0 until that is known. */
    private long turnoverNanos;

    // The saturated messages that are being timed.
    private long lapStartNanos;
    private int lapSize;
    private int lapLeft;

    public Workload(List<Source> sources, int queueCapacity) {
        this.queueCapacity = queueCapacity;
        saturated = sources.stream().filter(Source::isSaturated).toArray(Source[]::new);
        timed = sources.stream().filter(source -> !source.isSaturated()).toArray(Source[]::new);
        pausedUntilNanos = new long[saturated.length];
        queuedTimed = new int[timed.length];
    }

    /** When a source next has a message. */
    public long dueNanos(long nowNanos, boolean running) {
        long due = Clock.NEVER;
        for (Source source : timed) {
            due = Math.min(due, source.dueNanos(nowNanos));
        }
        if (running && room(nowNanos) > 0) {
            for (int index = 0; index < saturated.length; index++) {
                due = Math.min(due, saturatedDueNanos(index, nowNanos));
            }
        }
        return due;
    }

    /** A source that is not saturated, and whose message is due. */
    @Nullable
    public Source dueTimed(long nowNanos) {
        for (Source source : timed) {
            if (source.dueNanos(nowNanos) == nowNanos) {
                return source;
            }
        }
        return null;
    }

    /** How many messages the saturated sources may add. */
    public int room(long nowNanos) {
        if (saturated.length == 0) {
            return 0;
        }
        double kept = 0;
        for (int index = 0; index < timed.length; index++) {
            kept += roomKeptFor(index, nowNanos);
        }
        int share = Math.max(1, (int) (queueCapacity - kept + 1e-6));
        return Math.min(share - queuedSaturated, queueCapacity - queued);
    }

    /** The saturated source whose turn it is, if any has a message. */
    @Nullable
    public Source nextSaturated(long nowNanos) {
        for (int tried = 0; tried < saturated.length; tried++) {
            int index = turn;
            turn = (turn + 1) % saturated.length;
            // A refusal in this very step is not yet known over the wire, so it must not end the step here either.
            boolean justRefused = pausedUntilNanos[index] == nowNanos + PAUSE_NANOS;
            if ((justRefused ? saturated[index].dueNanos(nowNanos) : saturatedDueNanos(index, nowNanos)) == nowNanos) {
                return saturated[index];
            }
        }
        return null;
    }

    /** The station's table has no room for the source's destination. */
    public void onNoRoomFor(Source source, long nowNanos) {
        for (int index = 0; index < saturated.length; index++) {
            if (saturated[index] == source) {
                pausedUntilNanos[index] = nowNanos + PAUSE_NANOS;
            }
        }
    }

    public void onOffered(Source source, long nowNanos) {
        if (source.isSaturated() && queuedSaturated == 0) {
            lapStartNanos = nowNanos;
        }
        count(source, 1);
    }

    /** The message was refused, or has finished. */
    public void onGone(Source source, long nowNanos) {
        if (source.isSaturated()) {
            timeLap(nowNanos);
        }
        count(source, -1);
    }

    /** At most an equal share of the queue. */
    private double roomKeptFor(int index, long nowNanos) {
        long due = timed[index].dueNanos(nowNanos);
        long aheadNanos = TURNOVERS_AHEAD * turnoverNanos;
        if (due == Clock.NEVER || (turnoverNanos > 0 && due - nowNanos > aheadNanos)) {
            return queuedTimed[index];
        }
        Schedule schedule = timed[index].flow.schedule();
        double share = Math.min((double) schedule.count(), (double) queueCapacity / (saturated.length + timed.length));
        boolean hasRate = schedule.kind() == Schedule.Kind.CONSTANT || schedule.kind() == Schedule.Kind.POISSON;
        return turnoverNanos == 0 || !hasRate
                ? share
                : Math.min(share, BURST_MESSAGES + BURST_FACTOR * schedule.perSecond() * (double) aheadNanos / 1e9);
    }

    private void timeLap(long nowNanos) {
        if (lapLeft == 0) {
            lapSize = queuedSaturated;
            lapLeft = lapSize;
        }
        if (--lapLeft == 0) {
            turnoverNanos = Math.max(turnoverNanos, (nowNanos - lapStartNanos) / lapSize * queueCapacity);
            lapStartNanos = nowNanos;
        }
    }

    private void count(Source source, int change) {
        queued += change;
        queuedSaturated += source.isSaturated() ? change : 0;
        for (int index = 0; index < timed.length; index++) {
            queuedTimed[index] += timed[index] == source ? change : 0;
        }
    }

    private long saturatedDueNanos(int index, long nowNanos) {
        return saturated[index].dueNanos(Math.max(nowNanos, pausedUntilNanos[index]));
    }
}
