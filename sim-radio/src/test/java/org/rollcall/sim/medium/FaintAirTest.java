package org.rollcall.sim.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.host.RandomStream;
import org.rollcall.sim.physics.BitErrors;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Fading;
import org.rollcall.sim.physics.InterferenceSum;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.PathLoss;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Site;
import org.rollcall.sim.physics.Space;

/** The same frames are sent at the same times, without listening first, under the exact sum and under the estimate. */
class FaintAirTest {
    private static final PathLoss.Friis FREE = new PathLoss.Friis(5e9);
    private static final PathLoss CUBIC = new PathLoss.LogDistance(FREE, 1, 3);
    private static final Card CARD = Card.ordinary(Standard.DOT11A);
    private static final Phy PHY = Phy.of(Standard.DOT11A);
    private static final int STATIONS = 400;

    /** On {@link #CUBIC}, a frame is decoded up to 83 m. Delays are long in free space, and slow fades are estimated in steps, so more differ there. */
    record Field(
            String name,
            PathLoss loss,
            double shadowingDb,
            Fading fading,
            double sideMetres,
            double speed,
            int mostDifferingPercent) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Field> fields() {
        return Stream.of(
                new Field("log-distance", CUBIC, 0, Fading.NONE, 1000, 0, 1),
                new Field("two-ray", new PathLoss.TwoRay(FREE, 1.5), 0, Fading.NONE, 7000, 0, 1),
                new Field("free space", FREE, 0, Fading.NONE, 20_000, 0, 3),
                new Field("shadowing", CUBIC, 6, Fading.NONE, 1500, 0, 1),
                new Field("fading", CUBIC, 0, Fading.RAYLEIGH, 1000, 0, 1),
                new Field("slow fading", CUBIC, 0, new Fading.Nakagami(2, 5_000_000), 1000, 0, 10),
                new Field("movement", CUBIC, 0, Fading.NONE, 1000, 30, 1));
    }

    @ParameterizedTest
    @MethodSource("fields")
    void nearlyEveryReceptionHasTheSameFateForAFractionOfTheVisits(Field field) {
        Air exact = sendAtRandom(field, InterferenceSum.EXACT);
        Air estimated = sendAtRandom(field, InterferenceSum.ESTIMATED);
        int received = exact.received.cardinality();
        assertThat(received).isGreaterThan(500);
        assertThat(estimated.received.cardinality()).isCloseTo(received, withinPercentage(1));
        exact.received.xor(estimated.received);
        assertThat(exact.received.cardinality()).isLessThan(received * field.mostDifferingPercent() / 100);
        assertThat(estimated.visits).isLessThan(exact.visits / 3);
    }

    /*
     * The listener is at 0. The sender at 70 m is 2 dB above the threshold, and the rival at 100 m is 2.4 dB below.
     *
     *   sender  |header|------ body ------|
     *   rival              |--|
     */
    @Test
    void aFaintSignalDestroysAFrameWhileItIsOnTheAirAndAtNoOtherTime() {
        for (InterferenceSum sum : InterferenceSum.values()) {
            assertThat(heardWithRivalAt(sum, 10)).containsExactly("busy 104", "got 264", "idle 264");
            assertThat(heardWithRivalAt(sum, 90)).containsExactly("busy 104", "idle 264");
            assertThat(heardWithRivalAt(sum, 110)).containsExactly("busy 104", "idle 264");
            assertThat(heardWithRivalAt(sum, 150)).containsExactly("busy 104", "damaged 264", "idle 264");
            assertThat(heardWithRivalAt(sum, 270)).containsExactly("busy 104", "got 264", "idle 264");
        }
    }

    @Test
    void aFaintSignalDestroysAnInjectedFrameToo() {
        for (InterferenceSum sum : InterferenceSum.values()) {
            Air air = inLine(sum, CARD);
            air.send(2, 150_000, 10);
            air.medium.runUntil(100_000);
            air.medium.inject(new Injection(1, new Position(0, 70), PHY.lowestRate(), new byte[100], 0), 100_000);

            air.medium.runUntil(1_000_000);
            assertThat(air.missedAtFirst).containsExactly(LossCause.COLLISION);
        }
    }

    /** The listener senses neither frame, so only the header would have made its medium busy. */
    @Test
    void aWaitForTheChannelEndsInTimeIfAFaintSignalDestroysAHeader() {
        Card dull = new Card(
                CARD.powerDbm(),
                CARD.noiseDbm(),
                CARD.sensitivity(),
                -60,
                -60,
                CARD.ccaMode(),
                CARD.capture(),
                CARD.captureDb(),
                CARD.tones(),
                0,
                CARD.parts(),
                CARD.delays(),
                null);
        for (InterferenceSum sum : InterferenceSum.values()) {
            Air air = inLine(sum, dull);
            air.medium.radio(0).waitForChannel(200_000, 0);
            air.medium.endStep(0);
            air.send(1, 100_000, 100);
            air.send(2, 110_000, 10);
            air.medium.runUntil(210_000);
            assertThat(air.medium.radio(0).trueNanos()).isEqualTo(200_000);
        }
    }

