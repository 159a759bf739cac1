package org.rollcall.sim.medium;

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
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.physics.Tuning;

/** One station's HAL on the {@link Medium}: it checks the MAC's commands, and carries them out. */
public final class SimRadio implements Radio, Clock {
    final int station;
    final Tuning tuning;
    final Phy phy;
    final Waker waker;
    private final FrontEnd frontEnd;

    /** Every time in here is true time. Those that cross the HAL are on the station's clock, which may drift. */
    private final Delays delays;

    /** No command reaches the air sooner than this after the step that brought it. */
    final int reactionNanos;

    private final Medium medium;
    private final ToneSender tones;

    private long armedOwnNanos;

    /** The aggregate that the MAC is putting together. */
    private @Nullable Transmission gathered;

    SimRadio(Medium medium, int station) {
        this.medium = medium;
        this.station = station;
        tuning = medium.space.tuning(station);
        phy = medium.phyOf(station);
        delays = tuning.card.delays();
        reactionNanos = delays.reactionNanos(medium.phy);
        waker = new Waker(this, medium);
        frontEnd = waker.frontEnd;
        tones = new ToneSender(medium, station);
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
        return delays.toOwn(waker.nowNanos);
    }

    /** The time of the step in hand, whatever the station's clock reads. */
    public long trueNanos() {
        return waker.nowNanos;
    }

    /** How long its carrier sense had been busy when it stopped, within the span of {@link Medium#countBusyTime}. */
    public long busyNanos() {
        return waker.busyNanos;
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
        waker.address = address;
    }

    @Override
    public void start(long address, RadioListener listener) {
        waker.start(address, listener);
    }

    @Override
    public void stop() {
        dropGathered();
        for (int tone = 0; tone < Tone.COUNT; tone++) {
            tones.set(tone, 0, 0, earliestNanos());
        }
        waker.stop();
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
            waker.armed = aggregate;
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
        if (waker.armed != null
                && armedOwnNanos >= nowNanos() + leadNanos()
                && waker.armed.startNanos >= waker.nowNanos + reactionNanos) {
            waker.disarm();
        }
    }

    @Override
    public void wakeOn(int events) {
        waker.wakeOn(events);
    }

    @Override
    public void standBy(Bystander bystander) {
        waker.standBy(bystander);
    }

    /** Wakes the MAC for the frames between other stations too, as the station of a program that overhears does. */
    public void setOverhearing(boolean on) {
        waker.setOverhearing(on);
    }

    @Override
    public void waitForChannel(long notBeforeNanos, int idleNanos) {
        waker.waitForChannel(notBeforeNanos, idleNanos);
    }

    @Override
    public void stopWaiting() {
        waker.stopWaiting();
    }

    @Override
    public void setAlarm(long atNanos) {
        waker.setAlarm(atNanos);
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
        waker.armed = medium.pool.obtain(station, subchannel);
        return waker.armed;
    }

    /** Whether a frame can be armed for this time. If not, the MAC will hear why. */
    private boolean accepts(long startNanos) {
        if (waker.armed != null || frontEnd.isSending()) {
            waker.refusal = Refusal.BUSY;
            return false;
        }
        // A fast clock skips a nanosecond now and then, which makes no command late.
        if (startNanos < nowNanos() + reactionNanos - (delays.driftPpb() > 0 ? 1 : 0)) {
            waker.refusal = Refusal.LATE;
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
        return Math.max(delays.toTrue(ownNanos), waker.nowNanos + reactionNanos);
    }

    private long earliestNanos() {
        return waker.nowNanos + leadNanos();
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalArgumentException(fault);
        }
    }

    // What the front end asks.

    /** Only the station that sent a trigger knows how to read the answers, and they are addressed to it. */
    boolean awaits(Transmission answer) {
        return answer.receiver == waker.address
                && has(Capability.TRIGGERS)
                && answer.subchannel() < phy.resourceUnits();
    }

    boolean canDecode(Transmission frame) {
        return frame.rate.isLegacy() || phy.canDecode(frame.rate);
    }
}
