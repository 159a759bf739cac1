package org.rollcall.mac.multicast.rollcall.rate;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Flight;
import org.rollcall.mac.multicast.rollcall.repair.Status;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Rates;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;

/** Gives each group the rate that its members' answers call for. */
public final class AdaptiveRates extends GroupRates {
    /** The fastest mandatory rate. */
    private static final int FASTEST_CALL_KBPS = 24_000;

    /** More repairs than this would hold the group up too long at a slow rate. So large a lack moves the group's own rate. */
    private static final int MOST_SLOW_REPAIRS = 16;

    private final Survey survey;

    /** By group index. */
    private final Group[] groups;

    private final Rate[] ladder = new Rate[Rates.MOST_RUNGS];
    private final int[] nanos = new int[Rates.MOST_RUNGS];
    private long leftBehind;

    private static final class Group {
        final Climb climb = new Climb(Rates.MOST_RUNGS);
        final Rate[] ladder = new Rate[Rates.MOST_RUNGS];
        long address = Address.NONE;

        /** The length of its latest message. */
        int bytes;

        boolean doubtsTrial;
        int trialCall;
        int trialRung = Climb.NO_TRIAL;
    }

    public AdaptiveRates(Mac mac, Roll roll) {
        super(mac);
        survey = new Survey(roll);
        groups = new Group[mac.maxMessages() > 0 ? mac.groupIndexes() : 0];
        for (int index = 0; index < groups.length; index++) {
            groups[index] = new Group();
        }
    }

    @Override
    public long leftBehind() {
        return leftBehind;
    }

    @Override
    public Rate of(long destination) {
        Group group = find(destination);
        return group == null ? mac.dataRate(destination) : group.ladder[group.climb.rung()];
    }

    @Override
    public Rate of(Flight flight) {
        long destination = flight.outflow().destination();

        Group group = groups[flight.outflow().index()];
        int rungs = mac.rates().ladder(destination, ladder);
        if (group.address != destination
                || rungs != group.climb.rungs()
                || !ladder[rungs - 1].equals(group.ladder[rungs - 1])) {
            System.arraycopy(ladder, 0, group.ladder, 0, rungs);
            group.address = destination;
            group.climb.begin(rungs);
            group.trialRung = Climb.NO_TRIAL;
        }
        group.bytes = flight.codedBytes();
        int rung = group.climb.rung();
        int stalls = flight.repairs().codedDue() + flight.repairs().repeatsDue().count() > MOST_SLOW_REPAIRS
                ? 0
                : flight.stalls();
        return group.ladder[stalls == 0 ? rung : stalls == 1 ? rung / 2 : 0];
    }

    @Override
    public Rate callRate(long destination) {
        Rate data = of(destination);
        int kbps = data.isLegacy() ? Math.min(data.kbps(), FASTEST_CALL_KBPS) : data.mandatoryKbps();
        return kbps > mac.controlRate().kbps() ? mac.phy().rateUpToKbps(kbps) : mac.controlRate();
    }

    @Override
    public void onAnswer(Recipient member, Status status) {
        survey.onAnswer(member, status, mac.nowNanos());
    }

    @Override
    public void onSilence(Recipient member) {
        survey.onSilence(member);
    }

    @Override
    public void onPassed(Recipient member, Call call) {
        survey.onPassed(member, call);
    }

    @Override
    public @Nullable Rate trialBefore(Call call) {
        Group group = find(call.outflow().destination());
        if (group == null
                || !call.isFirst()
                || (group.trialRung != Climb.NO_TRIAL && group.trialCall == call.number())) {
            return null;
        }
        int rung = group.climb.trialRung();
        return rung == Climb.NO_TRIAL ? null : group.ladder[rung];
    }

    @Override
    public int trialBytes(Call call) {
        return groups[call.outflow().index()].bytes;
    }

    @Override
    public int onTrial(Call call, int frames) {
        Group group = groups[call.outflow().index()];
        group.trialCall = call.number();
        group.trialRung = group.climb.trialRung();
        return Math.max(1, (frames * group.climb.delivery() + Climb.ALL) / (2 * Climb.ALL));
    }

    @Override
    public boolean onFirstRound(Flight flight, Call call, boolean isContended) {
        Group group = find(flight.outflow().destination());
        if (group == null) {
            return false;
        }
        Climb climb = group.climb;
        int before = climb.rung();
        boolean hasAnswers = survey.take(flight, call, before == 0);
        leftBehind += (long) survey.leftBehind() * flight.messages();
        if (survey.hasGivenUp()) {
            // The way down was in vain, so what failed on it says nothing of the rates.
            climb.begin(climb.rungs());
            group.trialRung = Climb.NO_TRIAL;
        }
        if (!hasAnswers || survey.hasGivenUp()) {
            return climb.rung() != before;
        }
        climb.onLevel(survey.weakestDbm());
        int tried = group.trialCall == call.number() ? group.trialRung : Climb.NO_TRIAL;
        group.trialRung = Climb.NO_TRIAL;
        if (survey.isLost()) {
            climb.onLost();
        } else {
            for (int rung = 0; rung < climb.rungs(); rung++) {
                nanos[rung] = frameNanos(group.ladder[rung], group.bytes) + gapNanos(group.ladder[rung]);
            }
            climb.onWindow(flight.messages(), survey.delivery(), nanos, mac.nowNanos());
            if (tried != Climb.NO_TRIAL) {
                // Among contenders a trial may have collided, so only a second failure counts.
                group.doubtsTrial = isContended && !survey.hasPassed() && !group.doubtsTrial;
                if (!group.doubtsTrial) {
                    climb.onTrial(tried, survey.hasPassed());
                }
            }
        }
        return climb.rung() != before;
    }

    private @Nullable Group find(long destination) {
        int index = groups.length == 0 ? Mac.NO_GROUP : mac.groupIndex(destination);
        return index != Mac.NO_GROUP && groups[index].address == destination ? groups[index] : null;
    }
}
