package org.rollcall.sim.medium;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.CcaMode;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.sim.physics.BitErrors;
import org.rollcall.sim.physics.CaptureEffect;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Fading;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.PathLoss;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Sensitivity;
import org.rollcall.sim.physics.Site;
import org.rollcall.sim.physics.Space;

/** Station 0 listens to three others at its own place. Times are in µs. A flag chooses between powers and a disk. */
class ModernReceptionTest extends Deaf implements AirObserver, AlarmListener {
    private static final double NOISE_DBM = -94;

    private final List<String> events = new ArrayList<>();
    private final List<String> losses = new ArrayList<>();
    private Phy phy = Phy.of(Standard.DOT11AX);
    private Phy listenersPhy = phy;
    private ErrorRates errors = ErrorRates.NONE;
    private double snrDb = 50;
    private Medium medium;

    /** A preamble of 43.2, and 8 symbols of 13.6 for each subframe. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAggregateArrivesSubframeBySubframeAtItsEnd(boolean powers) {
        start(powers);
        aggregate(1, 3, 1160, mcs(7), 10);
        assertThat(heard()).containsExactly("busy 14", "got 0", "got 1", "got 2", "end 379", "idle 379");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aShortFrameDestroysOnlyTheSubframeThatItCovers(boolean powers) {
        start(powers);
        aggregate(1, 3, 1160, mcs(7), 10);
        send(2, phy.lowestRate(), 200);
        assertThat(heard()).containsExactly("busy 14", "got 0", "got 2", "end 379", "idle 379");
        assertThat(losses).containsExactlyInAnyOrder("1.1 COLLISION", "2.0 COLLISION");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSpoiltPreambleLosesThemAll(boolean powers) {
        start(powers);
        aggregate(1, 2, 1160, mcs(7), 10);
        send(2, phy.lowestRate(), 20);
        assertThat(heard()).containsExactly("busy 14", "idle 270");
        assertThat(losses).containsExactlyInAnyOrder("1.0 COLLISION", "1.1 COLLISION", "2.0 COLLISION");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withNoGoodSubframeItIsDamaged(boolean powers) {
        errors = new ErrorRates(1, 0, 0);
        start(powers);
        aggregate(1, 3, 1160, mcs(7), 10);
        assertThat(heard()).containsExactly("busy 14", "damaged 379", "idle 379");
        assertThat(losses).containsExactly("1.0 NOISE", "1.1 NOISE", "1.2 NOISE");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theConfiguredLossIsDrawnForEachSubframe(boolean powers) {
        errors = new ErrorRates(0.2, 0, 0);
        start(powers);
        assertThat(shareLost(mcs(7), 100)).isCloseTo(0.2, within(0.025));
        assertThat(events).noneMatch(event -> event.startsWith("damaged"));
    }

    /** Twice the width, or twice the streams, needs 3 dB more. The last rows are points that the curves were not given. */
    @ParameterizedTest
    @CsvSource({
        "0, 20, 1, 1458, 0.9, 0.1, 0.025",
        "7, 20, 1, 1458, 19.6, 0.1, 0.025",
        "7, 20, 1, 1458, 18.2, 0.9, 0.025",
        "7, 40, 1, 1458, 22.6, 0.1, 0.025",
        "7, 80, 2, 1458, 28.6, 0.1, 0.025",
        "11, 20, 1, 1458, 28.9, 0.1, 0.025",
        "0, 20, 1, 32, -0.4, 0.1, 0.05",
        "5, 20, 1, 32, 15.3, 0.1, 0.05",
        "8, 20, 1, 32, 21.7, 0.1, 0.05"
    })
    void errorsFollowTheSnrOfEachStream(
            int mcs, int width, int streams, int bytes, double db, double lost, double slack) {
        phy = Phy.of(Standard.DOT11AX, width, streams, 800);
        listenersPhy = phy;
        snrDb = db;
        start(true);
        assertThat(shareLost(mcs(mcs), bytes - Phy.FCS_BYTES)).isCloseTo(lost, within(slack));
    }

