package org.rollcall.sim.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;

/** The models against values worked out apart from them. */
class PhysicsTest {
    private static final PathLoss.Friis FREE = new PathLoss.Friis(2.4e9);

    /** In free space the loss is 20 log d + 20 log f - 147.55 dB. Two rays at 1.5 m cross over at 226 m. */
    @ParameterizedTest
    @CsvSource({
        "friis, 1, -40.05",
        "friis, 100, -80.05",
        "two-ray, 200, -86.07",
        "two-ray, 250, -88.87",
        "two-ray, 1000, -112.96",
        "log-distance, 100, -100.05",
        "log-distance, 0.5, -34.03",
        "friis, 0, 0",
        "two-ray, 0, 0",
        "log-distance, 0, 0"
    })
    void pathLossHasItsClosedForm(String model, double metres, double gainDb) {
        assertThat(Decibels.of(lossOf(model).gain(metres))).isCloseTo(gainDb, within(0.01));
    }

    /** 16 dBm against a threshold of -88 leaves 104 dB. */
    @ParameterizedTest
    @CsvSource({"friis, 1575.5, 6.02", "two-ray, 597.2, 12.04", "log-distance, 135.4, 9.03"})
    void theRangeIsWhereThePowerMeetsTheThreshold(String model, double range, double doubleRangeDb) {
        Space space = Sites.space(
                new Propagation.Waves(lossOf(model), 0, Fading.NONE, BitErrors.STANDARD),
                List.of(Position.ORIGIN, Position.ORIGIN, new Position(range - 0.1, 0), new Position(0, range + 0.1)));
        assertThat(space.inRange(0, 0)).containsExactly(1, 2);
        assertThat(space.rangeMetres(0)).isCloseTo(range, within(0.1));
        assertThat(space.doubleRangeLossDb(0)).isCloseTo(doubleRangeDb, within(0.01));
    }

    /** The standard defines sensitivity as the level at which a tenth of such frames are lost. */
    @ParameterizedTest
    @CsvSource({"DOT11A", "DOT11B", "DOT11G", "DOT11P"})
    void atItsSensitivityARateLosesUnderATenthOfLongFrames(Standard standard) {
        Card card = Card.ordinary(standard);
        Phy phy = Phy.of(standard);
        for (int index = 0; index < phy.rateCount(); index++) {
            int rateKbps = phy.rateKbps(index);
            double snr = Decibels.toRatio(card.sensitivity().dbmAt(phy.rateAt(index)) - card.noiseDbm());
            ErrorCurve curve =
                    ErrorCurve.of(new Propagation.Waves(FREE, 0, Fading.NONE, BitErrors.STANDARD), phy.rateAt(index));
            assertThat(Math.exp(-8000 * curve.hazard(snr)))
                    .as("%d kb/s", rateKbps)
                    .isGreaterThan(0.9);
        }
    }

    @Test
    void shadowingIsNormalAndTheSameInBothDirections() {
        Space space = Sites.space(
                new Propagation.Waves(FREE, 6, Fading.NONE, BitErrors.NONE), Collections.nCopies(100, Position.ORIGIN));
        double[][] offsets = new double[100][100];
        for (int sender = 0; sender < 100; sender++) {
            Reach reach = space.reachOf(sender, 0, Reach.NOWHERE);
            for (int link = 0; link < reach.size(); link++) {
                offsets[sender][reach.listener(link)] = Decibels.of(reach.milliwatts(link)) - 16;
            }
        }
        assertThat(offsets[3][7]).isEqualTo(offsets[7][3]).isNotEqualTo(offsets[3][8]);
        assertThat(Math.sqrt(Stream.of(offsets)
                                .flatMapToDouble(Arrays::stream)
                                .map(db -> db * db)
                                .sum()
                        / 9900))
                .isCloseTo(6, within(0.2));
    }

    /** Q(√(2x)) from tables; ½exp(-22x) for DBPSK. */
    @ParameterizedTest
    @CsvSource({
        "BPSK, 2000, 0, 7.865e-2",
        "BPSK, 2000, 7, 7.727e-4",
        "BPSK, 2000, 9.6, 9.736e-6",
        "STANDARD, 1000, -5, 4.760e-4",
        "STANDARD, 2000, 0, 1.942e-4"
    })
    void bitErrorsHaveTheirClosedForms(BitErrors model, int rateKbps, double sinrDb, double chance) {
        assertThat(-Math.expm1(-curve(model, Standard.DOT11B, rateKbps).hazard(Decibels.toRatio(sinrDb))))
                .isCloseTo(chance, withinPercentage(0.5));
    }

