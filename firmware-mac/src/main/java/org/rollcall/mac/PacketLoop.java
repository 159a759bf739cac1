package org.rollcall.mac;

import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.mac.access.PacketAccess;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.plain.Plain;
import org.rollcall.mac.multicast.rollcall.Rollcall;
import org.rollcall.mac.protocol.Machine;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.queue.Dispatcher;

/** The event loop of a packet radio, which at each wake gives the radio frames for as long as it has room. */
final class PacketLoop extends EventLoop implements PacketListener {
    /** The clock stands still during a wake, so a radio that always has room must not make one last for ever. */
    static final int MOST_TURNS_IN_A_WAKE = 1024;

    private final PacketRadio radio;
    private final PacketAccess access;
    private final Dispatcher dispatcher;

    PacketLoop(PacketCore core, Protocol protocol) {
        super(core);
        radio = core.radio;
        access = core.access;

        // Only rollcall's frames have the numbers that a packet radio needs, so they carry plain and unicast messages
        // too.
        boolean isPlain = protocol instanceof Plain;
        Protocol own = isPlain ? Rollcall.carrier(core) : protocol;
        Sender sender = own.packetSender(core);
        Member member = own.packetMember(core);
        Sender carrier = sender;
        Machine[] halves = {member, sender};
        if (!sender.carriesAll()) {
            Protocol beside = Rollcall.carrier(core);
            carrier = beside.packetSender(core);
            halves = new Machine[] {member, sender, beside.packetMember(core), carrier};
        }
        if (isPlain) {
            core.queue.sendAllGroupsPlain();
        }
        dispatcher = new Dispatcher(core.queue, core.numbers, access, carrier, carrier, sender);
        serve(halves, access, !isPlain && sender.needsMembers());
        if (discovery != null) {
            discovery.allowForPacketRadio();
        }
    }

    @Override
    void startRadio() {
        radio.start(address, this);
    }

    @Override
    void stopRadio() {
        access.stop();
    }

    @Override
    public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
        long now = platform.clock.nowNanos();
        beginReception(null, rssiCentiDbm, now, now);
        if (!frame.wrap(bytes, length).freeze()) {
            platform.counters.increment(Counter.UNREADABLE_FRAME);
            return;
        }
        // Some links hand a station its own frames, and a card in monitor mode hands up everybody's control frames.
        if (!frame.hasSequenceControl() || frame.transmitter() == address || Address.isGroup(frame.transmitter())) {
            return;
        }
        if (discovery != null) {
            discovery.onFrame(frame, now);
        }
        boolean isTaken = false;
        for (Machine machine : machines) {
            isTaken |= !stopped && machine.onFrame(frame, this);
        }
        if (!isTaken && !stopped && frame.address3() == core.bssid()) {
            core.accept(frame);
        }
    }

    @Override
    public void onWake() {
        if (stopped) {
            return;
        }
        running = true;
        long now = platform.clock.nowNanos();
        int turns = 0;
        platform.rates.settle();
        do {
            platform.timers.runDue(now);
            dispatcher.run(now);
        } while (!stopped && ++turns <= MOST_TURNS_IN_A_WAKE && access.grant(now));
        if (!stopped) {
            long dueNanos = Math.min(platform.timers.earliestNanos(), dispatcher.deadlineNanos());
            platform.clock.setAlarm(turns > MOST_TURNS_IN_A_WAKE ? now : dueNanos);
        }
        running = false;
    }
}
