package org.rollcall.mac;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.RadioExtras;
import org.rollcall.hal.Rate;
import org.rollcall.mac.access.ChannelAccess;
import org.rollcall.mac.access.Contender;
import org.rollcall.mac.access.ContentionWindow;
import org.rollcall.mac.access.MediumState;
import org.rollcall.mac.access.Nav;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.neighbor.Neighbor;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.protocol.Unicast;
import org.rollcall.mac.queue.MessagePool;
import org.rollcall.mac.queue.MessageQueue;
import org.rollcall.mac.queue.QueuedMessage;
import org.rollcall.mac.receive.Receiver;
import org.rollcall.mac.support.Platform;
import org.rollcall.mac.unicast.Transfers;
import org.rollcall.mac.unicast.UnicastSender;

/** The parts that all of a station's machines share, wired together, and the face that they show to a protocol. */
final class Core implements Mac {
    final Platform platform;
    final Neighbors neighbors;
    final SequenceNumbers numbers;
    final MessageQueue queue;
    final Nav nav;
    final MediumState medium;
    final ChannelAccess access;
    final Contender contender;
    final Receiver receiver;
    final UnicastSender unicast;

    private final Transfers transfers;
    private final StationListener listener;

    Core(Platform platform, StationListener listener) {
        this.platform = platform;
        this.listener = listener;
        neighbors = new Neighbors(platform.config, platform.counters);
        numbers = new SequenceNumbers(neighbors);
        queue = new MessageQueue(platform, neighbors, new MessagePool(platform, neighbors, numbers), listener);
        nav = new Nav(platform.phy, platform.replyAirtimeNanos);
        medium = new MediumState(platform, nav, neighbors.maxRoundTripNanos());
        access = new ChannelAccess(platform, medium, neighbors.maxRoundTripNanos(), queue);
        Phy phy = platform.phy;
        ContentionWindow window =
                new ContentionWindow(phy.minContentionWindow(), phy.maxContentionWindow(), platform.config);
        contender = access.newContender(window, phy.difsNanos(), queue);
        transfers = new Transfers(platform, contender, window);
        receiver = new Receiver(platform, access, neighbors, listener);
        unicast = new UnicastSender(platform, transfers);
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
    public Rate dataRate(long receiver) {
        return platform.dataRate(receiver);
    }

    @Override
    public int dataRateKbps() {
        return dataRate(Address.BROADCAST).kbps();
    }

    @Override
    public int controlRateKbps() {
        return controlRate().kbps();
    }

    @Override
    public Rate controlRate() {
        return platform.controlRate;
    }

    @Override
    public int replyAirtimeNanos() {
        return platform.replyAirtimeNanos;
    }

    @Override
    public int dataAirtimeNanos(int length) {
        return dataAirtimeNanos(Address.BROADCAST, length);
    }

    @Override
    public RadioExtras radio() {
        return platform.radio;
    }

    @Override
    public int maxRoundTripNanos() {
        return neighbors.maxRoundTripNanos();
    }

    @Override
    public int doubleRangeLossCentiDb() {
        return platform.config.doubleRangeLossCentiDb;
    }

    @Override
    public int rangeCentimetres() {
        return platform.config.rangeCentimetres;
    }

    @Override
    public long coordinator() {
        return platform.config.coordinator;
    }

    @Override
    public int maxMessages() {
        return platform.config.queueCapacity;
    }

    @Override
    public int maxMessageBytes() {
        return platform.config.maxMessageBytes;
    }

    @Override
    public void count(Counter counter) {
        platform.counters.increment(counter);
    }

    @Override
    public @Nullable Message borrowUnicast(long receiver, int maxLength) {
        return unicast.lend(receiver, maxLength);
    }

    @Override
    public void returnUnicast(boolean acknowledged) {
        unicast.takeBack(acknowledged);
    }

    @Override
    public boolean wasRestarted() {
        return platform.config.restarted;
    }

    @Override
    public int maxNeighbors() {
        return platform.config.maxNeighbors;
    }

    @Override
    public int maxSources() {
        return platform.config.duplicateEntries;
    }

    @Override
    public int groupIndexes() {
        return neighbors.slotCount();
    }

    @Override
    public int groupIndex(long group) {
        return neighbors.findGroup(group);
    }

    @Override
    public int random(int bound) {
        return platform.random(bound);
    }

    @Override
    public Channel newChannel(ChannelUser user) {
        return contender.newChannel(user);
    }

    @Override
    public Unicast newUnicast(Unicast.Listener listener) {
        return transfers.newUnicast(listener);
    }

    @Override
    public Timer newTimer(Timer.Listener listener) {
        return platform.timers.add(listener);
    }

    @Override
    public boolean isMemberOf(long group) {
        return neighbors.isMemberOf(group);
    }

    @Override
    public int otherMembers(long group, long except) {
        int slot = neighbors.findGroup(group);
        int all = neighbors.findGroup(Address.ALL_GROUPS);
        int count = slot == Neighbors.NO_SLOT ? 0 : neighbors.memberCount(slot);
        for (int i = 0; all != Neighbors.NO_SLOT && i < neighbors.memberCount(all); i++) {
            count += slot != Neighbors.NO_SLOT && neighbors.member(all, i).receives(slot) ? 0 : 1;
        }
        Neighbor left = neighbors.find(except);
        return count - (left != null && neighbors.isReceiver(left, slot) ? 1 : 0);
    }

    @Override
    public boolean hasMessage(long sender, long group, int sequenceNumber) {
        return receiver.hasMessage(sender, group, sequenceNumber);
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
    public Frame writeActionHeader(Frame into, long receiver) {
        int number = numbers.takeForAction(neighbors.find(receiver));
        return Frames.header(into, FrameKind.ACTION, receiver, address(), bssid(), number);
    }

    @Override
    public boolean canReply() {
        return access.canReply();
    }

    @Override
    public void reply(Frame frame, Rate rate, long startNanos) {
        access.reply(frame, rate, startNanos);
    }

    @Override
    public void reply(Frame frame, int rateKbps, long startNanos) {
        reply(frame, platform.phy.rateOfKbps(rateKbps), startNanos);
    }

    @Override
    public void answer(int kind, long to, Frame request, long endNanos) {
        receiver.answer(kind, to, request, endNanos);
    }

    @Override
    public void replyOn(int subchannel, Frame frame, Rate rate, long startNanos) {
        access.replyOn(subchannel, frame, rate, startNanos);
    }

    @Override
    public void replyOn(int subchannel, Frame frame, int rateKbps, long startNanos) {
        replyOn(subchannel, frame, platform.phy.rateOfKbps(rateKbps), startNanos);
    }

    @Override
    public void cancelReply() {
        access.cancelReply();
    }

    @Override
    public boolean accept(Frame data) {
        return data.receiver() == address() ? receiver.onPiggybacked(data) : receiver.onGroupFrame(data);
    }

    @Override
    public boolean wants(Frame data) {
        return receiver.wants(data);
    }

    @Override
    public void deliver(long source, long destination, byte[] bytes, int offset, int length) {
        count(Counter.GROUP_RECEIVED_FRAME);
        listener.onDelivered(source, destination, bytes, offset, length);
    }
}
