package org.rollcall.sim.medium;

import static java.util.Objects.requireNonNull;
import static org.rollcall.hal.Clock.NEVER;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Bystander;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Refusal;
import org.rollcall.hal.Wake;
import org.rollcall.sim.physics.Decibels;
import org.rollcall.sim.physics.Delays;

/**
 * The side of a {@link SimRadio} that the air reaches: it takes the front end's events to the MAC, and decides when the
 * MAC is woken. Every time in here is true time. Those that cross the HAL are on the station's clock, which may drift.
 */
final class Waker {
    private static final int NOT_WAITING = -1;

    final int station;
    final FrontEnd frontEnd;

    Driver driver = Driver.AT_ONCE;

    /** Whether a step has ended and its answer is still to come. Nothing may touch the radio meanwhile. */
    boolean awaited;

    long address = -1;

    /** The time of the last step. */
    long nowNanos;

    @Nullable
    Transmission armed;

    @Nullable
    Refusal refusal;

    /** Of the spells that have ended. */
    long busyNanos;

    private final Medium medium;
    private final Delays delays;
    private final EventBatch batch;

    private @Nullable RadioListener listener;

    /** Set while the events that concern only other stations go to it. The batch is then empty. */
    private @Nullable Bystander bystander;

    private int wakeOn;

    /** What the MAC wakes on, and what a replay adds for a program that overheard. */
    private int macEvents;

    private int programEvents;
    private boolean mustWake;
    private long alarmNanos = NEVER;
    private long waitNotBeforeNanos;
    private int waitIdleNanos = NOT_WAITING;

    /** False for a frame that outlasts the MAC that sent it. */
    private boolean reportsSendEnd;

    private long scheduledNanos = NEVER;
    private long busySinceNanos = NEVER;

    /** When a lull edge will come by, so that a wait that ends then needs no place in the agenda. */
    private long lullEdgeNanos;

    Waker(SimRadio radio, Medium medium) {
        this.medium = medium;
        station = radio.station;
        delays = radio.tuning.card.delays();
        batch = new EventBatch(medium.pool, delays, medium.phy.ccaNanos());
        frontEnd = medium.isPlain ? new PlainFrontEnd(radio, this, medium) : new FullFrontEnd(radio, medium);
    }

    // What the MAC asks for.

    void start(long address, RadioListener listener) {
        this.address = address;
        this.listener = listener;
        frontEnd.switchOn(nowNanos);
    }

    void stop() {
        disarm();
        frontEnd.switchOff();
        endBusyTime(nowNanos);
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

    void disarm() {
        if (armed != null) {
            medium.disarm(armed);
            armed = null;
        }
    }

    void wakeOn(int events) {
        macEvents = events;
        wakeOn = events | programEvents;
        bystander = null;
    }

    void standBy(Bystander offered) {
        // A radio that starts under a carrier holds an event already.
        bystander = batch.isEmpty() && (wakeOn & ~(Wake.OWN_FRAME | Wake.GROUP_FRAME)) == 0 ? offered : null;
    }

    void setOverhearing(boolean on) {
        programEvents = on ? Wake.OTHER_FRAME : 0;
        wakeOn(macEvents);
    }

    void waitForChannel(long notBeforeNanos, int idleNanos) {
        waitNotBeforeNanos = frontEnd.isBusy() ? 0 : delays.firing(notBeforeNanos);
        waitIdleNanos = Math.max(idleNanos, 0);
        medium.observer.onContending(station, true, nowNanos);
    }

    void stopWaiting() {
        medium.observer.onContending(station, false, nowNanos);
        waitIdleNanos = NOT_WAITING;
    }

    void setAlarm(long atNanos) {
        alarmNanos = delays.firing(atNanos);
    }

    /** The MAC that the last driver ran may be gone. */
    void setDriver(Driver driver) {
        this.driver = driver;
        bystander = null;
    }

    // What the medium does. Each call catches up, acts, and then wakes the MAC or plans its next wake.

    void onSignalStart(Transmission frame, int link, long nanos) {
        frame.reachedReceiver |= frame.receiver == address;
        frontEnd.catchUp(nanos);
        frontEnd.onSignalStart(frame, link, nanos);
        conclude(nanos);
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

    void forceStep(long nanos) {
        alarmNanos = Math.min(alarmNanos, nanos);
        schedule();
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
        driver.beginStep(delays.toOwn(nanos));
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

    // What the front end reports.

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
        countBusy(nanos);
        if (bystander == null) {
            hold(Wake.BUSY).add(EventBatch.BUSY, nanos);
        } else {
            bystander.onBusy(delays.toOwn(nanos));
        }
    }

    void noteIdle(long nanos) {
        countIdle(nanos);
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
        countBusy(sensedNanos);
        reportReceived(frame, endNanos);
        countIdle(endNanos);
        waitNotBeforeNanos = 0;
        hold(Wake.BUSY | Wake.RECEIVE_START | wakeBit | Wake.IDLE)
                .addLoneFrame(frame, Decibels.centi(frame.reach.milliwatts(link)), endNanos);
    }

    private void countBusy(long nanos) {
        busySinceNanos = Math.max(nanos, medium.countsFromNanos);
        if (medium.followsEveryListener) {
            medium.observer.onCarrier(station, true, nanos);
        }
    }

    private void countIdle(long nanos) {
        endBusyTime(nanos);
        if (medium.followsEveryListener) {
            medium.observer.onCarrier(station, false, nanos);
        }
    }

    private void endBusyTime(long nanos) {
        busyNanos += Math.max(0, Math.min(nanos, medium.countsUntilNanos) - busySinceNanos);
        busySinceNanos = NEVER;
    }

    private void reportReceived(Transmission frame, long endNanos) {
        if (medium.followsEveryListener || frame.isInjected()) {
            medium.observer.onReceived(frame, station, endNanos);
        }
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
}
