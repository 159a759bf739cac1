package org.rollcall.sim.provision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.host.node.HostPort;
import org.rollcall.host.node.StationSetup;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.TimedEvent;
import org.rollcall.sim.topology.Topologies;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Source;
import org.rollcall.sim.wire.WireFleet;

class ProvisioningTest {
    private final Setup setup = new Setup(4);

    ProvisioningTest() {
        setup.positions.set(3, new Position(300, 0));
        setup.flow(0, Setup.GROUP, 700, Setup.saturated(1));
    }

    @Test
    void tablesHoldJustWhatTheScenarioCanBring() {
        assertThat(IntStream.range(0, 4).mapToObj(station -> configOf(setup.scenario(), station, false)))
                .extracting("queueCapacity", "maxMessageBytes", "maxNeighbors", "duplicateEntries")
                .containsExactly(tuple(64, 700, 2, 0), tuple(0, 700, 2, 1), tuple(0, 700, 2, 1), tuple(0, 0, 0, 0));
    }

    @Test
    void onAPacketRadioAUnicastReceiverHasRoomToRebuildAMessage() {
        setup.flow(0, new Destination.ToStation(1), 900, Setup.saturated(1));
        assertThat(configOf(setup.scenario(), 1, false).maxMessageBytes).isEqualTo(700);
        setup.card = Card.ordinary(setup.phy.standard()).with(PacketCard.ORDINARY);
        assertThat(configOf(setup.scenario(), 1, false).maxMessageBytes).isEqualTo(900);
    }

    @Test
    void aPlannedJoinGetsRoomAndALateOneDoesNot() {
        setup.members = List.of(1);
        Scenario late = setup.scenario()
                .replaying(List.of(new TimedEvent(5, new Event.SetMember(2, Group.defaultAddress(0), true))));
        assertThat(configOf(late, 2, false).maxGroups).isZero();
        assertThat(configOf(setup.join(5, 2).scenario(), 2, false).maxGroups).isOne();
    }

    @Test
    void aProgramGetsRoomOnlyInALiveScenario() {
        setup.live = true;
        assertThat(configOf(setup.scenario(), 3, true))
                .extracting("queueCapacity", "maxMessageBytes", "maxGroups")
                .containsExactly(128, 2304, 256);
        assertThat(configOf(setup.scenario(), 3, false).queueCapacity).isZero();
        assertThat(configOf(setup.scenario().withoutPrograms(), 3, true).queueCapacity)
                .isZero();
    }

    @Test
    void repliesAreAwaitedForTheLongestLinkThatTrafficUses() {
        setup.propagation = new Propagation.Disk(9000, 9000);
        setup.members = List.of(1);
        setup.positions.set(1, new Position(2000, 0));
        setup.positions.set(2, new Position(-5000, 0));
        ProtocolChoice plain = WireFleet.protocol("plain");
        assertThat(LongestLink.allowedMetres(setup.scenario(), plain)).isEqualTo(2000);
        assertThat(LongestLink.allowedMetres(setup.join(5, 2).scenario(), plain))
                .isEqualTo(5000);
        setup.live = true;
        assertThat(LongestLink.allowedMetres(setup.scenario(), plain)).isEqualTo(7000);
    }

    @Test
    void whereStationsAreMovedTablesGrowWithTheCrowdAndNotWithTheNetwork() {
        Setup line = new Setup(600);
        line.mac.beaconIntervalNanos = 1000 * Setup.MILLISECOND;
        for (int station = 0; station < 600; station++) {
            line.positions.set(station, new Position(200.0 * station, 0));
            line.flow(station, new Destination.Broadcast(), 100, Setup.once(0));
        }
        line.events.add(new TimedEvent(5, new Event.Move(599, Position.ORIGIN)));
        assertThat(configOf(line.scenario(), 0, false))
                .extracting("maxNeighbors", "duplicateEntries")
                .containsExactly(256, 256);

        IntStream.range(400, 599)
                .forEach(station -> line.events.add(new TimedEvent(7, new Event.Move(station, Position.ORIGIN))));
        // The 200 that came, and the four that were within three squares of 250 m.
        assertThat(configOf(line.scenario(), 0, false))
                .extracting("maxNeighbors", "duplicateEntries")
                .containsExactly(408, 408);
    }

    @Test
    void aSimulatedStationMakesItsPoolsOnDemand() {
        assertThat(configOf(setup.scenario(), 0, false).allocatesOnDemand()).isTrue();
    }

    private static StationConfig configOf(Scenario scenario, int station, boolean hasProgram) {
        List<StationSetup> boots = new ArrayList<>();
        HostPort port = (HostPort) Proxy.newProxyInstance(
                HostPort.class.getClassLoader(),
                new Class<?>[] {HostPort.class},
                (proxy, method, arguments) -> arguments[0] instanceof StationSetup boot && boots.add(boot));
        Topology topology = Topologies.allRunning(scenario);
        new Provisioning(
                        scenario,
                        WireFleet.protocol("plain"),
                        topology,
                        Topologies.spaceOf(scenario),
                        Source.allOf(scenario, topology))
                .boot(station, hasProgram, port, 0);
        return boots.get(0).config();
    }
}
