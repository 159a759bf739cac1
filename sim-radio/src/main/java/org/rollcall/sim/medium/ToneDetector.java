package org.rollcall.sim.medium;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Tone;
import org.rollcall.host.RandomStream;
import org.rollcall.sim.physics.Card;

/** Watches the place of one {@link Tone}, and tells the MAC when a tone comes or goes. */
final class ToneDetector {
    final int tone;

    /** Those in its place. For the data channel, they are the receiver's. */
    final Signals signals;

    private final SimRadio radio;
    private final Card.ToneSense sense;
    private final Detector detector;
    private final RandomStream falseAlarms;

    private boolean deaf;
    private boolean reported;
    /** Whether a false alarm is under way. It lasts for one detection time. */
    private boolean imagining;

    private long falseAlarmEdgeNanos = Clock.NEVER;

    /** Until then it is sure to have a tone that is strong enough alone, so others that come or go change nothing. */
    private long coveredUntilNanos;

    ToneDetector(SimRadio radio, int tone, Signals signals, RandomStream falseAlarms) {
        this.signals = signals;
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

    boolean isCoveredAt(long nanos) {
        return nanos < coveredUntilNanos;
    }

    /** A tone of this power is here, and will stay at least until then. */
    void cover(double power, long untilNanos) {
        if (sense.miss() == 0 && power >= radio.tuning.tone(tone)) {
            coveredUntilNanos = Math.max(coveredUntilNanos, untilNanos);
        }
    }

    void sense(boolean isDeaf, long nowNanos) {
        deaf = isDeaf;
        detector.set(!deaf && signals.hasTone(tone, radio.tuning.tone(tone)), nowNanos);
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
            radio.waker.noteTone(tone, present, nanos);
        }
    }
}
