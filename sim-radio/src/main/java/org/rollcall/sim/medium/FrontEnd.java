package org.rollcall.sim.medium;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Wake;

/**
 * One radio's receiver and carrier sense, where any overlap destroys both frames. Sensing and the end of a PHY header
 * lie a little after a signal's arrival; they take no place in the agenda, and are noticed by {@link #catchUp}.
 */
final class FrontEnd {
    private final SimRadio radio;
    private final Medium medium;
    private final int station;
    private final int ccaNanos;

    private boolean on;
    private boolean sending;
    private int signals;

    private boolean busy;
    private long idleSinceNanos;
    private long senseNanos = Clock.NEVER;

    /** The frame being received. Its header is still to end at {@link #headerEndNanos}, unless that is never. */
    private @Nullable Transmission locked;

    private long headerEndNanos = Clock.NEVER;
    private boolean spoilt;

    FrontEnd(SimRadio radio, Medium medium, int station) {
        this.radio = radio;
        this.medium = medium;
        this.station = station;
        ccaNanos = medium.phy.ccaNanos();
    }

    boolean isOn() {
        return on;
    }

    boolean isSending() {
        return sending;
    }

    boolean isBusy() {
        return busy;
    }

    long idleSinceNanos() {
        return idleSinceNanos;
    }

    /** When a signal that has arrived will be sensed, if there is one. */
    long senseNanos() {
        return senseNanos;
    }

    long headerEndNanos() {
        return headerEndNanos;
    }

    void switchOn(long nowNanos) {
        on = true;
        busy = false;
        idleSinceNanos = nowNanos;
        if (signals > 0 || sending) {
            turnBusy(nowNanos);
        }
    }

    void switchOff() {
        on = false;
        senseNanos = Clock.NEVER;
        lose(LossCause.RECEIVER_OFF);
        unlock();
    }

    void catchUp(long nowNanos) {
        if (senseNanos <= nowNanos) {
            turnBusy(senseNanos);
        }
        if (headerEndNanos <= nowNanos) {
            radio.note(EventBatch.RECEIVE_START, headerEndNanos, Wake.RECEIVE_START);
            headerEndNanos = Clock.NEVER;
        }
    }

    void onSignalStart(Transmission frame, boolean decodable, long nowNanos) {
        boolean alone = signals++ == 0;
        if (on && !sending && alone) {
            senseNanos = nowNanos + ccaNanos;
            if (decodable) {
                locked = frame;
                spoilt = false;
                headerEndNanos = nowNanos + frame.headerNanos;
                return;
            }
        }
        medium.observer.onMissed(frame, station, causeAtArrival(decodable));
        interrupt(LossCause.COLLISION);
    }

    void onSignalEnd(Transmission frame, int link, long nowNanos) {
        signals--;
        if (locked == frame) {
            if (!spoilt && medium.noise.damages(frame, link)) {
                lose(LossCause.NOISE);
            }
            radio.noteReception(frame, !spoilt, nowNanos);
            unlock();
        }
        noticeIdle(nowNanos);
    }

    void onSendStart(long nowNanos) {
        sending = true;
        interrupt(LossCause.RECEIVER_SENDING);
        if (!busy) {
            turnBusy(nowNanos);
        }
    }

    void onSendEnd(long nowNanos) {
        sending = false;
        noticeIdle(nowNanos);
    }

    private LossCause causeAtArrival(boolean decodable) {
        if (!decodable) {
            return LossCause.TOO_WEAK;
        }
        if (!on) {
            return LossCause.RECEIVER_OFF;
        }
        return sending ? LossCause.RECEIVER_SENDING : LossCause.COLLISION;
    }

    /** A frame whose header is destroyed is mere energy: no reception starts, and no EIFS follows. */
    private void interrupt(LossCause cause) {
        lose(cause);
        if (headerEndNanos != Clock.NEVER) {
            unlock();
        }
    }

    /** Spoils the frame being received, unless an earlier cause has. */
    private void lose(LossCause cause) {
        if (locked != null && !spoilt) {
            spoilt = true;
            medium.observer.onMissed(locked, station, cause);
        }
    }

    private void unlock() {
        locked = null;
        headerEndNanos = Clock.NEVER;
    }

    private void turnBusy(long nanos) {
        busy = true;
        senseNanos = Clock.NEVER;
        radio.noteBusy(nanos);
    }

    private void noticeIdle(long nowNanos) {
        if (on && busy && signals == 0 && !sending) {
            busy = false;
            idleSinceNanos = nowNanos;
            radio.note(EventBatch.IDLE, nowNanos, Wake.IDLE);
        }
    }
}
