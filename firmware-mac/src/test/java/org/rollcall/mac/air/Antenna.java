package org.rollcall.mac.air;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Tone;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;

/**
 * The radio and clock of one {@link Node}. It has every optional part and no capture, and holds events back for as long
 * as the HAL allows. Its fields are in true time; the MAC sees the node's own.
 */
final class Antenna implements Radio, Clock {
    private static final long MILLION = 1_000_000;
    private static final int NO_WAIT = -1;

    private final Air air;
    private final Node node;
    private final List<Runnable> heldBack = new ArrayList<>();
    private final List<Frame> subframes = new ArrayList<>();
    private final Signal[] plannedTones = new Signal[Tone.COUNT];
    private final Sensor[] tones;
    private final Sensor carrier;

    private RadioListener listener;
    private int mask;
    private boolean mustWake;
    private boolean busy;
    private long idleSinceNanos;
    private long alarmNanos = NEVER;
    private long rssiNanos = NEVER;
    private long waitNotBeforeNanos;
    private int waitIdleNanos = NO_WAIT;
    private Signal armed;
    private Signal receiving;
    private boolean collided;

    Antenna(Air air, Node node) {
        this.air = air;
        this.node = node;
        carrier = new Sensor(air.phy.ccaNanos());
        tones = IntStream.range(0, Tone.COUNT)
                .mapToObj(tone -> new Sensor(toneDetectionNanos(tone)))
                .toArray(Sensor[]::new);
    }

    /** The next instant at which this radio has something to do or to report. */
    long nextNanos() {
        if (listener == null) {
            return NEVER;
        }
        long next = Math.min(Math.min(alarmNanos, rssiNanos), Math.min(waitEndNanos(), carrier.dueNanos()));
        for (Sensor tone : tones) {
            next = Math.min(next, tone.dueNanos());
        }
        for (Signal signal : air.signals) {
            next = Math.min(next, Math.min(ifAhead(arrival(signal)), ifAhead(departure(signal))));
        }
        return receiving == null ? next : Math.min(next, ifAhead(headerEndNanos()));
    }

    /** Reports what has changed at this instant, and wakes the MAC if it asked for that. */
    void observe() {
        if (listener == null) {
            return;
        }
        endFrames();
        followReception();
        sense();
        if (rssiNanos <= air.nowNanos) {
            long at = nowNanos();
            rssiNanos = NEVER;
            raise(-1, () -> listener.onRssi(node.rssiCentiDbm, at));
        }
        if (mustWake || Math.min(alarmNanos, waitEndNanos()) <= air.nowNanos) {
            wake();
        }
    }

    void wake() {
        mustWake = false;
        alarmNanos = alarmNanos <= air.nowNanos ? NEVER : alarmNanos;
        waitIdleNanos = waitEndNanos() <= air.nowNanos ? NO_WAIT : waitIdleNanos;
        heldBack.forEach(Runnable::run);
        heldBack.clear();
        listener.onWake();
    }

    @Override
    public Phy phy() {
        return air.phy;
    }

    @Override
    public int leadNanos() {
        return node.leadNanos == 0 ? air.phy.turnaroundNanos() : node.leadNanos;
    }

    @Override
    public boolean has(Capability capability) {
        return true;
    }

    @Override
    public void start(long address, RadioListener listener) {
        this.listener = listener;
    }

    @Override
    public void stop() {
        listener = null;
    }

    @Override
    public void transmit(byte[] header, int headerLength, byte[] body, int offset, int length, int rate, long start) {
        byte[] bytes = Arrays.copyOf(header, headerLength + length);
        System.arraycopy(body, offset, bytes, headerLength, length);
        arm(Signal.WHOLE_CHANNEL, bytes, rate, start, air.phy.airtimeNanos(bytes.length + Phy.FCS_BYTES, rate));
    }

    @Override
    public void addSubframe(byte[] header, int headerLength, byte[] body, int offset, int length) {
        byte[] bytes = Arrays.copyOf(header, headerLength + length);
        System.arraycopy(body, offset, bytes, headerLength, length);
        subframes.add(new Frame(0).wrap(bytes, bytes.length));
    }

    @Override
    public void transmitAggregate(Rate rate, long start) {
        int bytes = 0;
        for (Frame subframe : subframes) {
            bytes = (bytes + 3) / 4 * 4 + Phy.DELIMITER_BYTES + subframe.length() + Phy.FCS_BYTES;
        }
        arm(Signal.WHOLE_CHANNEL, subframes.get(0).bytes(), rate.code(), start, (int)
                rate.aggregateAirtimeNanos(bytes));
        armed.subframes = List.copyOf(subframes);
        subframes.clear();
    }

