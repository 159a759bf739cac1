package org.rollcall.sim.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.host.RandomStream;

class SpatialIndexTest {
    private static final double RANGE = 250;
    private static final long SECOND = 1_000_000_000;

    private final RandomStream random = new RandomStream(1);

    @Test
    void aSpaceFindsWhatALookAtEveryPairFindsAsStationsWalkJumpAndArePutElsewhere() {
        List<Site> sites = IntStream.range(0, 120)
                .mapToObj(station -> site(station, 1500, station % 3 == 0 ? jumps(1500) : walk(1500, 200)))
                .toList();
        assertAgreesWithEveryPair(sites);
    }

    @Test
    void andAsStillStationsArePutElsewhere() {
        assertAgreesWithEveryPair(IntStream.range(0, 120)
                .mapToObj(station -> site(station, 1500, Movement.STILL))
                .toList());
    }

    @Test
    void aSearchAmongTenThousandMovesOnlyThoseNearby() {
        Trajectory[] places = IntStream.range(0, 10_000)
                .mapToObj(station -> new Trajectory(site(station, 10_000, walk(10_000, 20)), 1))
                .toArray(Trajectory[]::new);
        SpatialIndex index = new SpatialIndex(places, RANGE, 0);
        double[] before = Arrays.stream(places).mapToDouble(place -> place.x).toArray();
        List<Integer> near = new ArrayList<>();
        index.forEachNear(0, SECOND, near::add);
        assertThat(near).isNotEmpty();
        assertThat(IntStream.range(0, places.length).filter(station -> places[station].x != before[station]))
                .hasSizeBetween(near.size(), 50);
    }

    @Test
    void movingStationsAreTooDenseOnlyIfTheyHearEachOther() {
        for (double side : new double[] {100, 6000}) {
            List<Site> sites = IntStream.range(0, 3200)
                    .mapToObj(station -> site(station, side, walk(side, 20)))
                    .toList();
            assertThat(Space.isTooDense(new Propagation.Disk(RANGE, RANGE), sites))
                    .isEqualTo(side < RANGE);
        }
    }

    private void assertAgreesWithEveryPair(List<Site> sites) {
        Space space = new Space(new Propagation.Disk(RANGE, RANGE), sites, 1);
        // Asking for a position moves a station, which must not be what keeps the index right.
        Space twin = new Space(new Propagation.Disk(RANGE, RANGE), sites, 1);
        for (long nanos = 0; nanos < 20 * SECOND; nanos += random.nextInt(100_000_000)) {
            int sender = random.nextInt(sites.size());
            if (random.nextInt(10) == 0) {
                Position place = anywhere(1500);
                space.place(sender, place, nanos);
                twin.place(sender, place, nanos);
            }
            long now = nanos;
            Position from = twin.positionOf(sender, now);
            assertThat(space.inRange(sender, now))
                    .containsExactly(IntStream.range(0, sites.size())
                            .filter(other -> other != sender
                                    && twin.positionOf(other, now).distanceTo(from) <= RANGE)
                            .toArray());
        }
    }

    private Site site(int station, double side, Movement movement) {
        return new Site("s" + station, anywhere(side), movement, Sites.CARD);
    }

    private Movement jumps(double side) {
        return new Movement.Path(IntStream.range(2, 12)
                .mapToObj(step -> new Movement.Waypoint(3 * SECOND * (step / 2), anywhere(side)))
                .toList());
    }

    private static Movement walk(double side, double topSpeed) {
        return new Movement.RandomWaypoint(Position.ORIGIN, new Position(side, side), 1, topSpeed, SECOND);
    }

    private Position anywhere(double side) {
        return new Position(side * random.nextDouble(), side * random.nextDouble());
    }
}
