package org.rollcall.sim.medium;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Tone;
import org.rollcall.hal.Wake;
import org.rollcall.sim.physics.Decibels;
import org.rollcall.sim.physics.Propagation;

/** The front end with all of the physics: powers, capture, bit errors, tones and subchannels. */
final class FullFrontEnd extends FrontEnd {
    private final SimRadio radio;
    private final Medium medium;
    private final Signals signals;
    private final Demodulator receiver;
    /** One for each subchannel, and from the first answer to one of its triggers, for each resource unit. */
    private Demodulator[] subchannels;

    private boolean hasUnits;

    /** The signals here that are on a subchannel. Without any, the subchannels have nothing to do. */
    private int subchannelSignals;

    private final CarrierSense cca;
    private final Detector sensed;
    private final ToneDetector[] tones;

    /** A bit for each {@link Tone}. */
    private int ownTones;

    private long rssiNanos = Clock.NEVER;

    /** The next thing that wakes the MAC whatever it waits for. */
    private long urgentNanos = Clock.NEVER;

    FullFrontEnd(SimRadio radio, Medium medium) {
        this.radio = radio;
        this.medium = medium;
        boolean additive = medium.space.propagation() instanceof Propagation.Waves;
        signals = new Signals(additive);
        receiver = new Demodulator(radio, medium, signals, Transmission.WHOLE_CHANNEL);
        subchannels = new Demodulator[radio.has(Capability.SUBCHANNELS) ? medium.phy.subchannels() : 0];
        Arrays.setAll(subchannels, subchannel -> new Demodulator(radio, medium, signals, subchannel));
        cca = new CarrierSense(radio.tuning);
        sensed = new Detector(medium.phy.ccaNanos());
        tones = IntStream.range(0, Tone.COUNT)
                .filter(tone -> radio.has(Capability.TONES) || (tone == Tone.DATA && radio.has(Capability.PULSES)))
                .mapToObj(tone -> new ToneDetector(
                        radio,
                        tone,
                        tone == Tone.DATA ? signals : new Signals(additive),
                        medium.noise.falseAlarms(radio.station, tone)))
                .toArray(ToneDetector[]::new);
    }

    @Override
    long wakeNanos(int wakeOn) {
        long due = urgentNanos;
        if ((wakeOn & Wake.BUSY) != 0) {
            due = Math.min(due, senseNanos);
        }
        if ((wakeOn & Wake.RECEIVE_START) != 0) {
            due = Math.min(due, receiver.headerEndNanos());
        }
        for (ToneDetector detector : tones) {
            if ((wakeOn & Wake.tone(detector.tone)) != 0) {
                due = Math.min(due, detector.riseNanos());
            }
        }
        return due;
    }

    @Override
    void switchOn(long nowNanos) {
        on = true;
        busy = false;
        idleSinceNanos = nowNanos;
        for (ToneDetector detector : tones) {
            detector.switchOn(nowNanos);
        }
        sensed.set(cca.hears(signals), nowNanos);
        sensed.advance(Clock.NEVER);
        sense(nowNanos);
    }

    @Override
    void switchOff() {
        on = false;
        rssiNanos = Clock.NEVER;
        cca.reset();
        sensed.set(false, 0);
        receiver.switchOff();
        for (Demodulator subchannel : subchannels) {
            subchannel.switchOff();
        }
        for (ToneDetector detector : tones) {
            detector.switchOff();
        }
        plan();
    }

    void setCca(int mode, int energyCentiDbm, int carrierCentiDbm, long atNanos) {
        cca.planChange(mode, energyCentiDbm, carrierCentiDbm, atNanos);
        plan();
    }

    void measureRssi(long atNanos) {
        rssiNanos = atNanos;
        plan();
    }

