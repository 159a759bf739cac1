package org.rollcall.sim.medium;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Bystander;
import org.rollcall.hal.Capability;
import org.rollcall.hal.CcaMode;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Refusal;
import org.rollcall.hal.Tone;
import org.rollcall.hal.Wake;
import org.rollcall.sim.physics.Decibels;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.physics.Tuning;

/** One station's HAL on the {@link Medium}: it keeps the MAC's commands, and decides when the MAC is woken. */
public final class SimRadio implements Radio, Clock {
    private static final int NOT_WAITING = -1;

    final int station;
    final Tuning tuning;
    final Phy phy;
    final FrontEnd frontEnd;

    Driver driver = Driver.AT_ONCE;

    /** Whether a step has ended and its answer is still to come. Nothing may touch the radio meanwhile. */
    boolean awaited;

    /** Every time in here is true time. Those that cross the HAL are on the station's clock, which may drift. */
    private final Delays delays;

    /** No command reaches the air sooner than this after the step that brought it. */
    final int reactionNanos;

    private final Medium medium;
    private final EventBatch batch;
    private final ToneSender tones;

    private @Nullable RadioListener listener;
    /** Set while the events that concern only other stations go to it. The batch is then empty. */
    private @Nullable Bystander bystander;

    private long address = -1;
    private long nowNanos;
    private int wakeOn;

    /** What the MAC wakes on, and what a replay adds for a program that overheard. */
    private int macEvents;

    private int programEvents;
    private boolean mustWake;
    private long alarmNanos = NEVER;
    private long waitNotBeforeNanos;
    private int waitIdleNanos = NOT_WAITING;
    private @Nullable Refusal refusal;
    private @Nullable Transmission armed;
    private long armedOwnNanos;

    /** The aggregate that the MAC is putting together. */
    private @Nullable Transmission gathered;

    /** False for a frame that outlasts the MAC that sent it. */
    private boolean reportsSendEnd;

    private long scheduledNanos = NEVER;

    /** When a lull edge will come by, so that a wait that ends then needs no place in the agenda. */
    private long lullEdgeNanos;

    SimRadio(Medium medium, int station) {
        this.medium = medium;
        this.station = station;
        tuning = medium.space.tuning(station);
        phy = medium.phyOf(station);
        delays = tuning.card.delays();
        reactionNanos = delays.reactionNanos(medium.phy);
        frontEnd = medium.isPlain ? new PlainFrontEnd(this, medium) : new FullFrontEnd(this, medium);
        tones = new ToneSender(medium, station);
        batch = new EventBatch(medium.pool, delays, medium.phy.ccaNanos());
    }

    @Override
    public Phy phy() {
        return phy;
    }

    /** A timer may be up to one tick late, so the MAC is told to allow for that too. */
    @Override
    public int leadNanos() {
        return reactionNanos + delays.granularityNanos();
    }

    @Override
    public boolean has(Capability capability) {
        return tuning.card.has(capability, phy);
    }

    @Override
    public int receiveThresholdCentiDbm() {
        return (int) Math.floor(100 * tuning.card.receiveDbm());
    }

    @Override
    public int senseThresholdCentiDbm() {
        return (int) Math.floor(100 * tuning.card.carrierDbm());
    }

    @Override
    public int toneDetectionNanos(int tone) {
        return tuning.card.tones().get(tone).detectionNanos();
    }

    @Override
    public long nowNanos() {
        return delays.toOwn(nowNanos);
    }

    /** The time of the step in hand, whatever the station's clock reads. */
    public long trueNanos() {
        return nowNanos;
    }

    /** The packet radio that is to be built on this one, if its station has one. */
    public @Nullable PacketCard packetCard() {
        return tuning.card.packet();
    }

    /** The seed of that packet radio's draws. */
    public long packetSeed() {
        return medium.noise.packetSeed(station);
    }

    /** Names a radio that has not started, so that a frame for it is not also taken to have reached nobody. */
    public void setAddress(long address) {
        this.address = address;
    }

    @Override
    public void start(long address, RadioListener listener) {
        this.address = address;
        this.listener = listener;
        frontEnd.switchOn(nowNanos);
    }

    @Override
    public void stop() {
        disarm();
        dropGathered();
        for (int tone = 0; tone < Tone.COUNT; tone++) {
            tones.set(tone, 0, 0, earliestNanos());
        }
        frontEnd.switchOff();
        batch.clear();
        listener = null;
        bystander = null;
        wakeOn = 0;
        macEvents = 0;
        mustWake = false;
        alarmNanos = NEVER;
        stopWaiting();
        refusal = null;
        reportsSendEnd = false;
    }

