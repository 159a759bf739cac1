package org.rollcall.mac.multicast.chain;

import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.ContentionFree;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.protocol.Timer;

/** What a coordinator and its pollable senders share: the channel, and the polling of their own members on it. */
abstract class PollingSender implements Sender, ChannelUser, Poller.Owner, Timer.Listener {
    final Mac mac;
    final Channel channel;
    final Timer timer;
    final Poller poller;
    final int sifsNanos;

    /** Of a CF-Poll or a Null frame. */
    final int bodilessNanos;

    /** A CF-End and the space before it. */
    final int closingNanos;

    /** The least that is worth handing over: a poll, a turn that is sure to get on, its Null frame, and the close. */
    final long grantNanos;

    /** In units of 1,024 µs. */
    final int periodUnits;

    PollingSender(Mac mac, Chain protocol) {
        this.mac = mac;
        channel = mac.newChannel(this);
        timer = mac.newTimer(this);
        poller = new Poller(mac, protocol, channel, this);
        sifsNanos = mac.phy().sifsNanos();
        bodilessNanos = mac.controlRate().airtimeNanos(Frames.DATA_OVERHEAD_BYTES);
        closingNanos = sifsNanos + Chain.airtimeNanos(mac, Frame.LONG_CONTROL_BYTES);
        grantNanos = 2L * (bodilessNanos + sifsNanos + mac.maxRoundTripNanos()) + Poller.leastNanos(mac) + closingNanos;
        periodUnits = (int)
                ((Math.max(protocol.periodNanos, grantNanos + sifsNanos) + Beacon.UNIT_NANOS - 1) / Beacon.UNIT_NANOS);
    }

    @Override
    public int wakeOn() {
        return poller.wakeOn();
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        poller.onCarrier(busy, atNanos);
    }

    @Override
    public void onDamaged(Reception reception) {
        poller.onDamaged(reception);
    }

    static boolean isBodiless(Frame frame, int kind, long receiver) {
        return frame.kind() == kind && frame.receiver() == receiver && frame.duration() == ContentionFree.DURATION;
    }
}
