package org.rollcall.mac.multicast.rollcall.rate;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Flight;
import org.rollcall.mac.protocol.Aggregate;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Rates;
import org.rollcall.mac.window.Roll;

/** The rate of each group that a station sends to. Under rate control it follows what the members report. */
public final class GroupRates {
    /** From this round on, repairs go at a rate half as far up the ladder, and from the next at the slowest. */
    private static final int FALLBACK_ROUND = 2;

    private final Mac mac;
    private final Survey survey;

    /** By group index; none without rate control. */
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

        int trialCall;
        int trialRung = Climb.NO_TRIAL;
    }

    public GroupRates(Mac mac, Roll roll) {
        this.mac = mac;
        survey = new Survey(roll);
        groups = new Group[mac.rates().isAuto() && mac.maxMessages() > 0 ? mac.groupIndexes() : 0];
        for (int index = 0; index < groups.length; index++) {
            groups[index] = new Group();
        }
    }

    /** The time that one more frame with such a body takes in a burst. */
    public static int frameNanos(Mac mac, Rate rate, int bodyBytes) {
        return mac.aggregateBytes(rate) > 0
                ? Aggregate.subframeNanos(rate, Frames.headerBytes() + Frames.QOS_BYTES + bodyBytes)
                : rate.airtimeNanos(bodyBytes + Frames.DATA_OVERHEAD_BYTES);
    }

    public Survey survey() {
        return survey;
    }

    /** The deliveries that were asked of members for which the rate was too fast, and was kept so. */
    public long leftBehind() {
        return leftBehind;
    }

    public Rate of(long destination) {
        Group group = find(destination);
        return group == null ? mac.dataRate(destination) : group.ladder[group.climb.rung()];
    }

    /** The rate for a window's next frames. Members may have come or gone, so ask before each burst. */
    public Rate of(Flight flight) {
        long destination = flight.outflow().destination();
        if (groups.length == 0) {
            return mac.dataRate(destination);
        }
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
        return group.ladder[flight.rounds() < FALLBACK_ROUND ? rung : flight.rounds() == FALLBACK_ROUND ? rung / 2 : 0];
    }

    /** The rate that is to be tried before a call, or null. */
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

    /** The length of a trial's frames, which is that of the group's messages. */
    public int trialBytes(Call call) {
        return groups[call.outflow().index()].bytes;
    }

    /** The trial is going out, as so many frames. Returns how many a member must hear: half of what the worst gets now. */
    public int onTrial(Call call, int frames) {
        Group group = groups[call.outflow().index()];
        group.trialCall = call.number();
        group.trialRung = group.climb.trialRung();
        return Math.max(1, (frames * group.climb.delivery() + Climb.ALL) / (2 * Climb.ALL));
    }

    /** Takes in the answers to a window's first call. Returns whether the group's rate has changed. */
    public boolean onFirstRound(Flight flight, Call call) {
        Group group = find(flight.outflow().destination());
        if (group == null || !survey.take(flight, call, group.climb.rung() == 0)) {
            return false;
        }
        leftBehind += (long) survey.leftBehind() * flight.messages();
        Climb climb = group.climb;
        int before = climb.rung();
        if (survey.isLost()) {
            climb.onLost();
        } else {
            for (int rung = 0; rung < climb.rungs(); rung++) {
                nanos[rung] = frameNanos(mac, group.ladder[rung], group.bytes) + gapNanos(group.ladder[rung]);
            }
            climb.onWindow(flight.messages(), survey.delivery(), nanos, mac.nowNanos());
        }
        if (group.trialRung != Climb.NO_TRIAL && group.trialCall == call.number() && climb.rung() == before) {
            climb.onTrial(group.trialRung, survey.hasPassed());
        }
        group.trialRung = Climb.NO_TRIAL;
        return climb.rung() != before;
    }

    /** What parts two frames of a burst. */
    public int gapNanos(Rate rate) {
        return mac.aggregateBytes(rate) > 0 ? 0 : mac.phy().sifsNanos();
    }

    private @Nullable Group find(long destination) {
        int index = groups.length == 0 ? Mac.NO_GROUP : mac.groupIndex(destination);
        return index != Mac.NO_GROUP && groups[index].address == destination ? groups[index] : null;
    }
}