    @Override
    void onSignalStart(Transmission signal, int link, long nowNanos) {
        hearFaint(nowNanos);
        double power = medium.noise.milliwatts(signal, link);
        boolean overlooked = signal.isTone
                && medium.noise.isOverlooked(
                        signal, link, radio.tuning.card.tones().get(signal.band).miss());
        if (isApart(signal)) {
            ToneDetector detector = tones[signal.band];
            detector.signals.add(signal, power, overlooked);
            detector.cover(power, medium.earliestEndOf(signal, nowNanos));
            sense(detector, nowNanos);
            return;
        }
        signals.add(signal, power, overlooked);
        subchannelSignals += signal.subchannel == Transmission.WHOLE_CHANNEL ? 0 : 1;
        if (signal.isTriggered() && !hasUnits && radio.awaits(signal)) {
            addUnits();
        }
        LossCause deafness = on ? (isSendingOn(Tone.DATA) ? LossCause.RECEIVER_SENDING : null) : LossCause.RECEIVER_OFF;
        receiver.onSignalStart(signal, link, power, deafness, nowNanos);
        for (int i = firstReached(signal), end = endOfReached(signal); i < end; i++) {
            subchannels[i].onSignalStart(signal, link, power, deafness, nowNanos);
        }
        sense(nowNanos);
    }

    @Override
    void onSignalEnd(Transmission signal, int link, long nowNanos) {
        hearFaint(nowNanos);
        if (isApart(signal)) {
            tones[signal.band].signals.remove(signal);
            sense(tones[signal.band], nowNanos);
            return;
        }
        signals.remove(signal);
        receiver.onSignalEnd(signal, link, nowNanos);
        for (int i = firstReached(signal), end = endOfReached(signal); i < end; i++) {
            subchannels[i].onSignalEnd(signal, link, nowNanos);
        }
        subchannelSignals -= signal.subchannel == Transmission.WHOLE_CHANNEL ? 0 : 1;
        sense(nowNanos);
    }

    @Override
    void expectToneEnd(Transmission tone, int link, long nanos) {
        if (isApart(tone) && !tones[tone.band].isCoveredAt(nanos)) {
            tones[tone.band].cover(medium.noise.milliwatts(tone, link), nanos);
        }
    }

    @Override
    boolean takesEarly(Edge edge, int link, long nanos) {
        Transmission tone = edge.frame;
        if (!isApart(tone) || !tones[tone.band].isCoveredAt(nanos) || nextNanos <= nanos) {
            return false;
        }
        if (edge.kind == Edge.Kind.FRONT) {
            tones[tone.band].signals.add(tone, medium.noise.milliwatts(tone, link), false);
        } else {
            tones[tone.band].signals.remove(tone);
        }
        return true;
    }

    /** Whether it is a tone beside the data channel, which only its own detector notices. */
    private boolean isApart(Transmission signal) {
        return signal.band != Tone.DATA && hasBusyToneDetector();
    }

    /** The first of the {@link #subchannels} that a signal can concern. */
    private int firstReached(Transmission signal) {
        return keepsToItsSubchannel(signal) ? signal.subchannel : 0;
    }

    private int endOfReached(Transmission signal) {
        if (subchannelSignals == 0) {
            return 0;
        }
        return keepsToItsSubchannel(signal) ? Math.min(signal.subchannel + 1, subchannels.length) : subchannels.length;
    }

    private boolean keepsToItsSubchannel(Transmission signal) {
        return signal.subchannel != Transmission.WHOLE_CHANNEL && !signal.isTriggered() && !hasUnits;
    }

    @Override
    void onSending(Transmission signal, boolean starts, long nowNanos) {
        hearFaint(nowNanos);
        if (signal.isTone) {
            ownTones = starts ? ownTones | 1 << signal.band : ownTones & ~(1 << signal.band);
        } else {
            sendingFrame = starts;
        }
        if (starts && signal.band == Tone.DATA) {
            receiver.interrupt(LossCause.RECEIVER_SENDING, nowNanos);
            for (Demodulator subchannel : subchannels) {
                subchannel.interrupt(LossCause.RECEIVER_SENDING, nowNanos);
            }
        }
        sense(nowNanos);
    }

