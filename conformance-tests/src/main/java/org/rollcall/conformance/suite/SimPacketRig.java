package org.rollcall.conformance.suite;

import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.conformance.kit.PacketRadioRig;
import org.rollcall.conformance.rig.BareMedium;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketRadio;
import org.rollcall.sim.packet.SimPacketRadio;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.physics.Propagation;

/** The simulator's packet radios, for the kit. They delay, reorder, double and drop, as the contract lets them. */
public class SimPacketRig implements PacketRadioRig {

    private static final PacketCard ROUGH = new PacketCard(1_000_000, 3_000_000, 250, 256, 0.1, 0.1);
    private static final int RADIOS = 3;

    private final BareMedium air = new BareMedium(RADIOS, new Propagation.Disk(250, 250), List.of(), frame -> {});
    private final List<SimPacketRadio> radios;

    public SimPacketRig() {
        this(ROUGH);
    }

    SimPacketRig(PacketCard card) {
        radios = IntStream.range(0, RADIOS)
                .mapToObj(air.medium()::radio)
                .map(timed -> new SimPacketRadio(card, timed.packetSeed(), timed, timed))
                .toList();
    }

    @Override
    public int radios() {
        return RADIOS;
    }

    @Override
    public PacketRadio radio(int index) {
        return radios.get(index);
    }

    @Override
    public Clock clock(int index) {
        return radios.get(index);
    }

    @Override
    public void command(int index, Runnable commands) {
        air.step(index, commands);
    }

    @Override
    public void advance(long nanos) {
        air.runUntil(air.nowNanos() + nanos);
    }
}
