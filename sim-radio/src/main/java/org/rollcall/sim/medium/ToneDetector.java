package org.rollcall.sim.medium;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Tone;
import org.rollcall.host.RandomStream;
import org.rollcall.sim.physics.Card;

/** Watches the place of one {@link Tone}, and tells the MAC when a tone comes or goes. */
final class ToneDetector {
    final int tone;

    private final SimRadio radio;
    private final Card.ToneSense sense;
    private final Detector detector;
    private final RandomStream falseAlarms;

    private boolean deaf;
    private boolean reported;
    /** Whether a false alarm is under way. It lasts for one detection time. */
    private boolean imagining;

    private long falseAlarmEdgeNanos = Clock.NEVER;

    ToneDetector(SimRadio radio, int tone, RandomStream falseAlarms) {
        this.radio = radio;
        this.tone = tone;
        this.falseAlarms = falseAlarms;
        sense = radio.tuning.card.tones().get(tone);
        detector = new Detector(sense.detectionNanos());
    }

    boolean isPresent() {
        return reported;
    }

    long riseNanos() {
        return detector.riseNanos();
    }

    /** When a false alarm next begins or ends. */
    long falseAlarmEdgeNanos() {
        return falseAlarmEdgeNanos;
    }

    void switchOn(long nowNanos) {
        planFalseAlarm(nowNanos);
    }

    void switchOff() {
        detector.set(false, 0);
        reported = false;
        imagining = false;
        falseAlarmEdgeNanos = Clock.NEVER;
    }

    void sense(Signals signals, boolean isDeaf, long nowNanos) {
        deaf = isDeaf;
        detector.set(!deaf && signals.toneLevel(tone) >= radio.tuning.tone(tone), nowNanos);
        report(nowNanos);
    }

    void advance(long nanos) {
        detector.advance(nanos);
        if (falseAlarmEdgeNanos <= nanos) {
            imagining = !imagining;
            if (imagining) {
                falseAlarmEdgeNanos = nanos + sense.detectionNanos();
            } else {
                planFalseAlarm(nanos);
            }
        }
        report(nanos);
    }

    private void planFalseAlarm(long nowNanos) {
        if (sense.falseAlarm() > 0) {
            double gapNanos =
                    falseAlarms.nextExponential() * sense.detectionNanos() / -StrictMath.log1p(-sense.falseAlarm());
            falseAlarmEdgeNanos = gapNanos > 1e18 ? Clock.NEVER : nowNanos + 1 + (long) gapNanos;
        }
    }

    private void report(long nanos) {
        boolean present = detector.output() || (imagining && !deaf);
        if (present != reported) {
            reported = present;
            radio.noteTone(tone, present, nanos);
        }
    }
}
