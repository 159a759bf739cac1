package org.rollcall.sim.topology;

import java.util.stream.IntStream;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.wire.WireFleet;

/** For tests of the parts of a run. */
public final class Topologies {
    private Topologies() {}

    public static Space spaceOf(Scenario scenario) {
        return new Space(scenario.propagation(), scenario.sites(WireFleet.protocol("plain")), scenario.seed());
    }

    public static Topology allRunning(Scenario scenario) {
        Topology topology = new Topology(scenario, spaceOf(scenario));
        IntStream.range(0, topology.size()).forEach(station -> topology.setRunning(station, true));
        return topology;
    }
}