    @Override
    public void transmit(
            byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate, long startNanos) {
        Transmission frame = obtain(Transmission.WHOLE_CHANNEL, headerLength + bodyLength, rate, startNanos);
        if (frame != null) {
            frame.fill(header, headerLength, body, bodyOffset, bodyLength);
            medium.arm(frame, rate, trueStartNanos(startNanos));
        }
    }

    @Override
    public void transmit(
            byte[] header,
            int headerLength,
            byte[] body,
            int bodyOffset,
            int bodyLength,
            int rateKbps,
            long startNanos) {
        transmit(header, headerLength, body, bodyOffset, bodyLength, phy.rateOfKbps(rateKbps), startNanos);
    }

    @Override
    public void addSubframe(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength) {
        require(has(Capability.AGGREGATES), "this radio sends no aggregates");
        require(headerLength + bodyLength + Phy.FCS_BYTES <= Phy.MAX_FRAME_BYTES, "the subframe is too long");
        require(gathered == null || gathered.psduBytes < Phy.MAX_AGGREGATE_BYTES, "the aggregate is too long");
        if (frontEnd.isOn()) {
            Transmission frame = medium.pool.obtain(station, Transmission.WHOLE_CHANNEL);
            frame.fill(header, headerLength, body, bodyOffset, bodyLength);
            gathered = gathered == null ? frame : gathered;
            gathered.append(frame);
        }
    }

    @Override
    public void transmitAggregate(Rate rate, long startNanos) {
        if (!frontEnd.isOn()) {
            return;
        }
        Transmission aggregate = gathered;
        if (aggregate == null) {
            throw new IllegalArgumentException("the aggregate has no subframe");
        }
        if (!phy.hasRate(rate)
                || aggregate.psduBytes
                        > Math.min(rate.mostAggregateBytes(), rate.aggregateBytesWithin(Phy.MAX_AGGREGATE_NANOS))) {
            throw new IllegalArgumentException("the PHY cannot send an aggregate of " + aggregate.psduBytes
                    + " bytes at " + rate.kbps() + " kb/s");
        }
        if (accepts(startNanos)) {
            gathered = null;
            armed = aggregate;
            medium.arm(aggregate, rate, trueStartNanos(startNanos));
        } else {
            dropGathered();
        }
    }

    @Override
    public void transmitOn(int subchannel, byte[] bytes, int length, Rate rate, long startNanos) {
        boolean isTriggered = rate.format() == Rate.Format.HE_TRIGGER;
        require(
                has(isTriggered ? Capability.TRIGGERS : Capability.SUBCHANNELS)
                        && subchannel >= 0
                        && subchannel < (isTriggered ? phy.resourceUnits() : phy.subchannels()),
                "this radio lacks that subchannel");
        Transmission frame =
                obtain(isTriggered ? Transmission.FIRST_UNIT + subchannel : subchannel, length, rate, startNanos);
        if (frame != null) {
            frame.fill(bytes, length, bytes, 0, 0);
            medium.arm(frame, rate, trueStartNanos(startNanos));
        }
    }

    @Override
    public void setTone(int tone, long fromNanos, long untilNanos) {
        require(
                tone >= 0 && tone < Tone.COUNT && has(tone == Tone.DATA ? Capability.PULSES : Capability.TONES),
                "this radio cannot send that tone");
        if (frontEnd.isOn()) {
            tones.set(tone, delays.toTrue(fromNanos), delays.toTrue(untilNanos), earliestNanos());
        }
    }

    @Override
    public void setCca(int mode, int energyCentiDbm, int carrierCentiDbm) {
        require(
                has(Capability.CCA_CONTROL) && mode >= CcaMode.ENERGY && mode <= CcaMode.EITHER,
                "this radio cannot be put in that CCA mode");
        withParts().setCca(mode, energyCentiDbm, carrierCentiDbm, earliestNanos());
    }

    @Override
    public void measureRssi(long atNanos) {
        require(has(Capability.CCA_CONTROL) || has(Capability.TONES), "this radio cannot measure the channel");
        if (frontEnd.isOn()) {
            withParts().measureRssi(Math.max(delays.toTrue(atNanos), earliestNanos()));
        }
    }

    @Override
    public void transmitOn(int subchannel, byte[] frame, int length, int rateKbps, long startNanos) {
        transmitOn(subchannel, frame, length, phy.rateOfKbps(rateKbps), startNanos);
    }

