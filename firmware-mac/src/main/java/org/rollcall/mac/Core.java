package org.rollcall.mac;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.link.Bss;
import org.rollcall.mac.neighbor.Neighbor;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Rates;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.queue.MessagePool;
import org.rollcall.mac.queue.MessageQueue;
import org.rollcall.mac.queue.QueuedMessage;
import org.rollcall.mac.receive.Receiver;
import org.rollcall.mac.support.Platform;

/** The parts that a station has on either kind of radio, wired together, and the face that they show to a protocol. */
abstract class Core implements Mac {
    final Platform platform;
    final Neighbors neighbors;
    final SequenceNumbers numbers;
    final MessagePool pool;
    final MessageQueue queue;

    /** Null between peers. */
    @Nullable
    Bss bss;

    private final StationListener listener;

    Core(Platform platform, StationListener listener) {
        this.platform = platform;
        this.listener = listener;
        neighbors = new Neighbors(platform.config, platform.counters);
        numbers = new SequenceNumbers(neighbors);
        pool = new MessagePool(platform, neighbors, numbers);
        queue = new MessageQueue(platform, neighbors, pool, listener);
    }

    abstract Receiver receiver();

    /** The line in which a message waits, once its next hop is known. */
    MessageQueue queueFor(QueuedMessage message) {
        return queue;
    }

    @Override
    public int largestFrameBytes() {
        return platform.largestFrameBytes;
    }

    @Override
    public int randomBits() {
        return platform.randomBits();
    }

    @Override
    public long address() {
        return platform.config.address;
    }

    @Override
    public long bssid() {
        return platform.bssid;
    }

    @Override
    public int associationId(long station) {
        return bss == null ? 0 : bss.associationId(station);
    }

    @Override
    public int sourceBytes() {
        return platform.sourceBytes;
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
    public Rate dataRate(long receiver) {
        return platform.dataRate(receiver);
    }

    @Override
    public Rates rates() {
        return platform.rates;
    }

    @Override
    public int dataRateKbps() {
        return dataRate(Address.BROADCAST).code();
    }

    @Override
    public int controlRateKbps() {
        return controlRate().code();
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
        return platform.maxMessages;
    }

    @Override
    public int blockAckWindow() {
        int most = CompressedBlockAck.mostBits(phy());
        return platform.config.blockAckWindow == 0 ? most : Math.min(platform.config.blockAckWindow, most);
    }

    @Override
    public boolean allocatesOnDemand() {
        return platform.config.allocatesOnDemand();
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
        return receiver().hasMessage(sender, group, sequenceNumber);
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
    public boolean accept(Frame data) {
        return data.receiver() == address()
                ? receiver().onPiggybacked(data)
                : receiver().onGroupFrame(data);
    }

    @Override
    public boolean wants(Frame data) {
        return receiver().wants(data);
    }

    @Override
    public void deliverWithSource(long sender, long destination, byte[] bytes, int offset, int length) {
        int end = length - platform.sourceBytes;
        if (end >= 0) {
            deliver(end == length ? sender : Address.read(bytes, offset + end), destination, bytes, offset, end);
        }
    }

    @Override
    public void deliver(long source, long destination, byte[] bytes, int offset, int length) {
        if (Address.isGroup(destination)) {
            count(Counter.GROUP_RECEIVED_FRAME);
        }
        listener.onDelivered(source, destination, bytes, offset, length);
    }
}
