package org.rollcall.sim.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Bystander;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Refusal;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Sites;
import org.rollcall.sim.physics.Space;

/** Bare radios on 802.11a: CCA 4 us, header 20, lead 2. Each frame lasts 44. Times are in nanoseconds. */
class MediumTest implements AirObserver, AlarmListener {
    /** Light takes 1,000 ns over this. */
    private static final double MICROSECOND_METRES = 299.792458;

    private final List<String> missed = new ArrayList<>();
    private final List<List<String>> events = new ArrayList<>();
    private final Map<Integer, Runnable> hostAlarms = new HashMap<>();

    private Medium medium;

    @Test
    void eventsComeAfterThePropagationDelayAndTheSensingTime() {
        line(new Propagation.Disk(400, 400), 0, 1);
        medium.radio(1).wakeOn(-1);
        send(0, 1, 10_000).runUntil(1_000_000);
        assertThat(events.get(1))
                .containsExactly(
                        "busy 15000",
                        "wake 15000",
                        "start 31000",
                        "wake 31000",
                        "received 11000-55000",
                        "idle 55000",
                        "wake 55000");
    }

    @Test
    void eventsThatNeedNoAnswerComeWithTheNextWake() {
        line(new Propagation.Disk(400, 400), 0, 0, 0);
        medium.radio(2).wakeOn(Wake.OWN_FRAME | Wake.GROUP_FRAME);
        medium.radio(2).setAlarm(500_000);
        medium.endStep(2);
        send(0, 1, 10_000).runUntil(1_000_000);
        assertThat(events.get(2))
                .containsExactly("busy 14000", "start 30000", "received 10000-54000", "idle 54000", "wake 500000");
    }

    @Test
    void aWaitIsDroppedWhenTheMediumTurnsBusyAndSleepsThroughShortGaps() {
        line(new Propagation.Disk(400, 400), 0, 0, 0);
        medium.radio(2).waitForChannel(300_000, 23_000);
        medium.endStep(2);
        send(0, 1, 10_000);
        send(1, 0, 70_000).runUntil(1_000_000);
        assertThat(events.get(2)).filteredOn(event -> event.startsWith("wake")).containsExactly("wake 137000");
    }

    @Test
    void aBystanderTakesOthersFramesAndSaysWhenItsWaitEnds() {
        line(new Propagation.Disk(400, 400), 0, 0, 0);
        standBy(2, 600_000);
        send(0, 1, 10_000).runUntil(1_000_000);
        assertThat(events.get(2))
                .containsExactly(
                        "by: busy 14000", "by: start 30000", "by: heard 54000", "by: idle 54000", "wake 600000");
    }

    @Test
    void aFrameForTheStationGoesPastItsBystander() {
        line(new Propagation.Disk(400, 400), 0, 0);
        standBy(1, 600_000);
        send(0, 1, 10_000).runUntil(60_000);
        assertThat(events.get(1))
                .containsExactly("busy 14000", "start 30000", "received 10000-54000", "idle 54000", "wake 54000");
    }

    @Test
    void aBystanderGetsNothingWhileAnEarlierEventIsHeld() {
        line(new Propagation.Disk(400, 400), 0, 0, 0);
        medium.radio(2).stop();
        send(0, 1, 10_000).runUntil(20_000);
        medium.beginStep(2, 20_000);
        medium.radio(2).start(2, new Recorder(events.get(2), medium.radio(2)));
        standBy(2, 600_000);
        medium.runUntil(1_000_000);
        assertThat(events.get(2)).containsExactly("busy 20000", "idle 54000", "wake 77000");
    }

    @ParameterizedTest
    @CsvSource({"13999, wake 13999", "14000, wake 77000"})
    void aSignalThatIsNotYetSensedDoesNotStopAWait(long notBefore, String wake) {
        line(new Propagation.Disk(400, 400), 0, 0);
        medium.radio(1).waitForChannel(notBefore, notBefore == 14_000 ? 23_000 : 0);
        medium.endStep(1);
        send(0, 1, 10_000).runUntil(1_000_000);
        assertThat(events.get(1)).filteredOn(event -> event.startsWith("wake")).containsExactly(wake);
    }