    @Test
    void smallNetworksAndThoseWithTonesAreSummedExactly() {
        assertThat(inLine(InterferenceSum.ESTIMATED, CARD).medium.space.faintPowers())
                .isNotNull();
        assertThat(inLine(InterferenceSum.AUTO, CARD).medium.space.faintPowers())
                .isNull();
        Card withTones = CARD.fittedWith(List.of(Capability.TONES));
        assertThat(inLine(InterferenceSum.ESTIMATED, withTones).medium.space.faintPowers())
                .isNull();
    }

    private static List<String> heardWithRivalAt(InterferenceSum sum, int micros) {
        Air air = inLine(sum, CARD);
        air.send(1, 100_000, 100);
        air.send(2, 1000L * micros, 10);
        air.medium.runUntil(1_000_000);
        air.medium.beginStep(0, 1_000_000);
        return air.heardAtFirst;
    }

    private static Air inLine(InterferenceSum sum, Card card) {
        return new Air(
                new Propagation.Waves(CUBIC, 0, Fading.NONE, BitErrors.NONE, sum),
                IntStream.of(0, 70, -100)
                        .mapToObj(x -> new Site("at " + x, new Position(x, 0), Movement.STILL, card))
                        .toList());
    }

    /** In each of two rounds every station sends once, so that about eight frames are on the air at a time. */
    private static Air sendAtRandom(Field field, InterferenceSum sum) {
        RandomStream random = new RandomStream(1);
        Position corner = new Position(field.sideMetres(), field.sideMetres());
        Movement movement = field.speed() == 0
                ? Movement.STILL
                : new Movement.RandomWaypoint(Position.ORIGIN, corner, field.speed(), field.speed(), 0);
        Air air = new Air(
                new Propagation.Waves(field.loss(), field.shadowingDb(), field.fading(), BitErrors.STANDARD, sum),
                IntStream.range(0, STATIONS)
                        .mapToObj(station -> new Site(
                                "s" + station,
                                new Position(corner.x() * random.nextDouble(), corner.y() * random.nextDouble()),
                                movement,
                                CARD))
                        .toList());
        for (long round = 0; round < 2_000_000_000; round += 1_000_000_000) {
            for (int station = 0; station < STATIONS; station++) {
                air.send(station, round + 100_000 + random.nextInt(25_000_000), 50 + random.nextInt(600));
            }
            air.medium.runUntil(round + 1_000_000_000);
        }
        return air;
    }

    private static final class Air extends Deaf implements AirObserver, AlarmListener {
        final Medium medium;
        final List<String> heardAtFirst = new ArrayList<>();
        final List<LossCause> missedAtFirst = new ArrayList<>();

        /** By round, sender and listener. */
        final BitSet received = new BitSet();

        long visits;

        Air(Propagation propagation, List<Site> sites) {
            Space space = new Space(propagation, sites, 1);
            medium = new Medium(PHY, space, new Noise(ErrorRates.NONE, (frame, length) -> true, space, 1), this, this);
            for (int station = 0; station < sites.size(); station++) {
                medium.radio(station).start(station, station == 0 ? this : new Deaf());
            }
        }

        void send(int sender, long startNanos, int length) {
            byte[] frame = new byte[length];
            frame[4] = 1; // To a group.
            medium.radio(sender).transmit(frame, length, frame, 0, 0, PHY.lowestRate(), startNanos);
        }

        @Override
        public void onTransmission(Transmission frame) {
            visits += frame.reach.size();
        }

        @Override
        public void onReceived(Transmission frame, int station, long endNanos) {
            received.set(((int) (endNanos / 1_000_000_000) * STATIONS + frame.sender()) * STATIONS + station);
        }

        @Override
        public void onMissed(Transmission frame, int station, LossCause cause) {
            if (station == 0) {
                missedAtFirst.add(cause);
            }
        }

        @Override
        public void onBusy(long atNanos) {
            heardAtFirst.add("busy " + atNanos / 1000);
        }

        @Override
        public void onIdle(long atNanos) {
            heardAtFirst.add("idle " + atNanos / 1000);
        }

        @Override
        public void onReceived(byte[] frame, int length, int rateKbps, int rssi, long startNanos, long endNanos) {
            heardAtFirst.add("got " + endNanos / 1000);
        }

        @Override
        public void onDamaged(int rssi, long startNanos, long endNanos) {
            heardAtFirst.add("damaged " + endNanos / 1000);
        }

        @Override
        public void onOutOfReach(Transmission frame) {}

        @Override
        public void onScriptAlarm(long nowNanos) {}

        @Override
        public void onHostAlarm(int station, long nowNanos) {}
    }
}