    /** The standard's sensitivities, for 10 % loss of 1,000 bytes, leave 5 dB to spare over a noise floor of -91 dBm. */
    @ParameterizedTest
    @CsvSource({
        "6000, -82",
        "9000, -81",
        "12000, -79",
        "18000, -77",
        "24000, -74",
        "36000, -70",
        "48000, -66",
        "54000, -65"
    })
    void theOfdmCurvesMeetTheStandardsSensitivitiesWithALittleToSpare(int rateKbps, double sensitivityDbm) {
        ErrorCurve curve = curve(BitErrors.STANDARD, Standard.DOT11A, rateKbps);
        assertThat(survival(curve, sensitivityDbm + 91)).isGreaterThan(0.9);
        assertThat(survival(curve, sensitivityDbm + 91 - 6)).isLessThan(0.9);
    }

    @ParameterizedTest
    @EnumSource(Standard.class)
    void everyCurveFallsFromAHalfToNothing(Standard standard) {
        Phy phy = Phy.of(standard);
        for (int rate = 0; rate < phy.rateCount(); rate++) {
            ErrorCurve curve = curve(BitErrors.STANDARD, standard, phy.rateKbps(rate));
            List<Double> hazards = IntStream.rangeClosed(-60, 40)
                    .mapToObj(db -> curve.hazard(Decibels.toRatio(db)))
                    .toList();
            assertThat(hazards).isSortedAccordingTo(Comparator.reverseOrder()).endsWith(0.0);
            assertThat(hazards.get(0)).isBetween(0.6, 0.7);
        }
    }

    @Property(seed = "1", tries = 200)
    void theQuickDecibelsAreWithinAHundredth(@ForAll @DoubleRange(min = -200, max = 60) double dbm) {
        assertThat((double) Decibels.centi(Decibels.toRatio(dbm))).isCloseTo(100 * dbm, within(1.0));
    }

    @Test
    void aStationGoesStraightBetweenWaypointsAndThenStays() {
        Space space = moving(new Movement.Path(List.of(new Movement.Waypoint(10_000_000_000L, new Position(500, 0)))));
        assertThat(space.inRange(0, 4_900_000_000L)).containsExactly(1);
        assertThat(space.inRange(0, 5_100_000_000L)).isEmpty();
        assertThat(space.positionOf(1, 99_000_000_000L)).isEqualTo(new Position(500, 0));
    }

    @Test
    void aRandomWaypointWalkKeepsToItsAreaAndItsSpeedAndPauses() {
        Space space = moving(new Movement.RandomWaypoint(Position.ORIGIN, new Position(100, 50), 2, 4, 3_000_000_000L));
        List<Position> track = LongStream.range(0, 2000)
                .mapToObj(second -> space.positionOf(1, second * 1_000_000_000))
                .toList();
        assertThat(track)
                .allMatch(at -> at.x() >= 0 && at.x() <= 100 && at.y() >= 0 && at.y() <= 50)
                .anyMatch(at -> at.x() > 90);
        DoubleSummaryStatistics speeds = IntStream.range(1, 2000)
                .mapToDouble(i -> track.get(i).distanceTo(track.get(i - 1)))
                .summaryStatistics();
        assertThat(speeds.getMin()).isZero();
        assertThat(speeds.getMax()).isBetween(3.8, 4.0);
    }

    private static Space moving(Movement movement) {
        return new Space(
                new Propagation.Disk(250, 250),
                List.of(
                        new Site("a", Position.ORIGIN, Movement.STILL, Sites.CARD),
                        new Site("b", Position.ORIGIN, movement, Sites.CARD)),
                1);
    }

    private static double survival(ErrorCurve curve, double sinrDb) {
        return Math.exp(-8000 * curve.hazard(Decibels.toRatio(sinrDb)));
    }

    private static ErrorCurve curve(BitErrors model, Standard standard, int rateKbps) {
        return ErrorCurve.of(
                new Propagation.Waves(FREE, 0, Fading.NONE, model),
                Phy.of(standard).rateOfKbps(rateKbps));
    }

    private static PathLoss lossOf(String model) {
        return switch (model) {
            case "two-ray" -> new PathLoss.TwoRay(FREE, 1.5);
            case "log-distance" -> new PathLoss.LogDistance(FREE, 1, 3);
            default -> FREE;
        };
    }
}
