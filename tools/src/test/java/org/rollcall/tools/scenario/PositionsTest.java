package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.scenario.StationSpec;

/** Heights, degrees and map coordinates. */
class PositionsTest {
    private static final String BEACON =
            "duration: 1 s~traffic: [{from: rsu, to: broadcast, size: 100, per-second: 10}]~stations: ";

    private final ScenarioFolder folder;

    PositionsTest(@TempDir Path path) {
        folder = new ScenarioFolder(path);
    }

    /** At a height of 300 m the car is over 250 m away, and at 30 m it is not. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: car, at: [100, 0, H]}                                                     |
            {name: car, at: {latitude: 52.5, longitude: 13.4, height: H}}                    |
            {name: car, at: [0, 0, H], place: disk, radius: 100}                             |
            {name: car, move: {waypoints: [[0, 100, 0, H]]}}                                 |
            {name: car, move: {waypoints: [{at: 0, to: [0, 0, H]}, [1 ms, 100, 0]]}}         |
            {name: car, at: [0, 0, H], move: {waypoints: [[1 ms, 100, 0]]}}                  |
            {name: car, at: [0, 0, H], move: {model: random-waypoint, area: [9, 9], speed: 1e4}} |
            {file: f}                                                                        | car,100,0,H
            {file: f}                                                                        | name;Altitude (m);x;y~car;H;100;0
            {file: f}                                                                        | name,lat,lon,alt~car,52.5,13.4,H
            {name: car, move: {file: f}} | $node_(0) set X_ 100.0~$node_(0) set Y_ 0.0~$node_(0) set Z_ H
            """)
    void heightCountsWhereverAPositionIsGiven(String entry, String file) {
        for (String height : List.of("30", "300")) {
            folder.write("f", String.valueOf(file).replace("H", height));
            assertThat(folder.deliveries(BEACON + "[{name: rsu}, " + entry.replace("H", height) + "]"))
                    .isEqualTo(height.equals("30") ? 10 : 0);
        }
    }

    @Test
    void anAreaWithAThirdSideIsFilledAndWalkedToItsTop() {
        Study study = folder.read(
                BEACON
                        + "[{name: rsu}, {name: d, count: 50, place: random, area: [9, 9, 100], move: {model: random-waypoint, speed: 100}}]");
        Space space = new Space(
                study.scenario().propagation(),
                study.scenario().sites(study.protocols().get(0)),
                1);
        for (long nanos : new long[] {0, 60_000_000_000L}) {
            assertThat(IntStream.rangeClosed(1, 50)
                            .mapToDouble(
                                    station -> space.positionOf(station, nanos).z()))
                    .allMatch(z -> z > 0 && z < 100)
                    .anyMatch(z -> z < 30)
                    .anyMatch(z -> z > 70);
        }
    }

    /** On the ground, 2.4 GHz reaches 597 m over two rays. Free space reaches 1,575. */
    @Test
    void heightLiftsAStationAboveTheGroundReflection() {
        String pair = BEACON
                + "[{name: rsu}, {name: car, at: [1200, 0]}]~channel: {model: two-ray}~radio: {frequency: 2.4 GHz}";
        assertThat(folder.deliveries(pair)).isZero();
        assertThat(folder.deliveries(pair, "stations.0.at=[0, 0, 30]")).isEqualTo(10);
    }

    /** On the map the ring covers the drone, but the jammer above it is out of everyone else's range. */
    @Test
    void lammPresumesNothingFromAMapWhenHeightsDiffer() {
        String scenario = """
                duration: 1 s
                protocol: lamm
                stations:
                  - {name: ap, at: [533244, 5464244]}
                  - {name: ring, count: 4, at: [533244, 5464244], place: circle, radius: 100}
                  - {name: drone, at: [533245, 5464244]}
                  - {name: jammer, at: [533244, 5464644], protocol: plain}
                groups: {all: [ring*, drone]}
                traffic:
                  - {from: ap, to: all, per-second: 50}
                  - {from: jammer, to: broadcast, pattern: poisson, per-second: 200}
                """;
        assertThat(folder.run(scenario).total().outcomes().get(Claim.PRESUMED)).isPositive();
        Measures lifted = folder.run(
                        scenario, "stations.2.at=[533245, 5464244, 200]", "stations.3.at=[533244, 5464244, 400]")
                .total();
        assertThat(lifted.outcomes().get(Claim.CONFIRMED)).isPositive();
        assertThat(lifted.deliveries().falsePresumed()).isZero();
    }

