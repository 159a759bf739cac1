package org.rollcall.sim.medium;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Wake;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.physics.Tuning;

/**
 * What {@link FullFrontEnd} comes to where powers are nominal and no radio has an optional part: every signal is a frame
 * that is sensed, and any overlap destroys both. A count then stands for the signals, and all of a listener's state is in
 * one object, which halves the time of a large run.
 */
final class PlainFrontEnd extends FrontEnd {
    private final SimRadio radio;
    private final Waker waker;
    private final Medium medium;
    private final double threshold;
    private final int ccaNanos;

    private final SubframeFates fates;

    /** Made when the first answer to a trigger arrives. */
    private @Nullable PlainUnits units;

    private int signals;
    private boolean sensed;

    /** When the signals will be sensed, if they have not been. */
    private long riseNanos = Clock.NEVER;

    // The frame that is being received.
    private @Nullable Transmission locked;
    private boolean spoilt;
    private long lockedNanos;

    /** Never, once the header has ended. */
    private long headerEndNanos = Clock.NEVER;

    PlainFrontEnd(SimRadio radio, Waker waker, Medium medium) {
        this.waker = waker;
        this.radio = radio;
        this.medium = medium;
        fates = new SubframeFates(medium, radio.station);
        threshold = radio.tuning.receive;
        ccaNanos = medium.phy.ccaNanos();
    }

    static boolean suffices(Space space) {
        return !(space.propagation() instanceof Propagation.Waves)
                && IntStream.range(0, space.size()).mapToObj(space::tuning).allMatch(Tuning::isPlain);
    }

    @Override
    long wakeNanos(int wakeOn) {
        return Math.min(
                (wakeOn & Wake.BUSY) != 0 ? senseNanos : Clock.NEVER,
                (wakeOn & Wake.RECEIVE_START) != 0 ? headerEndNanos : Clock.NEVER);
    }

    @Override
    void switchOn(long nowNanos) {
        on = true;
        busy = false;
        idleSinceNanos = nowNanos;
        sensed = signals > 0;
        assess(nowNanos);
    }

    @Override
    void switchOff() {
        on = false;
        sensed = false;
        riseNanos = Clock.NEVER;
        lose(LossCause.RECEIVER_OFF);
        loseAnswers(LossCause.RECEIVER_OFF);
        unlock();
        plan();
    }

    @Override
    void onSignalStart(Transmission signal, int link, long nowNanos) {
        boolean decodable = signal.reach.milliwatts(link) >= threshold;
        if (++signals == 1 && decodable && on && !sendingFrame && !signal.isTriggered()) {
            locked = signal;
            spoilt = false;
            if (!signal.rate.isLegacy()) {
                beginAtMcs(signal, nowNanos);
            }
            headerEndNanos = nowNanos + signal.headerNanos;
            if (!busy) {
                riseNanos = nowNanos + ccaNanos;
                plan();
                return;
            }
        } else {
            missOrTakeAnswer(signal, decodable);
            if (locked != null && locked.isAggregate() && headerEndNanos == Clock.NEVER) {
                long fromNanos = nowNanos - lockedNanos;
                fates.lose(locked, fromNanos, fromNanos + signal.airtimeNanos, LossCause.COLLISION);
            } else {
                interrupt(LossCause.COLLISION, nowNanos);
            }
        }
        if (on && !sensed && riseNanos == Clock.NEVER) {
            riseNanos = nowNanos + ccaNanos;
        }
        assess(nowNanos);
    }

    @Override
    boolean endsUnnoticed(Transmission signal) {
        if (signals == 1 || signal == locked || signal.isTriggered()) {
            return false;
        }
        signals--;
        return true;
    }

    /** Most frames come and go with nothing between, not even a look at the radio that would have found it busy. */
    @Override
    boolean endsAlone(Transmission signal, int link, long nowNanos) {
        if (signal != locked || busy || spoilt || riseNanos > headerEndNanos || signal.isAggregate()) {
            return false;
        }
        if (medium.noise.damages(signal, link)) {
            catchUp(nowNanos);
            lose(LossCause.NOISE);
            return false;
        }
        waker.noteLoneFrame(signal, link, riseNanos, nowNanos);
        unlock();
        signals = 0;
        riseNanos = Clock.NEVER;
        idleSinceNanos = nowNanos;
        plan();
        return true;
    }

