package org.rollcall.mac.family.feedback;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.protocol.Unicast;

/**
 * LBP, at the sender. It appoints a group's first member. When a leader leaves or falls silent, it calls an election,
 * and appoints the first member that then asks to join.
 */
final class Elections extends Leaders implements ChannelUser, Unicast.Listener, Timer.Listener {
    /** An election lasts long enough for this many members' frames to collide before one gets through. */
    private static final int FRAMES_AN_ELECTION = 16;

    private enum State {
        IDLE,
        /** The call is waiting for the channel, or on the air. */
        CALLING,
        AWAIT_JOIN,
        APPOINTING
    }

    private final Channel channel;
    private final Unicast unicast;
    private final Timer timer;
    private final Frame header = Frames.newHeader();
    private final byte[] body = new byte[VendorAction.PREFIX_BYTES + Address.BYTES];
    /** By the index of a group: whether its first leader has been tried. */
    private final boolean[] founded;

    private final long electionNanos;
    private State state = State.IDLE;
    private long candidate;

    Elections(Mac mac, RoundSender rounds, int patience) {
        super(mac, rounds, patience);
        channel = mac.newChannel(this);
        unicast = mac.newUnicast(this);
        timer = mac.newTimer(this);
        founded = new boolean[mac.groupIndexes()];
        Phy phy = mac.phy();
        int joinNanos = mac.controlRate().airtimeNanos(Frames.managementAirBytes(VendorAction.PREFIX_BYTES));
        electionNanos = (long) phy.minContentionWindow() * phy.slotNanos()
                + (long) FRAMES_AN_ELECTION * (joinNanos + phy.eifsNanos());
    }

    @Override
    void beginRound() {
        int group = groupIndex();
        state = State.IDLE;
        if (leader(group) != Address.NONE) {
            rounds.channel().request();
        } else if (founded[group]) {
            state = State.CALLING;
            channel.request();
        } else {
            founded[group] = true;
            appoint(openMemberFrom(0));
        }
    }

    @Override
    void forget(int group) {
        super.forget(group);
        founded[group] = false;
    }

    @Override
    void replace() {
        setLeader(groupIndex(), Address.NONE);
    }

    @Override
    void withdraw() {
        if (state == State.APPOINTING) {
            unicast.abandon();
        }
        channel.withdraw();
        timer.cancel();
        state = State.IDLE;
    }

    @Override
    void onFrame(Frame frame) {
        boolean joins = VendorAction.is(frame, CodePoints.ACTION_JOIN);
        int group = joins || VendorAction.is(frame, CodePoints.ACTION_LEAVE)
                ? mac.groupIndex(frame.receiver())
                : Mac.NO_GROUP;
        if (group == Mac.NO_GROUP || Address.isGroup(frame.transmitter()) || frame.transmitter() == mac.address()) {
            return;
        }
        if (joins && state == State.AWAIT_JOIN && group == groupIndex()) {
            timer.cancel();
            appoint(frame.transmitter());
        } else if (!joins && frame.transmitter() == leader(group)) {
            setLeader(group, Address.NONE);
        }
    }

    @Override
    public void onGranted(long startNanos) {
        VendorAction.writePrefix(body, CodePoints.ACTION_ELECTION);
        mac.writeActionHeader(header, rounds.message().destination());
        channel.transmit(header, body, 0, VendorAction.PREFIX_BYTES, mac.controlRate(), startNanos);
    }

    @Override
    public void onSent(long endNanos) {
        channel.release(NextWindow.KEEP);
        state = State.AWAIT_JOIN;
        timer.set(endNanos + electionNanos);
    }

    @Override
    public void onTimer() {
        onFailure();
    }

    @Override
    public void onDone(boolean acknowledged) {
        if (acknowledged) {
            setLeader(groupIndex(), candidate);
            beginRound();
        } else {
            onFailure();
        }
    }

    private void appoint(long member) {
        state = State.APPOINTING;
        candidate = member;
        VendorAction.writePrefix(body, CodePoints.ACTION_APPOINT);
        Address.write(body, VendorAction.PREFIX_BYTES, rounds.message().destination());
        unicast.send(mac.writeActionHeader(header, member), body, body.length, mac.controlRate(), 0);
    }

    private void onFailure() {
        state = State.IDLE;
        rounds.spendRound();
    }
}
