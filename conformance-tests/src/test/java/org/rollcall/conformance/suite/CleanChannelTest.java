package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.conformance.CiOnly;
import org.rollcall.conformance.Runs;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Setup;

/**
 * A protocol could keep every promise by failing every claim. So one sender on a channel that loses nothing must do as
 * well under each hardship, with default settings, as it does on the same random cell without.
 */
class CleanChannelTest {
    private static final int CELLS = Runs.LONG ? 40 : 4;
    private static final int MESSAGES = 8;

    static List<String> protocols() {
        return Runs.CATALOG.ids();
    }

    /** RBRP is left out: it asks for a common clock. */
    @CiOnly
    @ParameterizedTest
    @MethodSource("protocols")
    void clocksThatDriftCostNoClaim(String protocol) {
        if (!protocol.equals("rbrp")) {
            compare(protocol, CELLS, (setup, random) -> {
                int driftPpb = (random.nextInt(2) == 0 ? 100_000 : 1_000_000) * (2 * random.nextInt(2) - 1);
                for (int station = 0; station < setup.positions.size(); station++) {
                    int own = station == 0 ? driftPpb : -driftPpb * (random.nextInt(8) == 0 ? 0 : 1);
                    Delays delays = new Delays(0, Delays.ORDINARY_TURNAROUND, own, 0);
                    setup.cards.put(station, Card.ordinary(setup.phy.standard()).with(delays));
                }
            });
        }
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void longLinksCostNoClaim(String protocol) {
        compare(protocol, CELLS, (setup, random) -> {
            double metres = 2000 + random.nextInt(60_000);
            setup.propagation = new Propagation.Disk(100_000, 100_000);
            setup.positions.set(0, new Position(metres, 0));
        });
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void havingToLearnTheMembersCostsNoClaim(String protocol) {
        if (Runs.CATALOG.find(protocol).orElseThrow().claim() != Claim.SENT) {
            compare(protocol, CELLS / 4, (setup, random) -> learn(setup));
        }
    }

    /** Each starts out of range of all the others. */
    @CiOnly
    @ParameterizedTest
    @MethodSource("crowds")
    void aCrowdThatGathersIsNamedInFull(int stations) {
        Setup setup = new Setup(stations);
        learn(setup);
        setup.durationNanos = 3000 * Setup.MILLISECOND;
        setup.mac.dataRateKbps = 54_000;
        setup.mac.controlRateKbps = 54_000;
        for (int station = 0; station < stations; station++) {
            setup.positions.set(station, new Position(2000 * station, 0));
            Movement.Waypoint hall = new Movement.Waypoint(100 * Setup.MILLISECOND, Position.ORIGIN);
            setup.movements.put(station, new Movement.Path(List.of(hall)));
        }
        setup.flow(0, Setup.GROUP, 100, Setup.once(2700 * Setup.MILLISECOND));
        assertThat(score(setup, "rollcall")).isEqualTo(new Score(stations - 1, stations - 1));
    }

    /** The larger is past the room that every moving station gets. */
    static IntStream crowds() {
        return IntStream.of(100, 270);
    }

    private static void learn(Setup setup) {
        setup.mac.beaconIntervalNanos = 500 * Setup.MILLISECOND;
        setup.mac.neighborTimeoutNanos = 2500 * Setup.MILLISECOND;
    }

    /** A quarter is allowed for, since some protocols leave much to chance. */
    private static void compare(String protocol, int cells, BiConsumer<Setup, RandomStream> hardship) {
        for (int number = 0; number < cells; number++) {
            long seed = RandomStream.derive(RandomStream.derive(number, "cell"), protocol);
            Score mild = score(cell(new RandomStream(seed)), protocol);
            RandomStream random = new RandomStream(seed);
            Setup setup = cell(random);
            hardship.accept(setup, random);
            Score hard = score(setup, protocol);
            int allowed = MESSAGES * setup.members.size() / 4;
            String where = "cell " + number + ", with " + setup.members.size() + " members on " + setup.phy.standard();
            assertThat(hard.deliveries())
                    .as("deliveries in %s", where)
                    .isGreaterThanOrEqualTo(mild.deliveries() - allowed);
            if (mild.claims() == MESSAGES * setup.members.size()) {
                assertThat(hard.claims()).as("claims in %s", where).isGreaterThanOrEqualTo(mild.claims() - allowed);
            }
        }
    }

    private static Setup cell(RandomStream random) {
        Setup setup = new Setup(2 + List.of(0, 2, 9, 29).get(random.nextInt(4)));
        setup.phy = Phy.of(Standard.values()[random.nextInt(Standard.values().length)]);
        setup.mac.dataRateKbps = setup.phy.rateKbps(random.nextInt(2) * random.nextInt(setup.phy.rateCount()));
        setup.mac.controlRateKbps = setup.phy.rateKbps(random.nextInt(2) * random.nextInt(setup.phy.rateCount()));
        int size = List.of(Flow.MIN_SIZE_BYTES, 1000, Frame.MAX_MSDU_BYTES).get(random.nextInt(3));
        return setup.flow(0, Setup.GROUP, size, Setup.saturated(MESSAGES));
    }

    /** The claims are those that did not fail. */
    private record Score(int deliveries, int claims) {}

    private static Score score(Setup setup, String protocol) {
        List<MessageReport> log = new ArrayList<>();
        Runs.run(setup, protocol, Fleet.inProcess(Runs.CATALOG), log);
        return new Score(
                log.stream().mapToInt(message -> message.deliveries().size()).sum(), (int) log.stream()
                        .flatMap(message -> message.members().stream())
                        .filter(member -> member.claim() != Claim.FAILED)
                        .count());
    }
}
