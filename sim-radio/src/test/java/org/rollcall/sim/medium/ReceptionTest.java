package org.rollcall.sim.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Capability;
import org.rollcall.hal.CcaMode;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Tone;
import org.rollcall.host.capture.Band;
import org.rollcall.sim.physics.BitErrors;
import org.rollcall.sim.physics.CaptureEffect;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Decibels;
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

/**
 * One listener on 802.11a, and senders at the same point, so that each arrives with just the power that it sends.
 * Times are in microseconds: sensing takes 4, a header 20, and a frame of 14 bytes 44.
 */
class ReceptionTest extends Deaf implements AirObserver, AlarmListener {
    private static final int TRIALS = 20_000;

    private final List<String> events = new ArrayList<>();
    private final Map<Capability, Boolean> parts = new HashMap<>();
    private final List<LossCause> losses = new ArrayList<>();
    private int ccaMode = CcaMode.EITHER;
    private CaptureEffect capture = CaptureEffect.STRONGEST;
    private BitErrors bitErrors = BitErrors.NONE;
    private ErrorRates errors = ErrorRates.NONE;
    private Card.ToneSense toneSense = Card.ToneSense.ORDINARY;
    private double noiseDbm = -100;
    private double captureDb = 10;
    private boolean rayleigh;
    private Sensitivity sensitivity = Sensitivity.flat(-70);
    private Medium medium;

    /** The carrier threshold is -85, the energy threshold -75, and the receive threshold -70. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            # signal, dBm,    mode 1, mode 2, mode 3, either
            frame, -90,       no,  no,  no,  no
            frame, -80,       no,  yes, no,  yes
            frame, -72,       yes, yes, yes, yes
            frame, -77 -77,   yes, yes, yes, yes
            frame, -87 -87,   no,  no,  no,  no
            pulse, -80,       no,  no,  no,  no
            pulse, -72,       yes, no,  no,  yes
            pulse, -77 -77,   yes, no,  no,  yes
            busy, -72,        yes, no,  no,  yes
            feedback, -60,    no,  no,  no,  no
            """)
    void eachCcaModeSensesWhatItShould(
            String signal, String powers, String one, String two, String three, String either) {
        double[] dbm = Stream.of(powers.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        List<String> sensed = new ArrayList<>();
        for (ccaMode = CcaMode.ENERGY; ccaMode <= CcaMode.EITHER; ccaMode++) {
            start(dbm);
            for (int sender = 1; sender <= dbm.length; sender++) {
                if (signal.equals("frame")) {
                    send(sender, 10, 10);
                } else {
                    tone(sender, Band.TONE_NAMES.indexOf(signal), 10, 54);
                }
            }
            List<String> heard = heard();
            assertThat(heard).isIn(List.of(), List.of("busy 14", "idle 54"));
            sensed.add(heard.isEmpty() ? "no" : "yes");
        }
        assertThat(sensed).containsExactly(one, two, three, either);
    }

    @Test
    void theMacCanChangeTheModeWhileASignalIsPresent() {
        parts.put(Capability.CCA_CONTROL, true);
        start(-80);
        send(1, 10, 10);
        medium.runUntil(30_000);
        medium.beginStep(0, 30_000);
        medium.radio(0).setCca(CcaMode.ENERGY, -7500, -8500);
        medium.endStep(0);
        assertThat(heard()).containsExactly("busy 14", "idle 32");
    }

    @Test
    void rssiIsTheSumOfSignalsAndNoise() {
        parts.put(Capability.CCA_CONTROL, true);
        noiseDbm = -80;
        start(-80, -77);
        send(1, 10, 10);
        send(2, 10, 10);
        medium.radio(0).measureRssi(30_000);
        medium.endStep(0);
        assertThat(heard()).contains("rssi -7399");
    }

    /** The first frame lasts from 10 to 54. */
    @ParameterizedTest
    @CsvSource({
        "STRONGEST, -50, -61, 15, got 1 -5000",
        "STRONGEST, -50, -59, 15, ''",
        "STRONGEST, -50, -59, 35, damaged 54",
        "STRONGEST, -61, -50, 15, got 2 -5000",
        "STRONGEST, -61, -50, 35, damaged 35; got 2 -5000",
        "FIRST, -50, -61, 35, got 1 -5000",
        "FIRST, -61, -50, 15, ''",
        "FIRST, -61, -50, 35, damaged 54",
        "OFF, -30, -84, 35, damaged 54",
        "OFF, -30, -86, 35, got 1 -3000"
    })
    void captureDecidesBetweenTwoFrames(
            CaptureEffect mode, double first, double second, int secondStart, String outcome) {
        capture = mode;
        start(first, second);
        send(1, 10, 10);
        send(2, secondStart, 10);
        assertThat(String.join(
                        "; ",
                        heard().stream()
                                .filter(event -> event.matches("(got|damaged).*"))
                                .toList()))
                .isEqualTo(outcome);
    }

