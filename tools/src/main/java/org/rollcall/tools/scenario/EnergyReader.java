package org.rollcall.tools.scenario;

import org.rollcall.sim.scenario.PowerDraw;

/** Reads {@code energy}. */
final class EnergyReader {
    private static final double MAX_MILLIWATTS = 1e6;

    private EnergyReader() {}

    static PowerDraw read(Section root) {
        return root.find("energy")
                .map(setting -> setting.section("sending", "receiving", "idle"))
                .map(energy -> new PowerDraw(
                        milliwatts(energy, "sending", PowerDraw.ORDINARY.sendingMw()),
                        milliwatts(energy, "receiving", PowerDraw.ORDINARY.receivingMw()),
                        milliwatts(energy, "idle", PowerDraw.ORDINARY.idleMw())))
                .orElse(PowerDraw.ORDINARY);
    }

    /** Only nothing needs no unit, since watts and milliwatts are as likely as each other. */
    private static double milliwatts(Section energy, String state, double otherwise) {
        return energy.find(state)
                .map(power -> power.is("0") ? 0 : power.number(Unit.WATTS, 0, MAX_MILLIWATTS, "0 to 1000 W"))
                .orElse(otherwise);
    }
}
