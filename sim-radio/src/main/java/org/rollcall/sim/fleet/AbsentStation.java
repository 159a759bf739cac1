package org.rollcall.sim.fleet;

import org.rollcall.hal.Standard;
import org.rollcall.host.node.HostPort;
import org.rollcall.host.node.StationSetup;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.medium.Driver;
import org.rollcall.sim.medium.SimRadio;

/** Stands for a station whose process is not there. Requests come to nothing, and a step switches the radio off. */
final class AbsentStation implements HostPort, Driver {
    private final SimRadio radio;

    AbsentStation(SimRadio radio) {
        this.radio = radio;
    }

    @Override
    public void beginStep(long nowNanos) {
        radio.stop();
    }

    @Override
    public boolean endStep() {
        return false;
    }

    @Override
    public void awaitAnswer() {}

    @Override
    public void boot(StationSetup setup) {}

    @Override
    public void stop() {}

    @Override
    public void setPosition(int xCentimetres, int yCentimetres) {}

    @Override
    public void addNeighbor(long address, int xCentimetres, int yCentimetres) {}

    @Override
    public void setNeighborPhy(long address, Standard standard, int widthMhz, int streams) {}

    @Override
    public void setMember(long station, long group, boolean member) {}

    @Override
    public void send(int id, long destination, byte[] bytes, int length, SendOptions options) {}

    @Override
    public void setElsewhere(long station) {}

    @Override
    public void relay(long source, long destination, byte[] bytes) {}

    @Override
    public void reportCounters() {}
}