    @Test
    void interferenceIsSummed() {
        start(-50, -62, -62);
        send(1, 10, 10);
        send(2, 31, 10);
        send(3, 32, 10);
        assertThat(heard()).contains("damaged 54");
    }

    /** At 8 dB, BPSK has a bit error rate of 1.909e-4. */
    @Test
    void theFrameErrorRateIsThatOfItsBits() {
        bitErrors = BitErrors.BPSK;
        noiseDbm = -68;
        start(-60);
        assertThat(shareReceived(start -> send(1, start, 496))).isCloseTo(Math.pow(1 - 1.909e-4, 4000), within(0.01));
        assertThat(losses).containsOnly(LossCause.NOISE);
    }

    /** The frame's bits take 672 us, and for a quarter of that a pulse brings its SINR down to 6 dB: 2.388e-3. */
    @Test
    void onlyTheBitsThatAreOverlappedSuffer() {
        bitErrors = BitErrors.BPSK;

        captureDb = 3;
        start(-50, -56);
        assertThat(shareReceived(start -> {
                    send(1, start, 496);
                    tone(2, Tone.DATA, start + 100, start + 268);
                }))
                .isCloseTo(Math.pow(1 - 2.388e-3, 1000), within(0.01));
        assertThat(losses).containsOnly(LossCause.COLLISION);
    }

    @Test
    void aRayleighFadeFallsBelowTheThresholdAsOftenAsItShould() {
        rayleigh = true;
        start(-65);
        assertThat(shareReceived(start -> send(1, start, 10))).isCloseTo(Math.exp(-Decibels.toRatio(-5)), within(0.01));
    }

    /** Frames are 1 ms apart, so after a loss the link is still bad with the chance 0.2 + 0.8 exp(-1/20 - 1/5). */
    @Test
    void burstsHaveTheirShareAndTheirMemory() {
        errors = new ErrorRates(0, 0, 0, new ErrorRates.Bursts(4_000_000, 1_000_000, 0, 1));
        start(-50);
        assertThat(shareReceived(start -> send(1, start, 10))).isCloseTo(0.8, within(0.02));
        List<Boolean> lost = events.stream()
                .filter(event -> event.matches("(got|damaged).*"))
                .map(event -> event.startsWith("damaged"))
                .toList();
        long twice = IntStream.range(1, TRIALS)
                .filter(i -> lost.get(i - 1) && lost.get(i))
                .count();
        assertThat((double) twice / Collections.frequency(lost, true))
                .isCloseTo(0.2 + 0.8 * Math.exp(-1.25), within(0.03));
    }

    @Test
    void tonesDoNotHarmAFrameAndOneShorterThanTheDetectionTimeIsMissed() {
        parts.put(Capability.TONES, true);
        start(-60, -30);
        send(1, 10, 10);
        tone(2, Tone.BUSY, 20, 70);
        tone(2, Tone.FEEDBACK, 30, 34);
        assertThat(heard())
                .containsExactly("busy 14", "pulse+ 15", "busy+ 25", "got 1 -6000", "pulse- 54", "busy- 70", "idle 70");
    }

    @Test
    void aRadioIsDeafOnlyWhereItIsSending() {
        parts.put(Capability.TONES, true);
        start(-60);
        tone(1, Tone.FEEDBACK, 10, 100);
        tone(0, Tone.FEEDBACK, 30, 50);
        send(1, 20, 10);
        assertThat(heard())
                .contains("got 1 -6000")
                .filteredOn(event -> event.startsWith("feedback"))
                .containsExactly("feedback+ 15", "feedback- 30", "feedback+ 55", "feedback- 100");
    }

    @Test
    void tonesAreMissedAndImaginedAtTheirRates() {
        parts.put(Capability.TONES, true);
        toneSense = new Card.ToneSense(0, 5000, 0.001, 0.25);
        start(-60);
        shareReceived(start -> tone(1, Tone.FEEDBACK, start, start + 10));
        long imagined =
                events.stream().filter(event -> event.startsWith("busy+")).count();
        assertThat((double) imagined).isCloseTo(TRIALS * 200 * 0.001, withinPercentage(5));
        assertThat(events.stream()
                                .filter(event -> event.startsWith("feedback+"))
                                .count()
                        - (double) imagined)
                .isCloseTo(0.75 * TRIALS, withinPercentage(3));
    }