    private void hearFaint(long nowNanos) {
        receiver.catchUp(nowNanos);
        if (subchannelSignals > 0 && medium.space.faintPowers() != null) {
            for (Demodulator subchannel : subchannels) {
                subchannel.catchUp(nowNanos);
            }
        }
    }

    private void addUnits() {
        hasUnits = true;
        subchannels = Stream.concat(
                        Stream.of(subchannels),
                        IntStream.range(0, radio.phy.resourceUnits())
                                .mapToObj(unit ->
                                        new Demodulator(radio, medium, signals, Transmission.FIRST_UNIT + unit)))
                .toArray(Demodulator[]::new);
    }

    private boolean isSendingOn(int band) {
        return (ownTones >> band & 1) != 0 || (band == Tone.DATA && sendingFrame);
    }

    @Override
    void advance(long nanos) {
        hearFaint(nanos);
        if (cca.changeNanos() == nanos) {
            cca.change();
            sensed.set(on && cca.hears(signals), nanos);
        }
        sensed.advance(nanos);
        for (ToneDetector detector : tones) {
            detector.advance(nanos);
        }
        boolean headerEnds = receiver.headerEndNanos() == nanos;
        if (headerEnds) {
            receiver.onHeaderEnd();
        }
        assess(nanos);
        if (headerEnds) {
            radio.waker.noteReceiveStart(nanos);
        }
        if (rssiNanos == nanos) {
            rssiNanos = Clock.NEVER;
            radio.waker.noteRssi(Decibels.centi(radio.tuning.noise + signals.energy()), nanos);
        }
        plan();
    }

    private void sense(long nowNanos) {
        if (on) {
            sensed.set(cca.hears(signals), nowNanos);
            for (ToneDetector detector : tones) {
                detector.sense(isSendingOn(detector.tone), nowNanos);
            }
            assess(nowNanos);
            plan();
        }
    }

    private void sense(ToneDetector detector, long nowNanos) {
        if (on) {
            detector.sense(isSendingOn(detector.tone), nowNanos);
            assess(nowNanos);
            plan();
        }
    }

    /** Decides whether the medium is busy, and reports a change. */
    private void assess(long nanos) {
        boolean held = isSendingOn(Tone.DATA)
                || isSendingOn(Tone.BUSY)
                || receiver.isReceiving()
                || (hasBusyToneDetector() && tones[0].isPresent());
        if (busy && !held) {
            // A signal that has arrived meanwhile keeps the medium busy without a gap.
            sensed.advance(Clock.NEVER);
        }
        if (on && busy != (held || sensed.output())) {
            busy = !busy;
            if (busy) {
                radio.waker.noteBusy(nanos);
            } else {
                idleSinceNanos = nanos;
                radio.waker.noteIdle(nanos);
            }
        }
    }

    private void plan() {
        urgentNanos = Math.min(cca.changeNanos(), rssiNanos);
        long rise = Math.min(sensed.riseNanos(), receiver.headerEndNanos());
        senseNanos = busy ? Clock.NEVER : Math.min(rise, hasBusyToneDetector() ? tones[0].riseNanos() : Clock.NEVER);
        for (ToneDetector detector : tones) {
            urgentNanos = Math.min(urgentNanos, detector.falseAlarmEdgeNanos());
            rise = Math.min(rise, detector.riseNanos());
        }
        if (senseNanos == receiver.headerEndNanos() && receiver.hasHeaderInDoubt()) {
            // The medium stays idle if the header is lost, and a wait for that must then go on.
            urgentNanos = Math.min(urgentNanos, senseNanos);
        }
        nextNanos = Math.min(urgentNanos, rise);
    }

    private boolean hasBusyToneDetector() {
        return tones.length == Tone.COUNT;
    }
}