    /** The last pair straddles the largest number of centimetres that an int holds. */
    @ParameterizedTest
    @ValueSource(strings = {"533244, 5464244", "32533244, 5464244", "21474836, -9000000"})
    void onlyDistancesMatter(String centre) {
        String cell = "duration: 0.1~protocol: lamm~traffic: [{from: ap, to: broadcast, count: 5}]~"
                + "stations: [{name: ap, at: [@]}, {name: seat, count: 20, place: disk, radius: 100, at: [@]}]";
        assertThat(folder.run(cell.replace("@", centre)).total().outcomes())
                .isEqualTo(folder.run(cell.replace("@", "0, 0")).total().outcomes())
                .doesNotContainEntry(Claim.PRESUMED, 0L);
    }

    /** Tables of WGS 84 give a degree at 45 north as 78,847 m wide and 111,132 m high, and one on the equator as 111,319 m wide. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,latitude,longitude~rsu,45,7~car,45.00,7.01     | 788.47  | 0
            Name;Lon;Lat~rsu;7,0;45,0~car;7,0;45,01             | 0       | 1111.32
            name,lat,lng~rsu,45 S,7 W~car,45.01 S,7 W           | 0       | -1111.32
            name,lat,lon~rsu,0,179.995~car,0,-179.995           | 1113.19 | 0
            """)
    void degreesBecomeMetresFromTheFirstPlace(String table, double east, double north) {
        folder.write("f", table);
        List<Position> places = folder.read(BEACON + "[{file: f}]").scenario().stations().stream()
                .map(StationSpec::position)
                .toList();
        assertThat(places.get(0).distanceTo(Position.ORIGIN)).isZero();
        assertThat(places.get(1).distanceTo(new Position(east, north))).isLessThan(0.1);
    }

    @Test
    void aColumnThatMayBeTheHeightIsNotIgnored() {
        folder.write("f", "name,x,y,altitude_ft~rsu,0,0,0~car,10,0,900");
        folder.assertRefused(BEACON + "[{file: f}]", "may be the height");
        folder.write("f", "name,x,y,alt name~rsu,0,0,mast~car,10,0,taxi");
        assertThat(folder.deliveries(BEACON + "[{file: f}]")).isEqualTo(10);
    }

    @Test
    void placesThatMayBeDegreesAcrossARegionAreQueried() {
        folder.write("f", "name,x,y~rsu,1.5,2.5~car,4.5,3.5");
        folder.read(BEACON + "[{file: f}]");
        assertThat(folder.warnings).isEmpty();
        folder.write("f", "name,x,y~rsu,13.4,52.5~car,14.9,53.9");
        folder.read(BEACON + "[{file: f}]");
        assertThat(folder.warnings).singleElement().asString().contains("could be degrees");
    }

    @Test
    void degreesThatAreCalledXAndYAreRefused() {
        folder.write("f", "name,x,y~rsu,13.4000,52.5000~car,13.4100,52.5000");
        folder.assertRefused(BEACON + "[{file: f}]", "x and y look like degrees");
        folder.assertRefused(
                BEACON + "[{name: rsu, at: [13.4, 52.5]}, {name: car, at: [13.41, 52.5]}]",
                "x and y look like degrees");
        folder.write("t", "$node_(0) set X_ 13.4~$node_(0) set Y_ 52.5~$ns_ at 1 \"$node_(0) setdest 13.4012 52.7 9\"");
        folder.assertRefused(BEACON + "[{name: rsu, move: {file: t}}]", "x and y look like degrees");
        folder.write("f", "name,x (m),y (m)~rsu,13.4000,52.5000~car,13.4100,52.5000");
        assertThat(folder.deliveries(BEACON + "[{file: f}]")).isEqualTo(10);
    }

    @Test
    void placesOnDifferentMapsAreRefused() {
        folder.assertRefused(
                BEACON + "[{name: rsu}, {name: car, at: [32533244, 5464244]}]",
                "more than 10,000 km from the first station");
        folder.write("f", "name,lat,lon~rsu,52.5,13.4~car,13.4,52.5");
        folder.assertRefused(BEACON + "[{file: f}]", "f:3: lat: this is more than 1000 km");
    }
}