    @ParameterizedTest
    @CsvSource({
        "29999, 'busy 15000, idle 74999', 2",
        "30000, 'busy 15000, start 31000, damaged, idle 75000', 2",
        "54000, 'busy 15000, start 31000, received 11000-55000, idle 55000, busy 59000, start 75000, received 55000-99000, idle 99000', 0"
    })
    void anyOverlapDestroysBothFramesAndOneInTheHeaderLeavesMereEnergy(long second, String heard, int collisions) {
        line(new Propagation.Disk(400, 400), 0, 1, 2);
        send(0, 1, 10_000);
        send(2, 1, second).runUntil(1_000_000);
        assertThat(String.join(", ", flushed(1))).isEqualTo(heard);
        assertThat(missed).hasSize(collisions).allMatch(miss -> miss.endsWith("at 1 COLLISION"));
    }

    @Test
    void aSignalBeyondTheRangeIsSensedAndInterferesButIsNotDecoded() {
        line(new Propagation.Disk(400, 700), 0, 1, 3);
        send(0, 1, 10_000);
        send(2, 1, 40_000).runUntil(1_000_000);
        assertThat(missed).containsExactlyInAnyOrder("2 at 1 TOO_WEAK", "0 at 1 COLLISION");
        assertThat(flushed(1)).endsWith("damaged", "idle 86000");
    }

    @Test
    void eachMissHasItsOneCause() {
        line(
                new Propagation.Links(List.of(
                        new Propagation.Link(0, 1, 1), new Propagation.Link(0, 2, 0), new Propagation.Link(0, 3, 0))),
                0,
                0,
                0,
                0);
        medium.radio(2).stop();
        send(0, 1, 10_000);
        send(3, 0, 40_000).runUntil(1_000_000);
        assertThat(missed)
                .containsExactlyInAnyOrder(
                        "0 at 1 NOISE", "0 at 2 RECEIVER_OFF", "0 at 3 RECEIVER_SENDING", "3 out of reach");
    }

    @Test
    void aLateOrSecondFrameIsRefusedAndAnEarlyCancelWorks() {
        line(new Propagation.Disk(400, 400), 0, 0, 0);
        send(0, 1, 1_999);
        send(1, 0, 10_000);
        send(1, 0, 90_000);
        send(2, 0, 200_000).radio(2).cancel();
        medium.runUntil(1_000_000);
        assertThat(events.get(0)).containsExactly("refused LATE", "wake 1");
        assertThat(flushed(1)).containsExactly("refused BUSY", "busy 10000", "sent 54000", "idle 54000");
    }

    /** The far listener is 100 us away, so the second frame sets out before the first has arrived. */
    @Test
    void framesFollowEachOtherOnALinkLongerThanTheyAre() {
        line(new Propagation.Disk(40_000, 40_000), 0, 0, 100);
        hostAlarms.put(0, () -> send(0, 2, 70_000));
        medium.setHostAlarm(0, 60_000);
        send(0, 2, 10_000).runUntil(1_000_000);
        assertThat(flushed(2)).contains("received 110000-154000", "received 170000-214000");
    }

    @Test
    void aStationThatNeverAsksIsWokenBeforeItsEventsPileUp() {
        line(new Propagation.Disk(400, 400), 0, 0);
        for (long start = 100_000; start <= 2_000_000; start += 100_000) {
            send(0, 1, start).runUntil(start + 50_000);
        }
        assertThat(events.get(1)).filteredOn(event -> event.startsWith("wake")).hasSize(2);
        assertThat(flushed(1)).hasSize(80);
    }

    @Property(seed = "1", tries = 50)
    void theSpatialIndexFindsWhatComparingAllPairsDoes(@ForAll long seed) {
        Random random = new Random(seed);
        List<Position> positions = Stream.generate(
                        () -> new Position(random.nextInt(2000) - 1000, random.nextInt(2000) - 1000))
                .limit(80)
                .toList();
        Space space = Sites.space(new Propagation.Disk(250, 400), positions);
        for (int i = 0; i < positions.size(); i++) {
            int sender = i;
            assertThat(space.inRange(i, 0))
                    .isEqualTo(IntStream.range(0, positions.size())
                            .filter(other ->
                                    other != sender && positions.get(sender).distanceTo(positions.get(other)) <= 250)
                            .toArray());
        }
    }

