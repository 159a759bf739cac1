package org.rollcall.mac.rate;

import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.neighbor.Neighbor;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.protocol.Aggregate;
import org.rollcall.mac.support.Platform;
import org.rollcall.mac.support.RateChoice;

/** Gives each neighbour a rate that it can read, and with rate control the best one. Each group gets one that suits all its members. */
public final class RateControl extends RateChoice {
    /** The frames in an aggregate to a group, at a rate that may well be too fast. */
    private static final int TRIAL_FRAMES = 4;

    private final Platform platform;
    private final Neighbors neighbors;
    private final Ladders ladders;
    private final boolean isAuto;
    private final int ownLimits;

    /** Of a station that nothing is known of. One that is told its neighbours is also told which of them differ from it. */
    private final int assumedLimits;

    /** By a neighbour's index. The last serves any station that the table of neighbours lacks. */
    private final Peer[] peers;

    // By a group's slot, as they were when last settled.
    private final int[] groupLimits;
    private final Rate[] groupRates;

    private final Rate[] scratch = new Rate[MOST_RUNGS];
    private final Rate unknownGroupRate;
    private boolean hasFeedback;
    private boolean hasNewLimits = true;
    private int settledChanges;

    private final class Peer {
        long address = Address.NONE;
        int limits;
        Rate settled = configured;
        final Minstrel minstrel = new Minstrel(platform.phy, platform.replyAirtimeNanos);

        void setLimits(int limits) {
            this.limits = limits;
            minstrel.begin(ladders.fill(limits, minstrel.ladder));
        }

        void settle() {
            settled = isAuto ? minstrel.bestRate() : fixedRate(minstrel.ladder, minstrel.rungs);
        }
    }

    private RateControl(Platform platform, Neighbors neighbors) {
        super(platform.config.dataRate(platform.phy));
        this.platform = platform;
        this.neighbors = neighbors;
        ladders = new Ladders(platform.phy);
        isAuto = platform.config.autoRate;
        ownLimits = PhyLimits.of(platform.phy);
        assumedLimits = platform.config.beaconIntervalNanos == 0 ? ownLimits : PhyLimits.of(Standard.DOT11A, 20, 1);
        peers = new Peer[platform.config.maxNeighbors + 1];
        for (int index = 0; index < peers.length; index++) {
            peers[index] = new Peer();
        }
        groupLimits = new int[neighbors.slotCount()];
        groupRates = new Rate[groupLimits.length];
        unknownGroupRate = groupRate(ownLimits);
        settle();
    }

    /** Takes over a station's choice of rates, if it has more to choose than the one rate of its settings. For start only. */
    public static void install(Platform platform, Neighbors neighbors) {
        if (platform.config.autoRate || platform.phy.standard().hasMcs()) {
            platform.rates = new RateControl(platform, neighbors);
        }
    }

    @Override
    public Rate dataRate(long receiver) {
        if (!Address.isGroup(receiver)) {
            return peer(receiver).settled;
        }
        int slot = slotOf(receiver);
        return slot == Neighbors.NO_SLOT ? unknownGroupRate : groupRates[slot];
    }

    @Override
    public void whenAuto(Runnable setUp) {
        if (isAuto()) {
            setUp.run();
        }
    }

    @Override
    public boolean isAuto() {
        return isAuto;
    }

    @Override
    public Rate slowestMemberRate(long group) {
        return isAuto ? lowestOfMembers(group, false) : dataRate(group);
    }

    @Override
    public Rate attemptRate(long receiver) {
        if (!isAuto) {
            return dataRate(receiver);
        }
        return Address.isGroup(receiver)
                ? lowestOfMembers(receiver, true)
                : peer(receiver).minstrel.nextRate();
    }

    @Override
    public int attemptFrames(long receiver) {
        if (isAuto && !Address.isGroup(receiver)) {
            return peer(receiver).minstrel.nextFrames();
        }
        boolean isTrial =
                isAuto && Ladders.difficulty(attemptRate(receiver)) > Ladders.difficulty(slowestMemberRate(receiver));
        return isTrial ? TRIAL_FRAMES : Aggregate.MOST_SUBFRAMES;
    }

    @Override
    public void onAttempt(long station, Rate rate, int nanos, int frames, int acknowledged) {
        if (isAuto && frames > 0) {
            peer(station).minstrel.onAttempt(rate, nanos, frames, acknowledged, platform.clock.nowNanos());
            hasFeedback = true;
        }
    }

    @Override
    public int ladder(long receiver, Rate[] into) {
        if (!isAuto) {
            return super.ladder(receiver, into);
        }
        return ladders.fill(Address.isGroup(receiver) ? limitsOf(receiver) : peer(receiver).limits, into);
    }

