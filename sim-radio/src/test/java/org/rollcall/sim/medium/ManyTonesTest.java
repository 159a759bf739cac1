package org.rollcall.sim.medium;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Capability;
import org.rollcall.hal.CcaMode;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Tone;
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
import org.rollcall.sim.physics.Reach;
import org.rollcall.sim.physics.Sensitivity;
import org.rollcall.sim.physics.Site;
import org.rollcall.sim.physics.Space;

/** Most edges of tones that overlap are taken out of turn. What is sensed must still be the sum of their powers. */
class ManyTonesTest implements AirObserver, AlarmListener {
    private static final int STATIONS = 12;
    private static final int DETECTION_NANOS = 300;
    private static final long END_NANOS = 1_000_000;

    /** It is heard alone for about 200 m, and several that are further off add up. */
    private static final Card CARD = new Card(
            20,
            -100,
            Sensitivity.flat(-72),
            -85,
            -75,
            CcaMode.EITHER,
            CaptureEffect.STRONGEST,
            10,
            Collections.nCopies(Tone.COUNT, new Card.ToneSense(0, DETECTION_NANOS, 0, 0)),
            0,
            Map.of(Capability.TONES, true),
            Delays.NONE,
            null);

    @Test
    void aListenerSensesAToneWhileThePowersThatHaveArrivedReachItsThreshold() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            List<Site> sites = IntStream.range(0, STATIONS)
                    .mapToObj(station -> new Site(
                            "s" + station,
                            new Position(400 * random.nextDouble(), 400 * random.nextDouble()),
                            Movement.STILL,
                            CARD))
                    .toList();
            Space space =
                    new Space(new Propagation.Waves(new PathLoss.Friis(5e9), 0, Fading.NONE, BitErrors.NONE), sites, 1);
            Medium medium = new Medium(
                    Phy.of(Standard.DOT11A),
                    space,
                    new Noise(ErrorRates.NONE, (frame, length) -> true, space, 1),
                    this,
                    this);
            List<String> heard = new ArrayList<>();
            medium.radio(0).start(0, new Deaf() {
                @Override
                public void onTone(int tone, boolean present, long atNanos) {
                    heard.add(present + " " + atNanos);
                }
            });
            SortedMap<Long, Double> steps = new TreeMap<>();
            for (int sender = 1; sender < STATIONS; sender++) {
                long fromNanos = 10_000L + random.nextInt(1 + 50 * trial);
                long untilNanos = fromNanos + 1 + random.nextInt(3000);
                medium.radio(sender).start(sender, new Deaf());
                medium.radio(sender).setTone(Tone.FEEDBACK, fromNanos, untilNanos);
                Reach reach = space.reachOf(sender, 0, Reach.NOWHERE);
                int link = IntStream.range(0, reach.size())
                        .filter(at -> reach.listener(at) == 0)
                        .findFirst()
                        .orElseThrow();
                steps.merge(2 * (fromNanos + reach.delayNanos(link)) + 1, reach.milliwatts(link), Double::sum);
                steps.merge(2 * (untilNanos + reach.delayNanos(link)), -reach.milliwatts(link), Double::sum);
            }
            medium.runUntil(END_NANOS);
            medium.beginStep(0, END_NANOS);
            assertThat(heard)
                    .as("trial %d", trial)
                    .isEqualTo(sensed(steps, space.tuning(0).tone(Tone.FEEDBACK)));
        }
    }

    /** A step's key is twice its time, plus 1 for a front, since backs go first. */
    private static List<String> sensed(SortedMap<Long, Double> steps, double threshold) {
        List<String> events = new ArrayList<>();
        double level = 0;
        long sinceNanos = 0;
        for (Map.Entry<Long, Double> step : steps.entrySet()) {
            long nanos = step.getKey() / 2;
            boolean wasAbove = level >= threshold;
            level += step.getValue();
            if (!wasAbove) {
                sinceNanos = nanos;
            } else if (level < threshold && nanos >= sinceNanos + DETECTION_NANOS) {
                events.addAll(List.of("true " + (sinceNanos + DETECTION_NANOS), "false " + nanos));
            }
        }
        return events;
    }

    @Override
    public void onTransmission(Transmission frame) {}

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {}

    @Override
    public void onOutOfReach(Transmission frame) {}

    @Override
    public void onScriptAlarm(long nowNanos) {}

    @Override
    public void onHostAlarm(int station, long nowNanos) {}
}
