package org.rollcall.conformance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.medium.ErrorRates;
import org.rollcall.sim.medium.Position;
import org.rollcall.sim.medium.Propagation;
import org.rollcall.sim.network.Simulation;
import org.rollcall.sim.network.Taps;
import org.rollcall.sim.node.Catalog;
import org.rollcall.sim.node.Fleet;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.MacSettings;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.StationSpec;

/** Builds a scenario in code: 802.11a at 6 Mb/s for 10 s, stations a, b, c... at one point, and one group. */
final class Setup {
    static final long MILLISECOND = 1_000_000;
    static final Destination GROUP = new Destination.ToGroup(0);
    static final Catalog CATALOG = Catalog.registered();

    final StationConfig mac = new StationConfig();
    final List<Position> positions;
    final Map<Integer, ProtocolChoice> overrides = new HashMap<>();
    final List<Flow> flows = new ArrayList<>();
    final List<Event> events = new ArrayList<>();

    long durationNanos = 10_000 * MILLISECOND;
    long seed = 1;
    Phy phy = Phy.of(Standard.DOT11A);
    Propagation propagation = new Propagation.Disk(250, 250);
    ErrorRates errors = ErrorRates.NONE;
    List<Integer> members;

    /** All but the first station are in the group. */
    Setup(int stations) {
        positions = new ArrayList<>(Collections.nCopies(stations, Position.ORIGIN));
        members = IntStream.range(1, stations).boxed().toList();
    }

    static ProtocolChoice protocol(String id) {
        return ProtocolChoice.withDefaults(CATALOG.find(id).orElseThrow());
    }

    static List<ProtocolDescriptor> allProtocols() {
        return CATALOG.all();
    }

    static Schedule saturated(long count) {
        return new Schedule(Schedule.Kind.SATURATED, 0, count, 0, Clock.NEVER, 0);
    }

    static Schedule constant(double perSecond, long count) {
        return new Schedule(Schedule.Kind.CONSTANT, perSecond, count, 0, Clock.NEVER, 0);
    }

    Setup flow(int from, Destination to, int size, Schedule schedule) {
        flows.add(new Flow("flow" + flows.size(), List.of(from), to, size, schedule, true, 0, 0, List.of()));
        return this;
    }

    Setup event(long atNanos, Event.Kind kind, int station) {
        events.add(new Event(atNanos, kind, station, 0));
        return this;
    }

    Scenario scenario() {
        return new Scenario(
                durationNanos,
                0,
                seed,
                phy,
                new MacSettings(
                        mac.dataRateKbps,
                        mac.controlRateKbps,
                        mac.rtsThresholdBytes,
                        mac.fragmentThresholdBytes,
                        mac.retryLimit,
                        mac.longRetryLimit,
                        mac.queueCapacity,
                        mac.lifetimeNanos,
                        mac.maxDistanceMetres,
                        mac.bssid),
                propagation,
                errors,
                IntStream.range(0, positions.size())
                        .mapToObj(i -> new StationSpec(
                                Character.toString('a' + i),
                                StationSpec.defaultAddress(i),
                                positions.get(i),
                                overrides.get(i)))
                        .toList(),
                List.of(new Group("group", Group.defaultAddress(0), members)),
                flows,
                events);
    }

    RunResult run(String protocol) {
        return run(protocol, Fleet.inProcess(CATALOG), new ArrayList<>());
    }

    RunResult run(String protocol, Fleet fleet, List<MessageReport> log) {
        return Simulation.run(scenario(), protocol(protocol), fleet, new Taps(null, log::add, share -> {}));
    }
}
