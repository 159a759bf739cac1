package org.rollcall.sim.medium;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Refusal;
import org.rollcall.hal.Wake;

/** One station's HAL on the {@link Medium}: it keeps the MAC's commands, and decides when the MAC is woken. */
public final class SimRadio implements Radio, Clock {
    private static final int NOT_WAITING = -1;

    final int station;
    final FrontEnd frontEnd;

    Driver driver = Driver.AT_ONCE;

    /** Whether a step has ended and its answer is still to come. Nothing may touch the radio meanwhile. */
    boolean awaited;

    private final Medium medium;
    private final EventBatch batch;

    private @Nullable RadioListener listener;
    private long address = -1;
    private long nowNanos;
    private int wakeOn;
    private boolean mustWake;
    private long alarmNanos = NEVER;
    private long waitNotBeforeNanos;
    private int waitIdleNanos = NOT_WAITING;
    private @Nullable Refusal refusal;
    private @Nullable Transmission armed;

    /** False for a frame that outlasts the MAC that sent it. */
    private boolean reportsSendEnd;

    private long scheduledNanos = NEVER;

    /** When a lull edge will come by, so that a wait that ends then needs no place in the agenda. */
    private long lullEdgeNanos;

    SimRadio(Medium medium, int station) {
        this.medium = medium;
        this.station = station;
        frontEnd = new FrontEnd(this, medium, station);
        batch = new EventBatch(medium);
    }

    @Override
    public Phy phy() {
        return medium.phy;
    }

    @Override
    public long nowNanos() {
        return nowNanos;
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
        frontEnd.switchOff();
        batch.clear();
        listener = null;
        wakeOn = 0;
        mustWake = false;
        alarmNanos = NEVER;
        waitIdleNanos = NOT_WAITING;
        refusal = null;
        reportsSendEnd = false;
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
        if (!frontEnd.isOn()) {
            return;
        }
        if (!medium.phy.hasRate(rateKbps) || headerLength + bodyLength + Phy.FCS_BYTES > Phy.MAX_FRAME_BYTES) {
            throw new IllegalArgumentException(
                    "the PHY cannot send " + (headerLength + bodyLength) + " bytes at " + rateKbps + " kb/s");
        }
        if (armed != null || frontEnd.isSending()) {
            refusal = Refusal.BUSY;
        } else if (startNanos < nowNanos + leadNanos()) {
            refusal = Refusal.LATE;
        } else {
            Transmission frame = medium.obtain(station);
            frame.fill(header, headerLength, body, bodyOffset, bodyLength);
            medium.arm(frame, rateKbps, startNanos);
            armed = frame;
        }
    }

    @Override
    public void cancel() {
        if (armed != null && armed.startNanos >= nowNanos + leadNanos()) {
            disarm();
        }
    }

    @Override
    public void wakeOn(int events) {
        wakeOn = events;
    }

    @Override
    public void waitForChannel(long notBeforeNanos, int idleNanos) {
        waitNotBeforeNanos = frontEnd.isBusy() ? 0 : notBeforeNanos;
        waitIdleNanos = Math.max(idleNanos, 0);
    }

    @Override
    public void stopWaiting() {
        waitIdleNanos = NOT_WAITING;
    }

    @Override
    public void setAlarm(long atNanos) {
        alarmNanos = atNanos;
    }

    // What the medium does to the radio. Each call catches up, acts, and then wakes the MAC or plans its next wake.

    void onSignalStart(Transmission frame, boolean decodable, long nanos) {
        frame.reachedReceiver |= frame.receiver == address;
        frontEnd.catchUp(nanos);
        frontEnd.onSignalStart(frame, decodable, nanos);
        conclude(nanos);
    }

    void onSignalEnd(Transmission frame, int link, long nanos) {
        frontEnd.catchUp(nanos);
        frontEnd.onSignalEnd(frame, link, nanos);
        if (waitEndNanos() == nanos + medium.lullNanos) {
            lullEdgeNanos = medium.sendLull(frame, link, nanos);
        }
        conclude(nanos);
    }

    void onLull(long nanos) {
        if (waitEndNanos() == nanos && nanos == lullEdgeNanos) {
            onDue(nanos);
        }
    }

    void onSendStart(long nanos) {
        armed = null;
        reportsSendEnd = true;
        frontEnd.catchUp(nanos);
        frontEnd.onSendStart(nanos);
        conclude(nanos);
    }

    void onSendEnd(long nanos) {
        if (reportsSendEnd) {
            note(EventBatch.TRANSMITTED, nanos, Wake.TRANSMITTED);
        }
        frontEnd.onSendEnd(nanos);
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
        if (refusal != null) {
            batch.add(refusal == Refusal.LATE ? EventBatch.REFUSED_LATE : EventBatch.REFUSED_BUSY, nanos);
            refusal = null;
        }
        if (alarmNanos <= nanos) {
            alarmNanos = NEVER;
        }
        if (waitEndNanos() <= nanos) {
            waitIdleNanos = NOT_WAITING;
        }
        nowNanos = nanos;
        mustWake = false;
        driver.beginStep(nanos);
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
        if ((wakeOn & Wake.BUSY) != 0) {
            due = Math.min(due, frontEnd.senseNanos());
        }
        if ((wakeOn & Wake.RECEIVE_START) != 0) {
            due = Math.min(due, frontEnd.headerEndNanos());
        }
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

    void note(int kind, long nanos, int wakeBit) {
        batch.add(kind, nanos);
        mustWake |= (wakeOn & wakeBit) != 0;
    }

    void noteBusy(long nanos) {
        waitNotBeforeNanos = 0;
        note(EventBatch.BUSY, nanos, Wake.BUSY);
    }

    void noteReception(Transmission frame, boolean good, long endNanos) {
        batch.add(good ? EventBatch.RECEIVED : EventBatch.DAMAGED, endNanos, frame);
        mustWake |= (wakeOn & (good ? wakeBitOf(frame) : Wake.DAMAGED)) != 0;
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
        if (mustWake || batch.isFull()) {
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