    @Override
    public void settle() {
        for (int index = 0; (hasFeedback || hasNewLimits) && index < peers.length; index++) {
            if (peers[index].address != Address.NONE) {
                peers[index].settle();
            }
        }
        if (hasNewLimits || settledChanges != neighbors.changes()) {
            int ofAll = commonLimits(neighbors.findGroup(Address.ALL_GROUPS), ownLimits);
            for (int slot = 0; slot < groupLimits.length; slot++) {
                groupLimits[slot] = commonLimits(slot, ofAll);
                groupRates[slot] = groupRate(groupLimits[slot]);
            }
        }
        hasFeedback = false;
        hasNewLimits = false;
        settledChanges = neighbors.changes();
    }

    @Override
    public boolean setLimits(long station, Standard standard, int widthMhz, int streams) {
        return setLimits(station, PhyLimits.of(standard, widthMhz, streams));
    }

    @Override
    public void learn(long station, Frame frame, int elementsOffset) {
        setLimits(station, CapabilityElements.read(frame, elementsOffset));
    }

    @Override
    public void describe(Frame frame) {
        if (frame.length() + descriptionBytes() <= frame.bytes().length) {
            CapabilityElements.append(frame, ownLimits);
        }
    }

    @Override
    public int descriptionBytes() {
        return CapabilityElements.bytes(ownLimits);
    }

    private boolean setLimits(long station, int limits) {
        if (neighbors.findOrAdd(station) == null) {
            return false;
        }
        Peer peer = peer(station);
        if (peer.limits != PhyLimits.common(limits, ownLimits)) {
            peer.setLimits(PhyLimits.common(limits, ownLimits));
            hasNewLimits = true;
        }
        return true;
    }

    private Peer peer(long station) {
        Neighbor neighbor = neighbors.find(station);
        Peer peer = peers[neighbor == null ? peers.length - 1 : neighbor.index()];
        if (peer.address != station) {
            peer.address = station;
            peer.setLimits(PhyLimits.common(assumedLimits, ownLimits));
            peer.settle();
        }
        return peer;
    }

    /** A group that has no slot has only the members of all groups. */
    private int slotOf(long group) {
        int slot = neighbors.findGroup(group);
        return slot == Neighbors.NO_SLOT ? neighbors.findGroup(Address.ALL_GROUPS) : slot;
    }

    private int limitsOf(long group) {
        int slot = slotOf(group);
        return slot == Neighbors.NO_SLOT ? ownLimits : groupLimits[slot];
    }

    private int commonLimits(int slot, int limits) {
        int common = limits;
        for (int index = 0; slot != Neighbors.NO_SLOT && index < neighbors.memberCount(slot); index++) {
            common = PhyLimits.common(common, peer(neighbors.member(slot, index).address()).limits);
        }
        return common;
    }

    /** Under rate control, the settings name the basic rate. */
    private Rate groupRate(int limits) {
        return fixedRate(scratch, ladders.fill(limits, scratch));
    }

    /** The rate of the settings, or its modulation with as much of its format, width and streams as the ladder has. */
    private Rate fixedRate(Rate[] ladder, int rungs) {
        if (configured.isLegacy()) {
            return configured;
        }
        int rung = rungs - 1;
        while (ladder[rung].mcs() > configured.mcs()) {
            rung--;
        }
        return ladder[ladder[0].isLegacy() ? Ladders.rungUpTo(2 * configured.mcs(), ladder, rungs) : rung];
    }

    /** With no member, or for one that nothing was sent to, there is nothing to go by but the basic rate. */
    private Rate lowestOfMembers(long group, boolean withTrials) {
        int lowest = Math.min(
                lowestDifficulty(slotOf(group), dataRate(group), withTrials),
                lowestDifficulty(neighbors.findGroup(Address.ALL_GROUPS), dataRate(group), withTrials));
        return lowest == Integer.MAX_VALUE
                ? dataRate(group)
                : scratch[Ladders.rungUpTo(lowest, scratch, ladders.fill(limitsOf(group), scratch))];
    }

    private int lowestDifficulty(int slot, Rate basic, boolean withTrials) {
        int lowest = Integer.MAX_VALUE;
        for (int index = 0; slot != Neighbors.NO_SLOT && index < neighbors.memberCount(slot); index++) {
            Minstrel minstrel = peer(neighbors.member(slot, index).address()).minstrel;
            Rate known = minstrel.hasFeedback() ? minstrel.bestRate() : basic;
            lowest = Math.min(lowest, Ladders.difficulty(withTrials ? minstrel.nextRate() : known));
        }
        return lowest;
    }
}