    @Test
    void subchannelsAreHeardAtOnceUnlessTwoShareOne() {
        parts.put(Capability.SUBCHANNELS, true);
        start(-30, -65, -60, -60);
        int[] subchannels = {0, 1, 2, 2};
        for (int sender = 1; sender <= subchannels.length; sender++) {
            medium.radio(sender).transmitOn(subchannels[sender - 1], new byte[10], 10, 6000, 10_000);
        }
        assertThat(heard()).containsExactly("busy 14", "subchannel 0 126", "subchannel 1 126", "idle 126");
    }

    /** The header is read at -65 dBm, so the medium is held to the end and EIFS follows. */
    @Test
    void aFrameTooWeakForItsRateIsDamaged() {
        sensitivity = new Sensitivity(-70, Map.of(6000, -60.0));
        start(-65);
        send(1, 10, 10);
        assertThat(heard()).containsExactly("busy 14", "damaged 54", "idle 54");
    }

    private void start(double... senderDbm) {
        events.clear();
        List<Site> sites =
                new ArrayList<>(List.of(new Site("listener", Position.ORIGIN, Movement.STILL, card(0, parts))));
        for (double dbm : senderDbm) {
            sites.add(new Site(
                    "sender" + sites.size(),
                    Position.ORIGIN,
                    Movement.STILL,
                    card(dbm, Map.of()).fittedWith(List.of(Capability.values()))));
        }
        Space space = new Space(
                new Propagation.Waves(new PathLoss.Friis(5e9), 0, rayleigh ? Fading.RAYLEIGH : Fading.NONE, bitErrors),
                sites,
                1);
        medium = new Medium(
                Phy.of(Standard.DOT11A).divided(0, 4, false),
                space,
                new Noise(errors, (frame, length) -> true, space, 1),
                this,
                this);
        medium.radio(0).start(0, this);
        medium.endStep(0);
        for (int sender = 1; sender < sites.size(); sender++) {
            medium.radio(sender).start(sender, new Deaf());
        }
    }

    private Card card(double powerDbm, Map<Capability, Boolean> fitted) {
        Card.ToneSense sense = fitted.isEmpty() ? Card.ToneSense.ORDINARY : toneSense;
        return new Card(
                powerDbm,
                noiseDbm,
                sensitivity,
                -85,
                -75,
                ccaMode,
                capture,
                captureDb,
                Collections.nCopies(Tone.COUNT, sense),
                0,
                fitted,
                Delays.NONE,
                null);
    }

    private void send(int sender, long startMicros, int length) {
        byte[] frame = new byte[length];
        frame[0] = (byte) sender;
        medium.radio(sender).transmit(frame, length, frame, 0, 0, 6000, 1000 * startMicros);
    }

    private void tone(int sender, int tone, long fromMicros, long untilMicros) {
        medium.radio(sender).setTone(tone, 1000 * fromMicros, 1000 * untilMicros);
    }

    private List<String> heard() {
        medium.runUntil(1_000_000);
        medium.beginStep(0, 1_000_000);
        return List.copyOf(events);
    }

    /** Of trials that are 1 ms apart. */
    private double shareReceived(LongConsumer trial) {
        losses.clear();
        for (long micros = 0; micros < 1000L * TRIALS; micros += 1000) {
            for (int station = 0; station < medium.space.size(); station++) {
                medium.beginStep(station, 1000 * micros);
                medium.endStep(station);
            }
            trial.accept(micros + 10);
            medium.runUntil(1000 * (micros + 1000));
        }
        medium.beginStep(0, 1_000_000L * TRIALS);
        return (double) events.stream().filter(event -> event.startsWith("got")).count() / TRIALS;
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
        events.add("got " + frame[0] + " " + rssi);
    }

    @Override
    public void onDamaged(int rssi, long startNanos, long endNanos) {
        events.add("damaged " + endNanos / 1000);
    }

    @Override
    public void onSubchannelFrame(
            int subchannel, byte[] frame, int length, int rateKbps, int rssi, long startNanos, long endNanos) {
        events.add("subchannel " + subchannel + " " + endNanos / 1000);
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        events.add(Band.TONE_NAMES.get(tone) + (present ? "+ " : "- ") + atNanos / 1000);
    }

    @Override
    public void onRssi(int centiDbm, long atNanos) {
        events.add("rssi " + centiDbm);
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {
        if (station == 0) {
            losses.add(cause);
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
