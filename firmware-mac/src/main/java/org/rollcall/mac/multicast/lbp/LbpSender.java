package org.rollcall.mac.multicast.lbp;

import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.family.leader.LeaderSender;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;

/** Appoints a group's first member as its leader. When a leader leaves or falls silent, it calls an election. */
final class LbpSender extends LeaderSender implements Election.Listener {
    private final Election election;

    /** By the index of a group: whether its first member has been tried. */
    private final boolean[] triedFirst;

    LbpSender(Mac mac, RtsOptions options, int patience) {
        super(mac, options, patience);
        election = new Election(mac, this);
        triedFirst = new boolean[mac.groupIndexes()];
    }

    @Override
    protected void contendWithLeader() {
        int group = groupIndex();
        if (leader(group) != Address.NONE) {
            channel().request();
        } else if (triedFirst[group]) {
            election.call(message().destination());
        } else {
            triedFirst[group] = true;
            election.appoint(message().destination(), openMemberFrom(0));
        }
    }

    @Override
    protected void onLeaderSilent() {
        setLeader(groupIndex(), Address.NONE);
    }

    @Override
    public void onElected(long leader) {
        setLeader(groupIndex(), leader);
        channel().request();
    }

    @Override
    public void onNobodyElected() {
        spendRound();
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (VendorAction.is(frame, CodePoints.ACTION_JOIN)) {
            election.onJoin(frame);
        } else if (VendorAction.is(frame, CodePoints.ACTION_LEAVE)) {
            int group = mac.groupIndex(frame.receiver());
            if (group != Mac.NO_GROUP && frame.transmitter() == leader(group)) {
                setLeader(group, Address.NONE);
            }
        }
        return false;
    }

    @Override
    public void onWithdrawn(Message message) {
        super.onWithdrawn(message);
        election.abandon();
    }

    @Override
    public void onGroupIndexReused(int index) {
        super.onGroupIndexReused(index);
        triedFirst[index] = false;
    }
}
