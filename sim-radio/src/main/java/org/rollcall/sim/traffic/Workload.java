package org.rollcall.sim.traffic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sources that share one queue. Saturated ones take turns, and together fill the queue but for the room that the
 * others will need before it next turns over, so that they cause no refusals. No step looks at every source.
 */
public final class Workload {
    private final TimedSources timed;

    // Both are null if no source is saturated.
    private final @Nullable SaturatedSources saturated;
    private final @Nullable KeptRoom kept;

    private final int queueCapacity;

    // These are counted only if a source is saturated.
    private int queued;
    private int queuedSaturated;

    // The saturated messages that are being timed.
    private long lapStartNanos;
    private int lapSize;
    private int lapLeft;

    public Workload(List<Source> sources, int queueCapacity) {
        this.queueCapacity = queueCapacity;
        List<Source> withTimes = placed(sources, false);
        List<Source> without = placed(sources, true);
        timed = new TimedSources(withTimes);
        saturated = without.isEmpty() ? null : new SaturatedSources(without);
        kept = without.isEmpty() ? null : new KeptRoom(withTimes, (double) queueCapacity / sources.size());
    }

    boolean hasSaturated() {
        return saturated != null;
    }

    /** When a source next has a message. */
    public long dueNanos(long nowNanos, boolean running) {
        long due = timed.dueNanos(nowNanos);
        return saturated != null && running && room(nowNanos) > 0 ? Math.min(due, saturated.dueNanos(nowNanos)) : due;
    }

    /** A source that is not saturated, and whose message is due. */
    @Nullable
    public Source dueTimed(long nowNanos) {
        return timed.due(nowNanos);
    }

    /** How many messages the saturated sources may add. */
    public int room(long nowNanos) {
        if (kept == null) {
            return 0;
        }
        int share = Math.max(1, (int) (queueCapacity - kept.messages(nowNanos) + 1e-6));
        return Math.min(share - queuedSaturated, queueCapacity - queued);
    }

    /** The saturated source whose turn it is, if any has a message. */
    @Nullable
    public Source nextSaturated(long nowNanos) {
        return saturated == null ? null : saturated.takeTurn(nowNanos);
    }

    /** Uses up the message of the source that {@link #dueTimed} or {@link #nextSaturated} has just given. */
    public void take(Source source, long nowNanos) {
        source.take();
        if (!source.isSaturated()) {
            timed.replan(nowNanos);
            if (kept != null) {
                kept.onTaken(source, nowNanos);
            }
        }
    }

    /** The station's table has no room for the source's destination. */
    public void onNoRoomFor(Source source, long nowNanos) {
        if (saturated != null && source.isSaturated()) {
            saturated.pause(source, nowNanos);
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
        if (kept != null && source.isSaturated()) {
            timeLap(kept, nowNanos);
        }
        count(source, -1);
    }

    private void timeLap(KeptRoom room, long nowNanos) {
        if (lapLeft == 0) {
            lapSize = queuedSaturated;
            lapLeft = lapSize;
        }
        if (--lapLeft == 0) {
            room.onTurnover((nowNanos - lapStartNanos) / lapSize * queueCapacity, nowNanos);
            lapStartNanos = nowNanos;
        }
    }

    private void count(Source source, int change) {
        if (kept == null) {
            return;
        }
        queued += change;
        if (source.isSaturated()) {
            queuedSaturated += change;
        } else {
            kept.onQueued(source, change);
        }
    }

    /** Those of one kind, each of which is told its place among them. */
    private static List<Source> placed(List<Source> sources, boolean saturated) {
        List<Source> chosen = sources.stream()
                .filter(source -> source.isSaturated() == saturated)
                .toList();
        for (int place = 0; place < chosen.size(); place++) {
            chosen.get(place).place = place;
        }
        return chosen;
    }
}
