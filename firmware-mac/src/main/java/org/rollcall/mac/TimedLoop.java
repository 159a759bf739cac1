package org.rollcall.mac;

import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Refusal;
import org.rollcall.hal.Wake;
import org.rollcall.mac.access.ChannelAccess;
import org.rollcall.mac.access.Nav;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.plain.Plain;
import org.rollcall.mac.protocol.Machine;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.queue.Dispatcher;
import org.rollcall.mac.receive.AnsweringReceiver;

/** The event loop of a timed radio, which at the end of a batch tells the radio which events must wake it. */
class TimedLoop extends EventLoop implements RadioListener {
    final Sender sender;

    private final Radio radio;
    private final AnsweringReceiver receiver;
    private final Nav nav;
    private final TimedBystander bystander;
    private final ChannelAccess access;
    private final Dispatcher dispatcher;
    private final Member member;

    private boolean isSubframe;

    TimedLoop(TimedCore core, Protocol protocol) {
        super(core);
        radio = core.radio;
        receiver = core.receiver;
        nav = core.nav;
        bystander = new TimedBystander(core, frame);
        access = core.access;

        Sender plain = new Plain().sender(core);
        sender = protocol.sender(core);
        member = protocol.member(core);
        dispatcher = new Dispatcher(core.queue, core.numbers, core.contender, core.unicast, plain, sender);
        dispatcher.sendResets(core, core.transfers);
        serve(new Machine[] {member, sender}, core.contender, sender.needsMembers());
    }

    @Override
    void startRadio() {
        radio.start(address, this);
    }

    @Override
    void stopRadio() {
        radio.stop();
    }

    @Override
    public void onBusy(long atNanos) {
        running = true;
        bystander.onBusy(atNanos);
        member.onCarrier(true, atNanos);
        sender.onCarrier(true, atNanos);
    }

    @Override
    public void onIdle(long atNanos) {
        running = true;
        bystander.onIdle(atNanos);
        member.onCarrier(false, atNanos);
        sender.onCarrier(false, atNanos);
    }

    @Override
    public void onReceiveStart(long atNanos) {
        bystander.onReceiveStart(atNanos);
        access.onReceiveStart(atNanos);
        member.onReceiveStart(atNanos);
        sender.onReceiveStart(atNanos);
    }

    @Override
    public void onReceived(byte[] bytes, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        beginReception(rate, rssiCentiDbm, startNanos, endNanos);
        bystander.onGoodFrame(endNanos);
        if (!frame.wrap(bytes, length).freeze()) {
            platform.counters.increment(Counter.UNREADABLE_FRAME);
            access.onUnreadable(endNanos);
            return;
        }
        // A beacon may bring a neighbour that a protocol is about to ask for. Any other frame's reply comes first.
        boolean isBeacon = frame.kind() == FrameKind.BEACON;
        if (discovery != null && isBeacon) {
            discovery.onFrame(frame, endNanos);
        }
        route(rate);
        if (discovery != null && !isBeacon) {
            discovery.onFrame(frame, endNanos);
        }
    }

    @Override
    public void onReceived(byte[] bytes, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos) {
        onReceived(bytes, length, platform.phy.rateUpToKbps(rateKbps), rssiCentiDbm, startNanos, endNanos);
    }

    @Override
    public void onSubframe(byte[] bytes, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        isSubframe = true;
        onReceived(bytes, length, rate, rssiCentiDbm, startNanos, endNanos);
        isSubframe = false;
    }

    @Override
    public void onAggregateEnd(long endNanos) {
        running = true;
        member.onAggregateEnd(this);
        sender.onAggregateEnd(this);
    }

    @Override
    public boolean isSubframe() {
        return isSubframe;
    }

    @Override
    public void onSubchannelFrame(
            int subchannel, byte[] bytes, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        beginReception(rate, rssiCentiDbm, startNanos, endNanos);
        if (!frame.wrap(bytes, length).freeze()) {
            platform.counters.increment(Counter.UNREADABLE_FRAME);
            return;
        }
        if (frame.receiver() != address) {
            nav.onOverheard(frame, rate, endNanos);
        }
        member.onSubchannelFrame(subchannel, frame, this);
        sender.onSubchannelFrame(subchannel, frame, this);
    }

    @Override
    public void onSubchannelFrame(
            int subchannel, byte[] bytes, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos) {
        onSubchannelFrame(
                subchannel, bytes, length, platform.phy.rateUpToKbps(rateKbps), rssiCentiDbm, startNanos, endNanos);
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        running = true;
        member.onTone(tone, present, atNanos);
        sender.onTone(tone, present, atNanos);
    }

    @Override
    public void onRssi(int centiDbm, long atNanos) {
        running = true;
        member.onRssi(centiDbm, atNanos);
        sender.onRssi(centiDbm, atNanos);
    }

    @Override
    public void onDamaged(int rssiCentiDbm, long startNanos, long endNanos) {
        beginReception(null, rssiCentiDbm, startNanos, endNanos);
        bystander.onDamaged(endNanos);
        member.onDamaged(this);
        sender.onDamaged(this);
        access.onUnreadable(endNanos);
    }

    @Override
    public void onTransmitted(long endNanos) {
        running = true;
        access.onTransmitted(endNanos);
    }

    @Override
    public void onRefused(Refusal refusal) {
        running = true;
        access.onRefused();
    }

    @Override
    public void onWake() {
        running = true;
        long now = platform.clock.nowNanos();
        if (access.deadlineNanos() <= now) {
            access.onRefused();
        }
        do {
            platform.timers.runDue(now);
            if (access.canReply()) {
                platform.rates.settle();
            }
            if (core.bss != null) {
                core.bss.run(now);
            }
            runQueues(now);
        } while (access.grantOrWait(now));
        if (stopped) {
            return;
        }
        platform.clock.setAlarm(
                Math.min(platform.timers.earliestNanos(), Math.min(queueDeadlineNanos(), access.deadlineNanos())));
        radio.wakeOn(Wake.OWN_FRAME
                | Wake.GROUP_FRAME
                | platform.timers.wakeOn()
                | access.wakeOn()
                | member.wakeOn()
                | sender.wakeOn());
        if (access.canReply() && discovery == null && !member.overhears() && !sender.overhears()) {
            radio.standBy(bystander);
        }
        running = false;
    }

    void runQueues(long nowNanos) {
        dispatcher.run(nowNanos);
    }

    long queueDeadlineNanos() {
        return dispatcher.deadlineNanos();
    }

    private void route(Rate rate) {
        long to = frame.receiver();
        if (to != address) {
            nav.onOverheard(frame, rate, endNanos);
        }
        if (access.onFrame(frame, this) || (core.bss != null && core.bss.onFrame(frame, this)) || isTakenByProtocol()) {
            return;
        }
        if (to == address) {
            onOwnFrame();
        } else if (Address.isGroup(to)) {
            receiver.onGroupFrame(frame);
        }
    }

    /** Both machines see the frame, whichever takes it. */
    private boolean isTakenByProtocol() {
        boolean byMember = member.onFrame(frame, this);
        boolean bySender = sender.onFrame(frame, this);
        return byMember || bySender;
    }

    void onOwnFrame() {
        receiver.onOwnFrame(frame, endNanos);
        if (VendorAction.is(frame, CodePoints.ACTION_SEQUENCE_RESET)) {
            long from = frame.transmitter();
            receiver.forget(from);
            member.onSequenceReset(from);
            sender.onSequenceReset(from);
        }
    }
}
