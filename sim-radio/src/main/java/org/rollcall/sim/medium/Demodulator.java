package org.rollcall.sim.medium;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.sim.physics.CaptureEffect;
import org.rollcall.sim.physics.Decibels;
import org.rollcall.sim.physics.ErrorCurve;
import org.rollcall.sim.physics.Tuning;

/** Follows one frame at a time, on the whole channel or on one subchannel, and decides whether it survives. */
final class Demodulator {
    private final SimRadio radio;
    private final Medium medium;
    private final Signals signals;
    private final Tuning tuning;
    private final int subchannel;
    private final double threshold;
    private final CaptureEffect capture;

    private @Nullable Transmission locked;
    private double power;
    private long startNanos;
    /** Never, once the header has ended. */
    private long headerEndNanos = Clock.NEVER;

    private boolean spoilt;

    // The bits so far, in stretches of steady interference.
    private long stretchStartNanos;
    private double interference;
    private double hazard;

    Demodulator(SimRadio radio, Medium medium, Signals signals, int subchannel) {
        this.radio = radio;
        this.medium = medium;
        this.signals = signals;
        this.subchannel = subchannel;
        tuning = radio.tuning;
        threshold = subchannel == Transmission.WHOLE_CHANNEL ? tuning.receive : tuning.subchannel;
        capture = tuning.card.capture();
    }

    long headerEndNanos() {
        return headerEndNanos;
    }

    /** Whether a header has been decoded, and its frame has not ended. */
    boolean isReceiving() {
        return locked != null && headerEndNanos == Clock.NEVER;
    }

    void onHeaderEnd() {
        headerEndNanos = Clock.NEVER;
    }

    /** A signal has been added to those present. {@code deafness} is why the radio can take no frame now, if so. */
    void onSignalStart(Transmission signal, int link, double arriving, @Nullable LossCause deafness, long nowNanos) {
        if (!signal.isTone && signal.subchannel == subchannel) {
            double needed = neededFor(signal);
            boolean tooWeak = arriving < needed;
            // A group's frame is meant only for those in range.
            if (tooWeak && (!signal.toGroup || signal.reach.milliwatts(link) >= needed)) {
                medium.observer.onMissed(signal, radio.station, LossCause.TOO_WEAK);
            }
            if (arriving >= threshold
                    && deafness == null
                    && (locked == null || capture == CaptureEffect.STRONGEST)
                    && standsOut(signal, arriving)) {
                lock(signal, arriving, nowNanos);
                // The header is read, and holds the medium, even if the rest is at too high a rate.
                spoilt = tooWeak;
                return;
            }
            if (!tooWeak) {
                medium.observer.onMissed(signal, radio.station, deafness == null ? LossCause.COLLISION : deafness);
            }
        }
        Transmission frame = locked;
        if (frame != null && signal.disturbs(frame)) {
            endStretch(frame, nowNanos);
            if (!standsOut(frame, power)) {
                interrupt(LossCause.COLLISION, nowNanos);
            }
        }
    }

    /** A signal has been taken from those present. */
    void onSignalEnd(Transmission signal, int link, long nowNanos) {
        Transmission frame = locked;
        if (frame == null) {
            return;
        }
        endStretch(frame, nowNanos);
        if (frame == signal) {
            if (!spoilt) {
                drawErrors(frame, link);
            }
            report(frame, nowNanos);
            unlock();
        }
    }

    /** A frame whose header is destroyed is mere energy: no reception starts, and no EIFS follows. */
    void interrupt(LossCause cause, long nowNanos) {
        lose(cause);
        if (headerEndNanos != Clock.NEVER && headerEndNanos > nowNanos) {
            unlock();
        }
    }

    void switchOff() {
        lose(LossCause.RECEIVER_OFF);
        unlock();
    }

    /** A subchannel that is given a range of its own has it at every rate. */
    private double neededFor(Transmission frame) {
        return subchannel != Transmission.WHOLE_CHANNEL && tuning.card.subchannelRange() > 0
                ? threshold
                : tuning.receiveAt(frame.rate);
    }

    private boolean standsOut(Transmission frame, double itsPower) {
        return capture == CaptureEffect.OFF
                ? !signals.hasRival(frame, tuning.clash)
                : itsPower >= tuning.captureRatio * signals.interferenceTo(frame);
    }

    private void lock(Transmission frame, double arriving, long nowNanos) {
        Transmission weaker = locked;
        lose(LossCause.COLLISION);
        if (weaker != null && isReceiving()) {
            report(weaker, nowNanos);
        }
        locked = frame;
        power = arriving;
        spoilt = false;
        startNanos = nowNanos;
        headerEndNanos = nowNanos + frame.headerNanos;
        stretchStartNanos = headerEndNanos;
        hazard = 0;
        interference = frame.curve == null ? 0 : signals.interferenceTo(frame);
    }

    private void endStretch(Transmission frame, long nowNanos) {
        ErrorCurve curve = frame.curve;
        if (curve == null || spoilt) {
            return;
        }
        if (nowNanos > stretchStartNanos) {
            double share = (double) (nowNanos - stretchStartNanos) / (frame.airtimeNanos - frame.headerNanos);
            hazard += share * frame.bits() * curve.hazard(power / (tuning.noise + interference));
            stretchStartNanos = nowNanos;
        }
        interference = signals.interferenceTo(frame);
    }

    /** A wrong bit is put down to noise if noise alone would have caused one. */
    private void drawErrors(Transmission frame, int link) {
        ErrorCurve curve = frame.curve;
        if (curve != null && hazard > 0) {
            double tolerance = medium.noise.tolerance(frame, link);
            if (hazard > tolerance) {
                lose(
                        frame.bits() * curve.hazard(power / tuning.noise) > tolerance
                                ? LossCause.NOISE
                                : LossCause.COLLISION);
            }
        }
        if (!spoilt && medium.noise.damages(frame, link)) {
            lose(LossCause.NOISE);
        }
    }

    private void report(Transmission frame, long nowNanos) {
        if (!spoilt || subchannel == Transmission.WHOLE_CHANNEL) {
            radio.noteReception(frame, !spoilt, Decibels.centi(power), startNanos, nowNanos);
        }
    }

    /** Spoils the frame being received, unless an earlier cause has. */
    private void lose(LossCause cause) {
        if (locked != null && !spoilt) {
            spoilt = true;
            medium.observer.onMissed(locked, radio.station, cause);
        }
    }

    private void unlock() {
        locked = null;
        headerEndNanos = Clock.NEVER;
    }
}
