package org.rollcall.mac.multicast.rollcall.timed;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.multicast.rollcall.frames.Streams;
import org.rollcall.mac.multicast.rollcall.receive.Inflow;
import org.rollcall.mac.multicast.rollcall.receive.Inflows;
import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.multicast.rollcall.repair.Positions;
import org.rollcall.mac.window.Sequence;

/**
 * Gives a member's first copies their life and their whole positions, once a repair or a call names those. A timed radio keeps
 * frames in order, so the first copies between two frames of one life are of that life. Otherwise the {@link Horizon} decides.
 */
final class Lives implements Streams {
    /** Covers the horizon's rounding, and a member that moves. */
    private static final long SLACK_NANOS = 2_000_000;

    private final Inflows inflows;
    private final AirShare share;
    private final Known[] known;
    private int shift;

    /** The start of the frame in hand. Its end would not do: a long frame may outlast its sender's restart and quiet time. */
    private long heardNanos;

    private static final class Known {
        /** That of the stream for which the rest holds. */
        int generation;

        // What the last repair or call said, if one has come.
        boolean isNamed;
        int life;
        int end;
        int shift;

        // The first copies that have come since.
        boolean hasRun;
        int runFirst;
        long runFirstNanos;
        long runLastNanos;

        /** Of the last first copy. The loss that a member reports is that at this rate. */
        @Nullable
        Rate rate;
    }

    Lives(Inflows inflows, AirShare share) {
        this.inflows = inflows;
        this.share = share;
        known = new Known[inflows.capacity()];
        for (int index = 0; index < known.length; index++) {
            known[index] = new Known();
        }
    }

    void onFrameStart(long startNanos) {
        heardNanos = startNanos;
    }

    /** The stream of a first copy, which is then its last position. They come in order, so any other is of a new life. */
    Inflow onFirstCopy(long sender, long group, int number, Rate rate) {
        Inflow inflow = inflows.of(sender, group, 0, number);
        int skipped = Sequence.placeOf(number, inflow.end());
        if (skipped >= Sequence.NUMBERS / 2) {
            inflow.restartAt(number);
            skipped = 0;
        }
        Known stream = knownOf(inflow);
        if (stream.rate != null && !rate.equals(stream.rate)) {
            inflow.forgetLoss();
        }
        stream.rate = rate;
        if (!stream.hasRun) {
            stream.hasRun = true;
            stream.runFirst = inflow.end() + skipped;
            stream.runFirstNanos = heardNanos;
        }
        stream.runLastNanos = heardNanos;
        share.onHeard(inflow.extendTo(inflow.end() + skipped + 1), 1);
        inflow.countFirstCopy();
        return inflow;
    }

    /** A plain message has taken one of a stream's numbers, so the gap that it leaves is no loss. */
    void onPlain(long sender, long group) {
        Inflow inflow = inflows.find(sender, group, 0);
        if (inflow != null && inflow.countFirstCopy()) {
            share.onHeard(0, 1);
        }
    }

    @Override
    public Inflow turnTo(long sender, long destination, int life, int end, int horizon) {
        Inflow inflow = inflows.of(sender, destination, 0, end);
        Known stream = knownOf(inflow);
        if (!stream.isNamed || stream.life != life || Math.abs(end - stream.end) >= 2 * Positions.REACH) {
            stream.shift = judgeRun(inflow, stream, end, horizon) - end;
            stream.generation = inflow.generation();
        }
        stream.isNamed = true;
        stream.life = life;
        stream.end = end;
        stream.hasRun = false;
        shift = stream.shift;
        share.onHeard(inflow.extendTo(end + shift), 0);
        return inflow;
    }

    @Override
    public int shift() {
        return shift;
    }

    /** Keeps of a stream only the latest first copies, if they are of this epoch. Returns the member's own name for {@code end}. */
    private int judgeRun(Inflow inflow, Known stream, int end, int horizon) {
        long ageNanos = horizon * Horizon.UNIT_NANOS;
        long doubtNanos = SLACK_NANOS + Durations.driftNanos(ageNanos);
        boolean isExact = horizon < NO_HORIZON - 1;
        if (!stream.hasRun || (isExact && stream.runLastNanos < heardNanos - ageNanos - doubtNanos)) {
            inflow.restartAt(end);
            return end;
        }
        inflow.forgetBelow(stream.runFirst);
        if (stream.runFirstNanos < heardNanos - ageNanos + doubtNanos) {
            inflow.distrust();
        }
        int lowest = inflow.end() - Positions.REACH;
        return lowest + Sequence.placeOf(end, lowest);
    }

    private Known knownOf(Inflow inflow) {
        Known stream = known[inflow.index()];
        if (stream.generation != inflow.generation()) {
            stream.generation = inflow.generation();
            stream.isNamed = false;
            stream.hasRun = false;
        }
        return stream;
    }
}
