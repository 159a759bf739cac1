package org.rollcall.sim.medium;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.sim.physics.CaptureEffect;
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
    private final SubframeFates fates;

    private @Nullable Transmission locked;
    private double power;
    private long startNanos;
    /** Never, once the header has ended. */
    private long headerEndNanos = Clock.NEVER;

    private boolean spoilt;

    /** The signals that are too faint to come by their edges. Null if they do come, or can do no more harm. */
    private Overlaps.@Nullable Sum faint;

    // The bits so far, in stretches of steady interference.
    private long stretchStartNanos;
    private double interference;
    private double hazard;

    /** Whether other signals drown the aggregate in hand during this stretch. */
    private boolean drowned;

    // The last reading of a curve. It takes a logarithm, and frame after frame comes from one sender.
    private @Nullable ErrorCurve lastCurve;
    private double lastSinr;
    private double lastHazard;

    Demodulator(SimRadio radio, Medium medium, Signals signals, int subchannel) {
        this.radio = radio;
        this.medium = medium;
        this.signals = signals;
        this.subchannel = subchannel;
        tuning = radio.tuning;
        threshold = isOnSubchannel() ? tuning.subchannel : tuning.receive;
        fates = new SubframeFates(medium, radio.station);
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

    /** Whether a faint signal may yet destroy the header, with nothing to tell the radio of it at the time. */
    boolean hasHeaderInDoubt() {
        return faint != null && headerEndNanos != Clock.NEVER;
    }

    /** Takes in the faint signals that have come and gone before now. It must precede every other change. */
    void catchUp(long nowNanos) {
        while (faint != null && locked != null && faint.nextNanos() < nowNanos) {
            long nanos = faint.nextNanos();
            if (spoilt && isReceiving()) {
                faint = null;
            } else if (faint.takeNext()) {
                onInterference(locked, nanos);
            }
        }
    }

    /** A signal has been added to those present. {@code deafness} is why the radio can take no frame now, if so. */
    void onSignalStart(Transmission signal, int link, double arriving, @Nullable LossCause deafness, long nowNanos) {
        if (!signal.isTone && signal.subchannel == subchannel && (!signal.isTriggered() || radio.awaits(signal))) {
            double needed = neededFor(signal);
            boolean tooWeak = arriving < needed;
            boolean unreadable = tooWeak || !radio.canDecode(signal);
            // A group's frame is meant only for those in range.
            if (unreadable && (!signal.toGroup || !tooWeak || signal.reach.milliwatts(link) >= needed)) {
                medium.miss(signal, radio.station, tooWeak ? LossCause.TOO_WEAK : LossCause.UNSUPPORTED_RATE);
            }
            if (arriving >= threshold
                    && deafness == null
                    && (locked == null || capture == CaptureEffect.STRONGEST)
                    && locks(signal, arriving, nowNanos)) {
                // The header is read, and holds the medium, even if the rest is at too high a rate.
                spoilt = unreadable;
                return;
            }
            if (!unreadable) {
                medium.miss(signal, radio.station, deafness == null ? LossCause.COLLISION : deafness);
            }
        }
        Transmission frame = locked;
        if (frame != null && signal.disturbs(frame)) {
            onInterference(frame, nowNanos);
        }
    }

    private void onInterference(Transmission frame, long nanos) {
        endStretch(frame, nanos);
        if (!standsOut(frame, power, faint) && !(frame.isAggregate() && isReceiving())) {
            interrupt(LossCause.COLLISION, nanos);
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
        return isOnSubchannel() && tuning.card.subchannelRange() > 0 ? threshold : tuning.receiveAt(frame.rate);
    }

    private boolean isOnSubchannel() {
        return subchannel != Transmission.WHOLE_CHANNEL && subchannel < Transmission.FIRST_UNIT;
    }

    private boolean standsOut(Transmission frame, double itsPower, Overlaps.@Nullable Sum itsFaint) {
        return capture == CaptureEffect.OFF
                ? !signals.hasRival(frame, tuning.clash)
                : itsPower >= tuning.captureRatio * interferenceTo(frame, itsFaint);
    }

    private double interferenceTo(Transmission frame, Overlaps.@Nullable Sum itsFaint) {
        return signals.interferenceTo(frame) + (itsFaint == null ? 0 : itsFaint.milliwatts());
    }

    /** Takes a frame that stands out. The faint signals are added up only if the others leave that in doubt. */
    private boolean locks(Transmission frame, double arriving, long nowNanos) {
        if (!standsOut(frame, arriving, null)) {
            return false;
        }
        Overlaps overlaps = frame.overlaps;
        Overlaps.Sum itsFaint = overlaps == null ? null : overlaps.sumAt(radio.station, nowNanos);
        if (itsFaint != null && !standsOut(frame, arriving, itsFaint)) {
            return false;
        }
        faint = itsFaint;
        lock(frame, arriving, nowNanos);
        return true;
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
        drowned = false;
        if (frame.isAggregate()) {
            fates.begin(frame);
        }
        interference = frame.curve == null ? 0 : interferenceTo(frame, faint);
    }

    private void endAggregateStretch(Transmission aggregate, long nowNanos) {
        long fromNanos = stretchStartNanos - startNanos;
        if (drowned) {
            fates.lose(aggregate, fromNanos, nowNanos - startNanos, LossCause.COLLISION);
        } else {
            fates.expose(aggregate, fromNanos, nowNanos - startNanos, hazardPerBit(aggregate, interference));
        }
        stretchStartNanos = Math.max(stretchStartNanos, nowNanos);
        interference = interferenceTo(aggregate, faint);
        drowned = !standsOut(aggregate, power, faint);
    }

    private double hazardPerBit(Transmission frame, double others) {
        ErrorCurve curve = frame.curve;
        if (curve == null) {
            return 0;
        }
        double sinr = tuning.sinr(frame.rate, power, others);
        if (sinr != lastSinr || curve != lastCurve) {
            lastSinr = sinr;
            lastCurve = curve;
            lastHazard = curve.hazard(sinr);
        }
        return lastHazard;
    }

    private void endStretch(Transmission frame, long nowNanos) {
        if (frame.isAggregate() && !spoilt) {
            endAggregateStretch(frame, nowNanos);
            return;
        }
        if (frame.curve == null || spoilt) {
            return;
        }
        if (nowNanos > stretchStartNanos) {
            double share = (double) (nowNanos - stretchStartNanos) / (frame.airtimeNanos - frame.headerNanos);
            hazard += share * frame.bits() * hazardPerBit(frame, interference);
            stretchStartNanos = nowNanos;
        }
        interference = interferenceTo(frame, faint);
    }

    private void drawErrors(Transmission frame, int link) {
        if (frame.isAggregate()) {
            fates.drawErrors(frame, link, hazardPerBit(frame, 0));
            return;
        }
        LossCause cause = hazard > 0
                ? medium.noise.bitError(frame, link, hazard, () -> frame.bits() * hazardPerBit(frame, 0))
                : null;
        if (cause != null) {
            lose(cause);
        }
        if (!spoilt && medium.noise.damages(frame, link)) {
            lose(LossCause.NOISE);
        }
    }

    private void report(Transmission frame, long nowNanos) {
        if (!spoilt && frame.isAggregate()) {
            radio.waker.noteAggregate(frame, fates.good(), power, startNanos, nowNanos);
        } else if (!spoilt || subchannel == Transmission.WHOLE_CHANNEL) {
            radio.waker.noteReception(frame, !spoilt, power, startNanos, nowNanos);
        }
    }

    /** Spoils the frame being received, unless an earlier cause has. */
    private void lose(LossCause cause) {
        if (locked != null && !spoilt) {
            spoilt = true;
            if (locked.isAggregate()) {
                fates.lose(locked, 0, Clock.NEVER, cause);
            } else {
                medium.observer.onMissed(locked, radio.station, cause);
            }
        }
    }

    private void unlock() {
        faint = null;
        locked = null;
        headerEndNanos = Clock.NEVER;
    }
}
