package org.rollcall.mac;

import org.rollcall.hal.Phy;
import org.rollcall.mac.access.Backoff;
import org.rollcall.mac.access.ChannelAccess;
import org.rollcall.mac.access.ContentionWindow;
import org.rollcall.mac.access.Nav;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.protocol.Unicast;
import org.rollcall.mac.queue.MessageQueue;
import org.rollcall.mac.queue.QueuedMessage;
import org.rollcall.mac.receive.Receiver;
import org.rollcall.mac.support.Platform;
import org.rollcall.mac.unicast.Transfer;

/** The parts that all of a station's machines share, wired together, and the face that they show to a protocol. */
final class Core implements Mac {
    final Platform platform;
    final Neighbors neighbors;
    final SequenceNumbers numbers;
    final MessageQueue queue;
    final Nav nav;
    final ContentionWindow window;
    final Backoff backoff;
    final ChannelAccess access;
    final Receiver receiver;

    private final StationListener listener;

    Core(Platform platform, StationListener listener) {
        this.platform = platform;
        this.listener = listener;
        neighbors = new Neighbors(platform.config, platform.counters);
        numbers = new SequenceNumbers(neighbors);
        queue = new MessageQueue(platform, neighbors, numbers, listener);
        nav = new Nav(platform.phy, platform.replyAirtimeNanos);
        window = new ContentionWindow(platform.phy, platform.config);
        backoff = new Backoff(platform, nav, window);
        access = new ChannelAccess(platform, backoff, window, neighbors.maxRoundTripNanos(), queue);
        receiver = new Receiver(platform, access, nav, neighbors, listener);
    }

    @Override
    public long address() {
        return platform.config.address;
    }

    @Override
    public long bssid() {
        return platform.config.bssid;
    }

    @Override
    public long nowNanos() {
        return platform.clock.nowNanos();
    }

    @Override
    public Phy phy() {
        return platform.phy;
    }

    @Override
    public int leadNanos() {
        return platform.leadNanos;
    }

    @Override
    public int dataRateKbps() {
        return platform.dataRateKbps;
    }

    @Override
    public int controlRateKbps() {
        return platform.controlRateKbps;
    }

    @Override
    public int random(int bound) {
        return platform.random(bound);
    }

    @Override
    public Channel newChannel(ChannelUser user) {
        return access.newChannel(user);
    }

    @Override
    public Unicast newUnicast(Unicast.Listener listener) {
        return new Transfer(platform, access, window, listener);
    }

    @Override
    public Timer newTimer(Timer.Listener listener) {
        return platform.timers.add(listener);
    }

    @Override
    public boolean isMemberOf(long group) {
        return neighbors.hasJoined(group);
    }

    @Override
    public boolean isNavClearFor(long station) {
        return nav.isClearFor(station, nowNanos());
    }

    @Override
    public Frame writeDataHeader(Frame into, Message message) {
        return ((QueuedMessage) message).writeDataHeader(into);
    }

    @Override
    public boolean canReply() {
        return access.canReply();
    }

    @Override
    public void reply(Frame frame, int rateKbps, long startNanos) {
        access.reply(frame, rateKbps, startNanos);
    }

    @Override
    public void cancelReply() {
        access.cancelReply();
    }

    @Override
    public boolean accept(Frame data) {
        return receiver.onGroupFrame(data);
    }

    @Override
    public void deliver(long source, long destination, byte[] bytes, int offset, int length) {
        listener.onDelivered(source, destination, bytes, offset, length);
    }
}
