package org.rollcall.mac.pace;

import org.rollcall.mac.frame.Address;

/**
 * Chooses whose echoes steer the pace. If most bytes go to one station, it is that one. Otherwise it is whoever first
 * answers a call, until it falls silent or another complains of a worse path.
 */
final class Witness {
    /** After so many probes with no echo, and two round trips, the others are called. */
    private static final int PATIENCE_PROBES = 6;

    /** A lossy path loses probes and echoes too, so it is allowed its part of so many more. */
    private static final int PROBES_FOR_TOTAL_LOSS = 32;

    private static final long PATIENCE_NANOS = 100 * Units.MILLISECOND;

    /** There may be many, so one in 16 is called first, then one in 4, and then all. */
    private static final int CALLS_TO_ALL = 3;

    /** It takes some samples to learn a path, so a witness that answers is kept for this long. */
    private static final long TENURE_NANOS = Units.SECOND;

    long address = Address.NONE;
    long roundTripNanos;

    private int unanswered;
    private int calls;
    private long answeredNanos;

    private long chosenNanos = -TENURE_NANOS;
    private boolean isDestination;

    // Boyer and Moore's vote, by bytes, among the destinations since the last probe. All groups count as one.
    private long favourite = Address.BROADCAST;
    private long lead;

    void onSent(long destination, int bytes) {
        long candidate = Address.isGroup(destination) ? Address.BROADCAST : destination;
        lead += candidate == favourite ? bytes : -bytes;
        if (lead < 0) {
            favourite = candidate;
            lead = -lead;
        }
    }

    /** Returns whether the witness has changed. */
    boolean beforeProbe(long loss, long nowNanos) {
        lead = 0;
        boolean changes = favourite != Address.BROADCAST && favourite != address && mayChange(nowNanos);
        if (changes) {
            choose(favourite, nowNanos);
        }
        isDestination = favourite == address;
        long patience = PATIENCE_PROBES + Units.part(PROBES_FOR_TOTAL_LOSS, loss);
        boolean isSilent = unanswered >= patience && nowNanos - answeredNanos > PATIENCE_NANOS + 2 * roundTripNanos;
        unanswered = Math.min(PATIENCE_PROBES + PROBES_FOR_TOTAL_LOSS, unanswered + 1);
        calls = isSilent || address == Address.NONE ? Math.min(CALLS_TO_ALL, calls + 1) : 0;
        return changes;
    }

    /** A probe takes the way of the frames that it measures. */
    long probeReceiver() {
        return isDestination ? address : Address.BROADCAST;
    }

    int odds() {
        return calls == 0 ? PaceFrame.NO_CALL : 2 * (CALLS_TO_ALL - calls);
    }

    boolean hasCalledAll() {
        return calls == CALLS_TO_ALL;
    }

    void onAnswer(long sentNanos, long nowNanos) {
        roundTripNanos = nowNanos - sentNanos;
        answeredNanos = nowNanos;
        unanswered = 0;
        calls = 0;
    }

    boolean mayChange(long nowNanos) {
        return nowNanos - chosenNanos >= TENURE_NANOS;
    }

    /** Returns whether this other station is the witness now. */
    boolean onOffer(long station, boolean isComplaint, long nowNanos) {
        boolean takes = !isDestination && (calls > 0 || (isComplaint && mayChange(nowNanos)));
        if (takes) {
            choose(station, nowNanos);
        }
        return takes;
    }

    private void choose(long station, long nowNanos) {
        address = station;
        chosenNanos = nowNanos;
    }
}