    @Override
    public void transmitOn(int subchannel, byte[] frame, int length, int rate, long start) {
        arm(
                subchannel,
                Arrays.copyOf(frame, length),
                rate,
                start,
                air.phy.subchannelAirtimeNanos(length + Phy.FCS_BYTES, rate));
    }

    @Override
    public void cancel() {
        if (armed != null && armed.startNanos >= earliestNanos()) {
            air.signals.remove(armed);
            armed = null;
        }
    }

    @Override
    public void setTone(int tone, long fromNanos, long untilNanos) {
        Signal planned = plannedTones[tone];
        long start = Math.max(trueNanos(fromNanos), earliestNanos());
        long end = Math.max(trueNanos(untilNanos), earliestNanos());
        if (planned != null && planned.startNanos < earliestNanos() && planned.endNanos >= earliestNanos()) {
            planned.endNanos = end;
            return;
        }
        if (planned != null && planned.startNanos >= earliestNanos()) {
            air.signals.remove(planned);
        }
        plannedTones[tone] = start < end ? new Signal(node, tone, Signal.WHOLE_CHANNEL, null, 0, start, end) : null;
        if (start < end) {
            air.signals.add(plannedTones[tone]);
        }
    }

    @Override
    public void setCca(int mode, int energyCentiDbm, int carrierCentiDbm) {
        node.cca = List.of(mode, energyCentiDbm, carrierCentiDbm);
    }

    @Override
    public void measureRssi(long atNanos) {
        rssiNanos = Math.max(trueNanos(atNanos), earliestNanos());
    }

    @Override
    public void wakeOn(int events) {
        mask = events;
    }

    @Override
    public void waitForChannel(long notBeforeNanos, int idleNanos) {
        waitNotBeforeNanos = busy ? 0 : trueNanos(notBeforeNanos);
        waitIdleNanos = idleNanos;
    }

    @Override
    public void stopWaiting() {
        waitIdleNanos = NO_WAIT;
    }

    @Override
    public long nowNanos() {
        return ownNanos(air.nowNanos);
    }

    @Override
    public void setAlarm(long atNanos) {
        alarmNanos = trueNanos(atNanos);
    }

    private void arm(int subchannel, byte[] bytes, int rateKbps, long ownStartNanos, int airtimeNanos) {
        assertThat(armed).as("a frame that is already armed").isNull();
        assertThat(ownStartNanos).as("the start of a frame").isGreaterThanOrEqualTo(nowNanos() + leadNanos());
        long start = trueNanos(ownStartNanos);
        Frame frame = new Frame(0).wrap(bytes, bytes.length);
        armed = new Signal(node, Tone.DATA, subchannel, frame, rateKbps, start, start + airtimeNanos);
        air.signals.add(armed);
    }

    private void endFrames() {
        long end = nowNanos();
        if (armed != null && armed.endNanos == air.nowNanos) {
            armed = null;
            raise(Wake.TRANSMITTED, () -> listener.onTransmitted(end));
        }
        if (receiving != null && departure(receiving) == air.nowNanos) {
            Signal heard = receiving;
            long start = ownNanos(arrival(heard));
            receiving = null;
            if (collided || air.damages(heard, node)) {
                raise(Wake.DAMAGED, () -> listener.onDamaged(node.rssiCentiDbm, start, end));
            } else if (!heard.subframes.isEmpty()) {
                raise(wakeBit(heard.frame), () -> handUpAggregate(heard, start, end));
            } else {
                raise(
                        wakeBit(heard.frame),
                        () -> listener.onReceived(
                                heard.frame.bytes(),
                                heard.frame.length(),
                                heard.rateKbps,
                                node.rssiCentiDbm,
                                start,
                                end));
            }
        }
        for (Signal heard : air.signals) {
            if (heard.subchannel != Signal.WHOLE_CHANNEL && departure(heard) == air.nowNanos && isReadable(heard)) {
                long start = ownNanos(arrival(heard));
                raise(
                        wakeBit(heard.frame),
                        () -> listener.onSubchannelFrame(
                                heard.subchannel,
                                heard.frame.bytes(),
                                heard.frame.length(),
                                heard.rateKbps,
                                node.rssiCentiDbm,
                                start,
                                end));
            }
        }
    }

    private void handUpAggregate(Signal heard, long start, long end) {
        Rate rate = air.phy.rateOfKbps(heard.rateKbps);
        for (int index = 0; index < heard.subframes.size(); index++) {
            Frame subframe = heard.subframes.get(index);
            if (!air.damagesSubframe(heard, index, node)) {
                listener.onSubframe(subframe.bytes(), subframe.length(), rate, node.rssiCentiDbm, start, end);
            }
        }
        listener.onAggregateEnd(end);
    }

