package org.rollcall.conformance.suite;

import java.util.List;
import org.rollcall.conformance.kit.RadioRig;
import org.rollcall.conformance.rig.BareMedium;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.Standard;
import org.rollcall.sim.physics.Propagation;

/** The simulator's radios, for the HAL kit. */
public class SimRig implements RadioRig {
    final BareMedium air = new BareMedium(
            Phy.of(Standard.DOT11AX, 40, 2, 800),
            2,
            new Propagation.Disk(250, 250),
            List.of(Capability.values()),
            frame -> {});

    @Override
    public Radio radio(int index) {
        return air.medium().radio(index);
    }

    @Override
    public Clock clock(int index) {
        return air.medium().radio(index);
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