    @ParameterizedTest
    @CsvSource({"false, DOT11A", "true, DOT11A", "false, DOT11AC", "true, DOT11AC"})
    void anOlderStationIsHeldForTheWholeOfANewerFrameAndFindsItDamaged(boolean powers, Standard older) {
        listenersPhy = Phy.of(older);
        start(powers);
        aggregate(1, 2, 1160, mcs(7), 10);
        send(2, mcs(0), 500);
        send(3, phy.lowestRate(), 600);
        assertThat(heard())
                .containsExactly(
                        "busy 14",
                        "damaged 270",
                        "idle 270",
                        "busy 504",
                        "damaged 570",
                        "idle 570",
                        "busy 604",
                        "alone",
                        "idle 644");
        assertThat(losses).containsExactly("1.0 UNSUPPORTED_RATE", "1.1 UNSUPPORTED_RATE", "2.0 UNSUPPORTED_RATE");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void answersToATriggerArriveAtOnceUnlessTwoShareAUnit(boolean powers) {
        start(powers);
        answer(1, 8, 0);
        answer(2, 3, 0);
        answer(3, 3, 0);
        assertThat(heard()).containsExactly("busy 14", "unit 8", "idle 173");
        assertThat(losses).containsExactlyInAnyOrder("2.0 COLLISION", "3.0 COLLISION");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAnswerIsSpoiltByAFrameOnTheWholeChannel(boolean powers) {
        start(powers);
        answer(1, 0, 0);
        send(2, phy.lowestRate(), 100);
        assertThat(heard()).containsExactly("busy 14", "idle 173");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAnswerToAnotherStationIsOnlyABusyMedium(boolean powers) {
        start(powers);
        answer(1, 0, 2);
        assertThat(heard()).containsExactly("busy 14", "idle 173");
    }

    @Test
    void anAggregateMustFitItsFormat() {
        start(false);
        assertThatIllegalArgumentException().isThrownBy(() -> aggregate(1, 4, 1500, mcs(0), 10));
        assertThatIllegalArgumentException().isThrownBy(() -> aggregate(2, 1, 100, phy.lowestRate(), 10));
        assertThatIllegalArgumentException().isThrownBy(() -> send(3, phy.triggerRate(0), 10));
    }

    private void start(boolean powers) {
        Card card = new Card(
                NOISE_DBM + snrDb,
                NOISE_DBM,
                Sensitivity.flat(-100),
                -100,
                -62,
                CcaMode.EITHER,
                CaptureEffect.STRONGEST,
                10,
                Card.ordinary(Standard.DOT11AX).tones(),
                0,
                Map.of(),
                Delays.NONE,
                null);
        List<Site> sites = IntStream.range(0, 4)
                .mapToObj(i -> new Site(
                        "s" + i, Position.ORIGIN, Movement.STILL, card, List.of(), i == 0 ? listenersPhy : null))
                .toList();
        Propagation waves = new Propagation.Waves(new PathLoss.Friis(5e9), 0, Fading.NONE, BitErrors.STANDARD);
        Space space = new Space(powers ? waves : new Propagation.Disk(250, 250), sites, 1);
        medium = new Medium(phy, space, new Noise(errors, (frame, length) -> true, space, 1), this, this);
        assertThat(medium.isPlain).isEqualTo(!powers);
        for (int station = 0; station < sites.size(); station++) {
            medium.radio(station).start(station, station == 0 ? this : new Deaf());
        }
    }

    private Rate mcs(int mcs) {
        return requireNonNull(phy.mcsRate(mcs));
    }

    private void aggregate(int sender, int subframes, int length, Rate rate, long startMicros) {
        byte[] frame = new byte[length];
        for (int i = 0; i < subframes; i++) {
            frame[0] = (byte) i;
            medium.radio(sender).addSubframe(frame, length, frame, 0, 0);
        }
        medium.radio(sender).transmitAggregate(rate, 1000 * startMicros);
    }

    private void send(int sender, Rate rate, long startMicros) {
        medium.radio(sender).transmit(new byte[10], 10, new byte[0], 0, 0, rate, 1000 * startMicros);
    }

    private void answer(int sender, int unit, int receiver) {
        byte[] frame = new byte[34];
        frame[9] = (byte) receiver;
        medium.radio(sender).transmitOn(unit, frame, frame.length, phy.triggerRate(3), 10_000);
    }

    private List<String> heard() {
        medium.runUntil(1_000_000);
        medium.beginStep(0, 1_000_000);
        return List.copyOf(events);
    }

    /** Of 3,000 subframes, in aggregates that are as long as may be, up to 20. */
    private double shareLost(Rate rate, int length) {
        int each = Math.min(20, rate.aggregateBytesWithin(Phy.MAX_AGGREGATE_NANOS) / (length + 12));
        int aggregates = 3000 / each;
        for (long micros = 0; micros < 6000L * aggregates; micros += 6000) {
            medium.beginStep(1, 1000 * micros);
            aggregate(1, each, length, rate, micros + 10);
            medium.endStep(1);
            medium.runUntil(1000 * (micros + 6000));
        }
        medium.beginStep(0, 6_000_000L * aggregates);
        assertThat(events).filteredOn(event -> event.startsWith("got")).hasSize(each * aggregates - losses.size());
        return (double) losses.size() / (each * aggregates);
    }

    @Override
    public void onBusy(long atNanos) {
        events.add("busy " + atNanos / 1000);
    }

    @Override
    public void onIdle(long atNanos) {
        events.add("idle " + atNanos / 1000);
    }

    @Override
    public void onReceived(byte[] frame, int length, int rateKbps, int rssi, long startNanos, long endNanos) {
        events.add("alone");
    }

    @Override
    public void onSubframe(byte[] frame, int length, Rate rate, int rssi, long startNanos, long endNanos) {
        events.add("got " + frame[0]);
    }

    @Override
    public void onAggregateEnd(long endNanos) {
        events.add("end " + endNanos / 1000);
    }

    @Override
    public void onDamaged(int rssi, long startNanos, long endNanos) {
        events.add("damaged " + endNanos / 1000);
    }

    @Override
    public void onSubchannelFrame(
            int unit, byte[] frame, int length, Rate rate, int rssi, long startNanos, long endNanos) {
        events.add("unit " + unit);
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {
        if (station == 0) {
            losses.add(frame.sender() + "." + frame.subframeIndex() + " " + cause);
        }
    }

    @Override
    public void onTransmission(Transmission frame) {}

    @Override
    public void onOutOfReach(Transmission frame) {}

    @Override
    public void onScriptAlarm(long nowNanos) {}

    @Override
    public void onHostAlarm(int station, long nowNanos) {}
}
