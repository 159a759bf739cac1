package org.rollcall.sim.audit;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.result.Counts;
import org.rollcall.sim.result.LostBy;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.Overall;
import org.rollcall.sim.result.Shortfall;

/** The running sums behind one {@link Measures}. All are integers, so their order does not matter. */
final class Tally {
    /** What is summed. */
    enum Sum {
        REFUSED,
        FINISHED,
        PENDING,
        COMPLETE,
        UNHEARD,
        EXPECTED,
        MADE,
        DUPLICATES,
        CORRUPT,
        FALSE_CONFIRMED,
        FALSE_PRESUMED,
        ASKED,
        ASKED_AND_MADE,
        UNDER_WAY,
        ASKED_MESSAGES,
        TO_ALL,
        CHANNEL_ACCESSES,
        DATA_FRAMES
    }

    private static final int TENTHS = 10;
    /** More repeats than this count as this many. */
    private static final int MOST_REPEATS = 255;

    final TimeStatistics latency;
    final TimeStatistics completion;

    private final long[] sums = new long[Sum.values().length];
    private final long[] reached = new long[TENTHS + 1];
    private final long[] claims = new long[Claim.values().length];
    private final long[] reasons = new long[Reason.values().length];
    private final long[] shortfall = new long[Shortfall.values().length];
    private final long[] lostBy = new long[LostBy.values().length];

    private long[] repeats = new long[0];

    Tally(boolean packed) {
        latency = new TimeStatistics(packed);
        completion = new TimeStatistics(packed);
    }

    void add(Sum sum, long amount) {
        sums[sum.ordinal()] += amount;
    }

    void addClaims(Claim claim, Reason reason, int count) {
        claims[claim.ordinal()] += count;
        reasons[reason.ordinal()] += count;
    }

    void addAccesses(int channelAccesses) {
        add(Sum.CHANNEL_ACCESSES, channelAccesses);
        int count = Math.min(Math.max(channelAccesses - 1, 0), MOST_REPEATS);
        makeRoomForRepeats(count + 1);
        repeats[count]++;
    }

    void addAsked(int members, int made) {
        add(Sum.ASKED, members);
        add(Sum.ASKED_AND_MADE, made);
        add(Sum.ASKED_MESSAGES, members > 0 ? 1 : 0);
        add(Sum.TO_ALL, members > 0 && made == members ? 1 : 0);
    }

    void addShortfall(Shortfall cause, int deliveries) {
        shortfall[cause.ordinal()] += deliveries;
    }

    void addLost(LostBy how) {
        addShortfall(Shortfall.LOST, 1);
        lostBy[how.ordinal()]++;
    }

    void addReach(int made, int audience) {
        add(Sum.EXPECTED, audience);
        add(Sum.MADE, made);
        if (audience == 0) {
            add(Sum.UNHEARD, 1);
            return;
        }
        reached[TENTHS * made / audience]++;
        if (made == audience) {
            add(Sum.COMPLETE, 1);
        }
    }

    void add(Tally other) {
        addAll(sums, other.sums);
        addAll(reached, other.reached);
        makeRoomForRepeats(other.repeats.length);
        addAll(repeats, other.repeats);
        addAll(claims, other.claims);
        addAll(reasons, other.reasons);
        addAll(shortfall, other.shortfall);
        addAll(lostBy, other.lostBy);
        latency.add(other.latency);
        completion.add(other.completion);
    }

    Measures measures(double goodputBits, long measuredNanos, boolean tooShort) {
        Map<Reason, Long> failures = Counts.byConstant(Reason.class, reasons);
        failures.remove(Reason.NONE);
        return new Measures(
                new Overall(
                        get(Sum.ASKED),
                        get(Sum.ASKED_AND_MADE),
                        Counts.byConstant(Shortfall.class, shortfall),
                        Counts.byConstant(LostBy.class, lostBy),
                        get(Sum.UNDER_WAY),
                        get(Sum.ASKED_MESSAGES),
                        get(Sum.TO_ALL)),
                new Measures.Messages(
                        get(Sum.REFUSED) + get(Sum.FINISHED) + get(Sum.PENDING),
                        get(Sum.REFUSED),
                        get(Sum.FINISHED),
                        get(Sum.PENDING),
                        get(Sum.COMPLETE),
                        get(Sum.UNHEARD),
                        Arrays.stream(reached).boxed().toList()),
                new Measures.Deliveries(
                        get(Sum.EXPECTED),
                        get(Sum.MADE),
                        get(Sum.DUPLICATES),
                        get(Sum.CORRUPT),
                        get(Sum.FALSE_CONFIRMED),
                        get(Sum.FALSE_PRESUMED)),
                Counts.byConstant(Claim.class, claims),
                failures,
                ratio(Sum.MADE, Sum.EXPECTED),
                mbps(goodputBits, measuredNanos),
                latency.summary(),
                completion.summary(),
                tooShort,
                ratio(Sum.CHANNEL_ACCESSES, Sum.FINISHED),
                ratio(Sum.DATA_FRAMES, Sum.FINISHED),
                Arrays.stream(repeats).boxed().toList());
    }

    static double mbps(double bits, long nanos) {
        return 1000.0 * bits / (double) Math.max(1, nanos);
    }

    private void makeRoomForRepeats(int length) {
        if (repeats.length < length) {
            repeats = Arrays.copyOf(repeats, length);
        }
    }

    private long get(Sum sum) {
        return sums[sum.ordinal()];
    }

    private @Nullable Double ratio(Sum dividend, Sum divisor) {
        return get(divisor) == 0 ? null : (double) get(dividend) / (double) get(divisor);
    }

    private static void addAll(long[] into, long[] from) {
        for (int i = 0; i < from.length; i++) {
            into[i] += from[i];
        }
    }
}