    @Override
    public void cancel() {
        if (armed != null
                && armedOwnNanos >= nowNanos() + leadNanos()
                && armed.startNanos >= nowNanos + reactionNanos) {
            disarm();
        }
    }

    @Override
    public void wakeOn(int events) {
        macEvents = events;
        wakeOn = events | programEvents;
        bystander = null;
    }

    @Override
    public void standBy(Bystander offered) {
        bystander = (wakeOn & ~(Wake.OWN_FRAME | Wake.GROUP_FRAME)) == 0 ? offered : null;
    }

    /** Wakes the MAC for the frames between other stations too, as the station of a program that overhears does. */
    public void setOverhearing(boolean on) {
        programEvents = on ? Wake.OTHER_FRAME : 0;
        wakeOn(macEvents);
    }

    @Override
    public void waitForChannel(long notBeforeNanos, int idleNanos) {
        waitNotBeforeNanos = frontEnd.isBusy() ? 0 : delays.firing(notBeforeNanos);
        waitIdleNanos = Math.max(idleNanos, 0);
        medium.observer.onContending(station, true, nowNanos);
    }

    @Override
    public void stopWaiting() {
        medium.observer.onContending(station, false, nowNanos);
        waitIdleNanos = NOT_WAITING;
    }

    @Override
    public void setAlarm(long atNanos) {
        alarmNanos = delays.firing(atNanos);
    }

    /** The frame to fill and arm, or null if the radio will not send it. */
    private @Nullable Transmission obtain(int subchannel, int length, Rate rate, long startNanos) {
        if (!frontEnd.isOn()) {
            return null;
        }
        boolean isTriggered = subchannel >= Transmission.FIRST_UNIT;
        int longest = subchannel == Transmission.WHOLE_CHANNEL
                ? Phy.MAX_FRAME_BYTES
                : isTriggered ? Phy.MAX_TRIGGERED_FRAME_BYTES : Phy.MAX_SUBCHANNEL_FRAME_BYTES;
        if (!phy.hasRate(rate)
                || isTriggered != (rate.format() == Rate.Format.HE_TRIGGER)
                || length + Phy.FCS_BYTES > longest) {
            throw new IllegalArgumentException("the PHY cannot send " + length + " bytes at " + rate.kbps() + " kb/s");
        }
        if (!accepts(startNanos)) {
            return null;
        }
        armed = medium.pool.obtain(station, subchannel);
        return armed;
    }

    /** Whether a frame can be armed for this time. If not, the MAC will hear why. */
    private boolean accepts(long startNanos) {
        if (armed != null || frontEnd.isSending()) {
            refusal = Refusal.BUSY;
            return false;
        }
        // A fast clock skips a nanosecond now and then, which makes no command late.
        if (startNanos < nowNanos() + reactionNanos - (delays.driftPpb() > 0 ? 1 : 0)) {
            refusal = Refusal.LATE;
            return false;
        }
        armedOwnNanos = startNanos;
        return true;
    }

    private void dropGathered() {
        if (gathered != null) {
            medium.pool.release(gathered);
            gathered = null;
        }
    }

    /** A radio that has an optional part has the full front end. */
    private FullFrontEnd withParts() {
        return (FullFrontEnd) frontEnd;
    }

    private long trueStartNanos(long ownNanos) {
        return Math.max(delays.toTrue(ownNanos), nowNanos + reactionNanos);
    }

