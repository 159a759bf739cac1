package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Space;

/** Movement files as BonnMotion and SUMO write them. */
class MovementTraceTest {
    private static final String ROADSIDE = """
            duration: 30 s
            stations: [{name: rsu}, {name: car, count: 1, move: {file: f}}]
            traffic: [{from: rsu, to: broadcast, size: 100, per-second: 10}]
            """;
    private static final String ACTIVITY =
            "$ns_ at 10.0 \"$g(0) start\"; # SUMO-ID: veh0~$ns_ at 13.0 \"$g(0) stop\"; # SUMO-ID: veh0~";
    private static final String START = "$node_(0) set X_ 10.0~$node_(0) set Y_ 20.0~";

    private final ScenarioFolder folder;

    MovementTraceTest(@TempDir Path path) {
        folder = new ScenarioFolder(path);
    }

    @Test
    void aVehicleIsOnTheAirOnlyBetweenEnteringAndLeaving() {
        folder.write("f", sumo("0", 10, 5, 50, 10));
        assertThat(folder.deliveries(ROADSIDE)).isEqualTo(50);
        assertThat(folder.deliveries(ROADSIDE, "stations.1.move.activity=always"))
                .isEqualTo(300);
        Path activity = folder.write("a", ACTIVITY);
        assertThat(folder.deliveries(ROADSIDE, "stations.1.move.activity=a")).isEqualTo(30);
        assertThat(folder.read(ROADSIDE, "stations.1.move.activity=a").sideFiles())
                .contains(activity);
        folder.write("f", sumo("0", 10, 5, 50, 10) + ACTIVITY);
        assertThat(folder.deliveries(ROADSIDE)).isEqualTo(30);
        assertThat(folder.run(ROADSIDE, "traffic.0.from=car1")
                        .total()
                        .messages()
                        .offered())
                .isEqualTo(30);
        assertThat(folder.warnings).isEmpty();
    }

    @Test
    void anotherTracesActivityIsRefused() {
        folder.write("f", sumo("7", 10, 5, 50, 10));
        folder.write("a", ACTIVITY);
        folder.assertRefused(
                ROADSIDE.replace("file: f", "file: f, activity: a"), "it does not start and stop the nodes of");
        folder.assertRefused(ROADSIDE.replace("file: f", "file: a"), "give this one as `activity`");
    }

    /** The second is 250 m from the first after 8.5 s. */
    @Test
    void nodesMayHaveNames() {
        folder.write("f", sumo("bus_a", 0, 20, 0, 0) + sumo("flow#0.1", 0, 20, 100, 20));
        String both = ROADSIDE.replace("{name: rsu}, ", "")
                .replace("count: 1", "count: 2")
                .replace("from: rsu", "from: car1, phase: 50 ms");
        assertThat(folder.deliveries(both)).isEqualTo(85);
        assertThat(positionAt(0, "stations.1.move.node=flow#0.1")).isEqualTo(new Position(100, 0));
    }

    @Test
    void aTraceThatBeginsAfterTheRunIsRefusedUntilItIsShifted() {
        folder.write("f", sumo("3", 28_800, 5, 50, 10));
        folder.assertRefused(ROADSIDE, "shift it with `begin: 28800 s`");
        assertThat(folder.deliveries(ROADSIDE, "stations.1.move.begin=8 h")).isEqualTo(50);
        assertThat(folder.deliveries(ROADSIDE, "stations.1.move.begin=28802.5")).isEqualTo(25);
        assertThat(positionAt(0, "stations.1.move.begin=28802.5")).isEqualTo(new Position(65, 0));
        folder.assertRefused(
                ROADSIDE.replace("file: f", "file: f, begin: 9 h"), "the trace goes from 28800 s to 28804 s");
    }

    @Test
    void bonnMotionsThreeDimensionalFormHasAHeight() {
        folder.write("f", START + "$node_(0) set Z_ 11.0~$ns_ at 0.0 \"$node_(0) setdest 10.0 50.0 51.0 2.0\"");
        assertThat(positionAt(12.5)).isEqualTo(new Position(10, 35, 31));
        assertThat(folder.deliveries(ROADSIDE)).isEqualTo(300);
    }

    @Test
    void disasterAreasFourthNumberSwitchesTheNodeOffAndOn() {
        folder.write("f", START + """
                $ns_ at 0.0 "$node_(0) setdest 10.0 50.0 1.5 0.0"
                $ns_ at 20.0 "$node_(0) setdest 10.0 50.0 NaN 2.0"
                set RoutingAgent [$node_(0) agent 255]
                $ns_ at 20.0 "$RoutingAgent deactivate"
                $ns_ at 25.0 "$node_(0) setdest 90.0 50.0 Infinity 1.0"
                """);
        assertThat(positionAt(10)).isEqualTo(new Position(10, 35));
        assertThat(positionAt(25)).isEqualTo(new Position(90, 50));
        assertThat(folder.deliveries(ROADSIDE)).isEqualTo(250);
        folder.write("f", START + "$ns_ at 0.0 \"$node_(0) setdest 40.0 50.0 12.0 1.5\"");
        folder.assertRefused(ROADSIDE, "f:3: four numbers are x, y, z and a speed only after");
    }

    private Position positionAt(double seconds, String... changes) {
        Study study = folder.read(ROADSIDE, changes);
        return new Space(
                        study.scenario().propagation(),
                        study.scenario().sites(study.protocols().get(0)),
                        1)
                .positionOf(1, Math.round(1e9 * seconds));
    }

    /** A vehicle that drives along x, with a step of 1 s. */
    private static String sumo(String id, int entrySeconds, int steps, int x, int speed) {
        String node = "$node_(" + id + ")";
        return node + " set X_ " + x + "~" + node + " set Y_ 0.0~" + node + " set Z_ 0~"
                + IntStream.range(0, steps)
                        .mapToObj(step -> "$ns_ at " + (entrySeconds + step) + ".0 \"" + node + " setdest "
                                + (x + step * speed) + " 0.0 " + speed + ".00\"~")
                        .collect(Collectors.joining());
    }
}