    @Test
    void bitErrorsCountEveryBitBesideTheLossOfTheFramesKind() {
        ErrorRates rates = new ErrorRates(0.1, 0.5, 1e-4);
        assertThat(rates.survival(true, 1000)).isCloseTo(0.9 * 0.449311, within(1e-6));
        assertThat(rates.survival(false, 14)).isCloseTo(0.5 * 0.988862, within(1e-6));
    }

    @Override
    public void onTransmission(Transmission frame) {}

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {
        missed.add(frame.sender() + " at " + station + " " + cause);
    }

    @Override
    public void onOutOfReach(Transmission frame) {
        missed.add(frame.sender() + " out of reach");
    }

    @Override
    public void onScriptAlarm(long nowNanos) {}

    @Override
    public void onHostAlarm(int station, long nowNanos) {
        hostAlarms.get(station).run();
    }

    /** Stations on a line, each so many microseconds of light from the origin. A station's address is its index. */
    private void line(Propagation propagation, int... micros) {
        Space space = Sites.space(
                propagation,
                Arrays.stream(micros)
                        .mapToObj(x -> new Position(x * MICROSECOND_METRES, 0))
                        .toList());
        medium = new Medium(
                Phy.of(Standard.DOT11A),
                space,
                new Noise(ErrorRates.NONE, (frame, length) -> false, space, 1),
                this,
                this);
        for (int station = 0; station < micros.length; station++) {
            events.add(new ArrayList<>());
            medium.radio(station).start(station, new Recorder(events.get(station), medium.radio(station)));
        }
    }

    private Medium send(int from, int to, long startNanos) {
        byte[] frame = Frames.ack(new Frame(10), to, 0).bytes();
        medium.radio(from).transmit(frame, 10, frame, 0, 0, 6000, startNanos);
        medium.endStep(from);
        return medium;
    }

    private void standBy(int station, long notBeforeNanos) {
        medium.radio(station).wakeOn(Wake.OWN_FRAME | Wake.GROUP_FRAME);
        medium.radio(station).waitForChannel(300_000, 23_000);
        medium.radio(station).standBy(new RecordingBystander(events.get(station), notBeforeNanos));
        medium.endStep(station);
    }

    private record RecordingBystander(List<String> log, long notBeforeNanos) implements Bystander {
        @Override
        public void onBusy(long atNanos) {
            log.add("by: busy " + atNanos);
        }

        @Override
        public void onIdle(long atNanos) {
            log.add("by: idle " + atNanos);
        }

        @Override
        public void onReceiveStart(long atNanos) {
            log.add("by: start " + atNanos);
        }

        @Override
        public void onOverheard(byte[] frame, int length, Rate rate, long endNanos) {
            log.add("by: heard " + endNanos);
        }

        @Override
        public void onDamaged(long endNanos) {
            log.add("by: damaged");
        }
    }

    private List<String> flushed(int station) {
        medium.beginStep(station, 10_000_000);
        return events.get(station).stream()
                .filter(event -> !event.startsWith("wake"))
                .toList();
    }

    private record Recorder(List<String> log, Clock clock) implements RadioListener {
        @Override
        public void onBusy(long atNanos) {
            log.add("busy " + atNanos);
        }

        @Override
        public void onIdle(long atNanos) {
            log.add("idle " + atNanos);
        }

        @Override
        public void onReceiveStart(long atNanos) {
            log.add("start " + atNanos);
        }

        @Override
        public void onReceived(byte[] frame, int length, int rateKbps, int rssi, long startNanos, long endNanos) {
            log.add("received " + startNanos + "-" + endNanos);
        }

        @Override
        public void onDamaged(int rssiCentiDbm, long startNanos, long endNanos) {
            log.add("damaged");
        }

        @Override
        public void onTransmitted(long endNanos) {
            log.add("sent " + endNanos);
        }

        @Override
        public void onRefused(Refusal refusal) {
            log.add("refused " + refusal);
        }

        @Override
        public void onWake() {
            log.add("wake " + clock.nowNanos());
        }
    }
}
