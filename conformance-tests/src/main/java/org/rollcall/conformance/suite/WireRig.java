package org.rollcall.conformance.suite;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.conformance.rig.Reports;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Radio;
import org.rollcall.host.Catalog;
import org.rollcall.sim.wire.Pipe;
import org.rollcall.sim.wire.Records;
import org.rollcall.sim.wire.RemoteStation;
import org.rollcall.sim.wire.StationEnd;

/** The testbed's radios, for the HAL kit: each command and event crosses the wire protocol. */
public final class WireRig extends SimRig {
    private final List<StationEnd> ends = new ArrayList<>();

    public WireRig() {
        for (int index = 0; index < 2; index++) {
            Pipe pipe = new Pipe();
            StationEnd end = new StationEnd("radio", pipe.otherEnd(), new Catalog(List.of()));
            Records.readHello(pipe.incoming());
            air.medium()
                    .setDriver(
                            index,
                            new RemoteStation(
                                    "radio", pipe, end::serve, air.medium().radio(index), new Reports()));
            ends.add(end);
            // The first step tells the station what its radio is.
            air.step(index, () -> {});
        }
    }

    @Override
    public Radio radio(int index) {
        return ends.get(index).radio();
    }

    @Override
    public Clock clock(int index) {
        return ends.get(index).radio();
    }

    @Override
    public void command(int index, Runnable commands) {
        air.step(index, () -> {
            ends.get(index).serve();
            commands.run();
        });
    }
}