    private long earliestNanos() {
        return nowNanos + leadNanos();
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalArgumentException(fault);
        }
    }

    /** The MAC that the last driver ran may be gone. */
    void setDriver(Driver driver) {
        this.driver = driver;
        bystander = null;
    }

    // What the medium does to the radio. Each call catches up, acts, and then wakes the MAC or plans its next wake.

    void onSignalStart(Transmission frame, int link, long nanos) {
        frame.reachedReceiver |= frame.receiver == address;
        frontEnd.catchUp(nanos);
        frontEnd.onSignalStart(frame, link, nanos);
        // A signal can only put a bystander's wake off, and a wake that lies beyond it is planned again at its end.
        if (bystander == null || scheduledNanos <= nanos + frame.airtimeNanos) {
            conclude(nanos);
        }
    }

    void onSignalEnd(Transmission frame, int link, long nanos) {
        if (frontEnd.endsUnnoticed(frame)) {
            return;
        }
        if (!frontEnd.endsAlone(frame, link, nanos)) {
            frontEnd.catchUp(nanos);
            frontEnd.onSignalEnd(frame, link, nanos);
        }
        if (bystander == null && waitEndNanos() == nanos + medium.lullNanos) {
            lullEdgeNanos = medium.sendLull(frame, link, nanos);
        }
        conclude(nanos);
    }

    void onLull(long nanos) {
        if (waitEndNanos() == nanos && nanos == lullEdgeNanos) {
            onDue(nanos);
        }
    }

    void onSending(Transmission signal, boolean starts, long nanos) {
        frontEnd.catchUp(nanos);
        if (!signal.isTone && starts) {
            armed = null;
            reportsSendEnd = true;
        } else if (!signal.isTone && reportsSendEnd) {
            hold(Wake.TRANSMITTED).add(EventBatch.TRANSMITTED, nanos);
        }
        frontEnd.onSending(signal, starts, nanos);
        conclude(nanos);
    }

    /** The time that the radio put in the agenda has come. */
    void onDue(long nanos) {
        beginStep(nanos);
        medium.endStep(this);
    }

    /** Wakes the MAC with everything that it has not yet been told. */
    void beginStep(long nanos) {
        frontEnd.catchUp(nanos);
        bystander = null;
        if (refusal != null) {
            batch.add(refusal == Refusal.LATE ? EventBatch.REFUSED_LATE : EventBatch.REFUSED_BUSY, nanos);
            refusal = null;
        }
        if (alarmNanos <= nanos) {
            alarmNanos = NEVER;
        }
        if (waitEndNanos() <= nanos) {
            medium.observer.onContending(station, false, nanos);
            waitIdleNanos = NOT_WAITING;
        }
        nowNanos = nanos;
        mustWake = false;
        driver.beginStep(nowNanos());
        RadioListener mac = listener;
        if (mac != null) {
            batch.deliverTo(mac);
            mac.onWake();
        }
    }

    /** Puts the next wake in the agenda. It is always later than the last, so time cannot stand still. */
    void schedule() {
        long waitEnd = waitEndNanos();
        long due = waitEnd == lullEdgeNanos && waitEnd > nowNanos ? alarmNanos : Math.min(alarmNanos, waitEnd);
        due = Math.min(due, frontEnd.wakeNanos(wakeOn));
        setDue(Math.max(refusal != null || mustWake ? 0 : due, nowNanos + 1));
    }

    /** Leaves the agenda until the MAC's answer has come. */
    void unschedule() {
        setDue(NEVER);
    }

    private void setDue(long nanos) {
        if (nanos != scheduledNanos) {
            scheduledNanos = nanos;
            medium.setRadioDue(station, nanos);
        }
    }

    // What the front end asks and reports.

    /** Only the station that sent a trigger knows how to read the answers, and they are addressed to it. */
    boolean awaits(Transmission answer) {
        return answer.receiver == address && has(Capability.TRIGGERS) && answer.subchannel() < phy.resourceUnits();
    }

    boolean canDecode(Transmission frame) {
        return frame.rate.isLegacy() || phy.canDecode(frame.rate);
    }

    /** An aggregate has ended, with these of its subframes good. */
    void noteAggregate(Transmission aggregate, BitSet good, double milliwatts, long startNanos, long endNanos) {
        if (good.isEmpty()) {
            noteReception(aggregate, false, milliwatts, startNanos, endNanos);
            return;
        }
        int wakeBits = aggregate.isUniform ? wakeBitOf(aggregate) : 0;
        if (medium.followsEveryListener || !aggregate.isUniform) {
            for (int i = good.nextSetBit(0); i >= 0; i = good.nextSetBit(i + 1)) {
                medium.observer.onReceived(aggregate.frame(i), station, endNanos);
                wakeBits |= wakeBitOf(aggregate.frame(i));
            }
        }
        if (bystander != null && aggregate.isUniform && wakeBits == Wake.OTHER_FRAME) {
            overhear(bystander, aggregate, endNanos);
        } else {
            hold(wakeBits).addAggregate(aggregate, good, Decibels.centi(milliwatts), startNanos, endNanos);
        }
    }

    void noteBusy(long nanos) {
        waitNotBeforeNanos = 0;
        medium.observer.onCarrier(station, true, nanos);
        if (bystander == null) {
            hold(Wake.BUSY).add(EventBatch.BUSY, nanos);
        } else {
            bystander.onBusy(delays.toOwn(nanos));
        }
    }

    void noteIdle(long nanos) {
        medium.observer.onCarrier(station, false, nanos);
        if (bystander == null) {
            hold(Wake.IDLE).add(EventBatch.IDLE, nanos);
            return;
        }
        bystander.onIdle(delays.toOwn(nanos));
        if (waitIdleNanos != NOT_WAITING) {
            // The end of a lull is no timer, so it does not wait for a tick.
            long notBeforeNanos = bystander.notBeforeNanos();
            waitNotBeforeNanos =
                    notBeforeNanos <= delays.toOwn(nanos + waitIdleNanos) ? 0 : delays.firing(notBeforeNanos);
        }
    }

    void noteReceiveStart(long nanos) {
        if (bystander == null) {
            hold(Wake.RECEIVE_START).add(EventBatch.RECEIVE_START, nanos);
        } else {
            bystander.onReceiveStart(delays.toOwn(nanos));
        }
    }

    void noteTone(int tone, boolean present, long nanos) {
        hold(Wake.tone(tone)).add(present ? EventBatch.TONE_SENSED : EventBatch.TONE_GONE, nanos, tone);
    }

    void noteRssi(int centiDbm, long nanos) {
        hold(0).add(EventBatch.RSSI, nanos, centiDbm);
        mustWake = true;
    }

    void noteReception(Transmission frame, boolean good, double milliwatts, long startNanos, long endNanos) {
        if (good) {
            reportReceived(frame, endNanos);
        }
        int wakeBit = good ? wakeBitOf(frame) : Wake.DAMAGED;
        if (bystander != null && !good) {
            bystander.onDamaged(delays.toOwn(endNanos));
        } else if (bystander != null && wakeBit == Wake.OTHER_FRAME && frame.subchannel == Transmission.WHOLE_CHANNEL) {
            overhear(bystander, frame, endNanos);
        } else {
            int kind = good ? EventBatch.RECEIVED : EventBatch.DAMAGED;
            hold(wakeBit).addReception(kind, frame, Decibels.centi(milliwatts), startNanos, endNanos);
        }
    }

    /** Notes at once all that a frame brings when it is alone on the air, and arrives whole. */
    void noteLoneFrame(Transmission frame, int link, long sensedNanos, long endNanos) {
        int wakeBit = wakeBitOf(frame);
        if (bystander != null && wakeBit == Wake.OTHER_FRAME) {
            noteBusy(sensedNanos);
            noteReceiveStart(endNanos - frame.airtimeNanos + frame.headerNanos);
            reportReceived(frame, endNanos);
            overhear(requireNonNull(bystander), frame, endNanos);
            noteIdle(endNanos);
            return;
        }
        medium.observer.onCarrier(station, true, sensedNanos);
        reportReceived(frame, endNanos);
        medium.observer.onCarrier(station, false, endNanos);
        waitNotBeforeNanos = 0;
        hold(Wake.BUSY | Wake.RECEIVE_START | wakeBit | Wake.IDLE)
                .addLoneFrame(frame, Decibels.centi(frame.reach.milliwatts(link)), endNanos);
    }

    private void reportReceived(Transmission frame, long endNanos) {
        if (medium.followsEveryListener || frame.isInjected()) {
            medium.observer.onReceived(frame, station, endNanos);
        }
    }

    boolean isReceiverOf(Transmission frame) {
        return frame.receiver == address;
    }

    private void overhear(Bystander taker, Transmission frame, long endNanos) {
        taker.onOverheard(frame.bytes, frame.length, frame.rate, delays.toOwn(endNanos));
    }

    /** The batch, for an event of these kinds. Events keep their order, so the bystander gets no more. */
    private EventBatch hold(int wakeBits) {
        bystander = null;
        mustWake |= (wakeOn & wakeBits) != 0;
        return batch;
    }

    private int wakeBitOf(Transmission frame) {
        if (frame.toGroup) {
            return Wake.GROUP_FRAME;
        }
        return frame.receiver == address ? Wake.OWN_FRAME : Wake.OTHER_FRAME;
    }

    private long waitEndNanos() {
        if (waitIdleNanos == NOT_WAITING || frontEnd.isBusy() || armed != null) {
            return NEVER;
        }
        long end = Math.max(waitNotBeforeNanos, frontEnd.idleSinceNanos() + waitIdleNanos);
        return end < frontEnd.senseNanos() ? end : NEVER;
    }

    private void conclude(long nanos) {
        if (bystander == null && (mustWake || batch.isFull())) {
            onDue(nanos);
        } else {
            schedule();
        }
    }

    void disarm() {
        if (armed != null) {
            medium.disarm(armed);
            armed = null;
        }
    }
}
