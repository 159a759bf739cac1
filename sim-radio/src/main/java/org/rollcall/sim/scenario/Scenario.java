package org.rollcall.sim.scenario;

import java.util.List;
import org.rollcall.hal.Phy;
import org.rollcall.sim.medium.ErrorRates;
import org.rollcall.sim.medium.Position;
import org.rollcall.sim.medium.Propagation;

/** Everything that decides a run, except the protocol under test. */
public record Scenario(
        long durationNanos,
        long warmUpNanos,
        long seed,
        Phy phy,
        MacSettings mac,
        Propagation propagation,
        ErrorRates errors,
        List<StationSpec> stations,
        List<Group> groups,
        List<Flow> flows,
        List<Event> events) {

    public List<Position> positions() {
        return stations.stream().map(StationSpec::position).toList();
    }

    public List<String> names() {
        return stations.stream().map(StationSpec::name).toList();
    }
}