    private boolean isReadable(Signal onSubchannel) {
        return isHeard(onSubchannel)
                && !air.damages(onSubchannel, node)
                && air.signals.stream()
                        .filter(other -> other != onSubchannel && other.band == Tone.DATA)
                        .filter(other -> other.sender == node
                                || (isHeard(other)
                                        && (other.subchannel == onSubchannel.subchannel
                                                || other.subchannel == Signal.WHOLE_CHANNEL)))
                        .noneMatch(other -> arrival(other) < air.nowNanos && departure(other) > arrival(onSubchannel));
    }

    /** Other energy during a frame's header hides the frame, and after its header damages it. */
    private void followReception() {
        List<Signal> present = air.signals.stream()
                .filter(signal ->
                        signal.band == Tone.DATA && isHere(signal) && (signal.sender == node || isHeard(signal)))
                .toList();
        if (receiving != null && present.size() > 1) {
            collided = true;
            receiving = air.nowNanos < headerEndNanos() ? null : receiving;
        } else if (present.size() == 1 && isFrameArriving(present.get(0))) {
            receiving = present.get(0);
            collided = false;
        }
        if (receiving != null && headerEndNanos() == air.nowNanos) {
            long at = nowNanos();
            raise(Wake.RECEIVE_START, () -> listener.onReceiveStart(at));
        }
    }

    private boolean isFrameArriving(Signal signal) {
        return isHeard(signal)
                && signal.frame != null
                && signal.subchannel == Signal.WHOLE_CHANNEL
                && arrival(signal) == air.nowNanos;
    }

    private void sense() {
        long at = nowNanos();
        for (int band = 0; band < Tone.COUNT; band++) {
            int tone = band;
            if (tones[tone].update(hasEnergy(tone, this::isHeard) && !isSending(tone), air.nowNanos)) {
                boolean present = tones[tone].isSensed();
                raise(Wake.tone(tone), () -> listener.onTone(tone, present, at));
            }
        }
        carrier.update(hasEnergy(Tone.DATA, this::isHeard), air.nowNanos);
        boolean wasBusy = busy;
        busy = carrier.isSensed() || isSending(Tone.DATA) || tones[Tone.BUSY].isSensed();
        if (busy && !wasBusy) {
            waitNotBeforeNanos = 0;
            raise(Wake.BUSY, () -> listener.onBusy(at));
        } else if (wasBusy && !busy) {
            idleSinceNanos = air.nowNanos;
            raise(Wake.IDLE, () -> listener.onIdle(at));
        }
    }

    private boolean isSending(int band) {
        return hasEnergy(band, signal -> signal.sender == node);
    }

    private boolean hasEnergy(int band, Predicate<Signal> which) {
        for (Signal signal : air.signals) {
            if (signal.band == band && isHere(signal) && which.test(signal)) {
                return true;
            }
        }
        return false;
    }

    private boolean isHeard(Signal signal) {
        return air.reaches(signal, node);
    }

    private boolean isHere(Signal signal) {
        return signal.isOnAirAt(air.nowNanos - node.delayNanos(signal.sender));
    }

    private long arrival(Signal signal) {
        return signal.startNanos + node.delayNanos(signal.sender);
    }

    private long departure(Signal signal) {
        return signal.endNanos == NEVER ? NEVER : signal.endNanos + node.delayNanos(signal.sender);
    }

    private long headerEndNanos() {
        return arrival(receiving) + air.phy.headerNanos(receiving.rateKbps);
    }

    private long waitEndNanos() {
        return waitIdleNanos == NO_WAIT || busy || armed != null
                ? NEVER
                : Math.max(waitNotBeforeNanos, trueNanos(ownNanos(idleSinceNanos) + waitIdleNanos));
    }

    private long ifAhead(long nanos) {
        return nanos > air.nowNanos ? nanos : NEVER;
    }

    private long earliestNanos() {
        return trueNanos(nowNanos() + leadNanos());
    }

    private int wakeBit(Frame frame) {
        if (frame.receiver() == node.address()) {
            return Wake.OWN_FRAME;
        }
        return Address.isGroup(frame.receiver()) ? Wake.GROUP_FRAME : Wake.OTHER_FRAME;
    }

    private void raise(int wakeBit, Runnable event) {
        heldBack.add(event);
        mustWake |= (mask & wakeBit) != 0;
    }

    private long ownNanos(long trueNanos) {
        return Math.floorDiv(trueNanos * (MILLION + node.driftPpm), MILLION);
    }

    /** The first true instant at which the node's clock shows this time. */
    private long trueNanos(long ownNanos) {
        return ownNanos == NEVER ? NEVER : -Math.floorDiv(-ownNanos * MILLION, MILLION + node.driftPpm);
    }
}
