package org.rollcall.mac.multicast.lbp;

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
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.protocol.Unicast;

/** Finds a leader for one group at a time. It calls on the members to join, and appoints the first that does. */
final class Election implements ChannelUser, Unicast.Listener, Timer.Listener {
    /** Told once how each election or appointment ended, unless it was abandoned. */
    interface Listener {
        void onElected(long leader);

        void onNobodyElected();
    }

    private enum State {
        IDLE,
        /** The call is waiting for the channel, or on the air. */
        CALLING,
        AWAIT_JOIN,
        APPOINTING
    }

    /** An election lasts long enough for this many members' frames to collide before one gets through. */
    private static final int FRAMES_AN_ELECTION = 16;

    private final Mac mac;
    private final Listener listener;
    private final Channel channel;
    private final Unicast unicast;
    private final Timer timer;
    private final Frame header = Frames.newHeader();
    private final byte[] body = new byte[VendorAction.PREFIX_BYTES + Address.BYTES];
    private final long electionNanos;

    private State state = State.IDLE;
    private long group;
    private long candidate;

    Election(Mac mac, Listener listener) {
        this.mac = mac;
        this.listener = listener;
        channel = mac.newChannel(this);
        unicast = mac.newUnicast(this);
        timer = mac.newTimer(this);
        Phy phy = mac.phy();
        int joinNanos = mac.controlRate().airtimeNanos(Frames.managementAirBytes(VendorAction.PREFIX_BYTES));
        electionNanos = (long) phy.minContentionWindow() * phy.slotNanos()
                + (long) FRAMES_AN_ELECTION * (joinNanos + phy.eifsNanos());
    }

    void call(long group) {
        this.group = group;
        enter(State.CALLING);
        channel.request();
    }

    void appoint(long group, long member) {
        candidate = member;
        enter(State.APPOINTING);
        VendorAction.writePrefix(body, CodePoints.ACTION_APPOINT);
        Address.write(body, VendorAction.PREFIX_BYTES, group);
        unicast.send(mac.writeActionHeader(header, member), body, body.length, mac.controlRate(), 0);
    }

    void abandon() {
        if (state == State.APPOINTING) {
            unicast.abandon();
        }
        channel.withdraw();
        enter(State.IDLE);
    }

    void onJoin(Frame join) {
        long member = join.transmitter();
        if (state == State.AWAIT_JOIN
                && join.receiver() == group
                && !Address.isGroup(member)
                && member != mac.address()) {
            appoint(group, member);
        }
    }

    @Override
    public void onGranted(long startNanos) {
        VendorAction.writePrefix(body, CodePoints.ACTION_ELECTION);
        mac.writeActionHeader(header, group);
        channel.transmit(header, body, 0, VendorAction.PREFIX_BYTES, mac.controlRate(), startNanos);
    }

    @Override
    public void onSent(long endNanos) {
        channel.release(NextWindow.KEEP);
        enter(State.AWAIT_JOIN);
        timer.set(endNanos + electionNanos);
    }

    @Override
    public void onTimer() {
        enter(State.IDLE);
        listener.onNobodyElected();
    }

    @Override
    public void onDone(boolean acknowledged) {
        enter(State.IDLE);
        if (acknowledged) {
            listener.onElected(candidate);
        } else {
            listener.onNobodyElected();
        }
    }

    /** No state inherits another's deadline. */
    private void enter(State next) {
        state = next;
        timer.cancel();
    }
}