    @Override
    void onSignalEnd(Transmission signal, int link, long nowNanos) {
        if (signal.isTriggered()) {
            requireNonNull(units).onEnd(signal, link, nowNanos);
        } else if (signal == locked && signal.isAggregate()) {
            fates.drawErrors(signal, link, 0);
            waker.noteAggregate(signal, fates.good(), signal.reach.milliwatts(link), lockedNanos, nowNanos);
            unlock();
        } else if (signal == locked) {
            if (!spoilt && medium.noise.damages(signal, link)) {
                lose(LossCause.NOISE);
            }
            waker.noteReception(
                    signal, !spoilt, signal.reach.milliwatts(link), nowNanos - signal.airtimeNanos, nowNanos);
            unlock();
        }
        if (--signals == 0) {
            sensed = false;
            riseNanos = Clock.NEVER;
        }
        assess(nowNanos);
    }

    @Override
    void onSending(Transmission signal, boolean starts, long nowNanos) {
        sendingFrame = starts;
        if (starts) {
            interrupt(LossCause.RECEIVER_SENDING, nowNanos);
            loseAnswers(LossCause.RECEIVER_SENDING);
        }
        assess(nowNanos);
    }

    @Override
    void advance(long nanos) {
        if (riseNanos == nanos) {
            sense();
        }
        boolean headerEnds = headerEndNanos == nanos;
        if (headerEnds) {
            headerEndNanos = Clock.NEVER;
        }
        assess(nanos);
        if (headerEnds) {
            waker.noteReceiveStart(nanos);
        }
    }

    /** Decides whether the medium is busy, and reports a change. */
    private void assess(long nanos) {
        boolean held = sendingFrame || (locked != null && headerEndNanos == Clock.NEVER);
        if (busy && !held && riseNanos != Clock.NEVER) {
            // A signal that has arrived meanwhile keeps the medium busy without a gap.
            sense();
        }
        if (on && busy != (held || sensed)) {
            busy = !busy;
            if (busy) {
                waker.noteBusy(nanos);
            } else {
                idleSinceNanos = nanos;
                waker.noteIdle(nanos);
            }
        }
        plan();
    }

    private void plan() {
        nextNanos = Math.min(riseNanos, headerEndNanos);
        senseNanos = busy ? Clock.NEVER : nextNanos;
    }

    private void sense() {
        sensed = true;
        riseNanos = Clock.NEVER;
    }

    /** The header of a frame that is too new is still read, and holds the medium. */
    private void beginAtMcs(Transmission signal, long nowNanos) {
        lockedNanos = nowNanos;
        if (signal.isAggregate()) {
            fates.begin(signal);
        }
        if (!radio.canDecode(signal)) {
            lose(LossCause.UNSUPPORTED_RATE);
        }
    }

    /** For a signal that the receiver of the whole channel does not take. */
    private void missOrTakeAnswer(Transmission signal, boolean decodable) {
        LossCause cause = decodable ? causeOfDeafness() : LossCause.TOO_WEAK;
        if (signal.isTriggered()) {
            units = units == null ? new PlainUnits(radio, medium) : units;
            boolean onlyAnswers = signals == units.size() + 1;
            units.onStart(signal, cause == LossCause.COLLISION && onlyAnswers ? null : cause);
            return;
        }
        loseAnswers(LossCause.COLLISION);
        if (decodable || !signal.toGroup) {
            medium.miss(
                    signal, waker.station, decodable && !radio.canDecode(signal) ? LossCause.UNSUPPORTED_RATE : cause);
        }
    }

    private void loseAnswers(LossCause cause) {
        if (units != null) {
            units.loseAll(cause);
        }
    }

    private LossCause causeOfDeafness() {
        return !on ? LossCause.RECEIVER_OFF : sendingFrame ? LossCause.RECEIVER_SENDING : LossCause.COLLISION;
    }

    /** A frame whose header is destroyed is mere energy: no reception starts, and no EIFS follows. */
    private void interrupt(LossCause cause, long nowNanos) {
        lose(cause);
        if (headerEndNanos != Clock.NEVER && headerEndNanos > nowNanos) {
            unlock();
        }
    }

    private void lose(LossCause cause) {
        if (locked != null && !spoilt) {
            spoilt = true;
            if (locked.isAggregate()) {
                fates.lose(locked, 0, Clock.NEVER, cause);
            } else {
                medium.miss(locked, waker.station, cause);
            }
        }
    }

    private void unlock() {
        locked = null;
        headerEndNanos = Clock.NEVER;
    }
}
