package org.rollcall.mac.multicast.tbp;

import org.rollcall.hal.Clock;
import org.rollcall.hal.RadioExtras;
import org.rollcall.hal.Tone;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

/**
 * Watches the data channel for anything that this station cannot read, and says so on the feedback subchannel.
 *
 * <p>Frames that collide end at different times, and each sender listens just after its own. So the tone is held for
 * as long as unreadable energy lasts, and a little after.
 */
final class FeedbackTone implements Timer.Listener {
    private enum State {
        /** It sends no tone, or one short one. */
        WATCHING,
        /** The tone has no end yet. */
        HOLDING
    }

    private final Mac mac;
    private final RadioExtras radio;
    private final Timer timer;
    private final int pulseNanos;
    private final int headerNanos;
    private final boolean measures;
    private final int thresholdCentiDbm;

    private State state = State.WATCHING;

    // What the radio has reported of the data channel.
    private boolean energy;
    private long energySinceNanos;
    private boolean loud;
    private boolean receiving;

    private long readUntilNanos;
    /** Until then the energy is data that this station has no need of. */
    private long excusedUntilNanos;

    FeedbackTone(Mac mac, int pulseNanos, int rssiMarginCentiDb) {
        this.mac = mac;
        this.pulseNanos = pulseNanos;
        radio = mac.radio();
        timer = mac.newTimer(this);
        headerNanos = Math.max(
                mac.controlRate().headerNanos(), mac.dataRate(Address.BROADCAST).headerNanos());
        measures = rssiMarginCentiDb > 0;
        thresholdCentiDbm = radio.receiveThresholdCentiDbm() + rssiMarginCentiDb;
    }

    boolean hasEnergySince(long nanos) {
        return energy && energySinceNanos <= nanos;
    }

    void onEnergyStart(long atNanos) {
        energy = true;
        energySinceNanos = atNanos;
        loud = !measures;
        if (measures) {
            radio.measureRssi(atNanos);
        }
        timer.set(atNanos + headerNanos);
    }

    /** The energy that has just begun is announced data, which this station needs or else has no part in. */
    void onAnnouncedData(boolean needed, long endNanos) {
        if (needed) {
            loud = true;
        } else {
            excusedUntilNanos = endNanos;
            timer.set(endNanos);
        }
    }

    void onEnergyEnd(long atNanos) {
        energy = false;
        receiving = false;
        timer.cancel();
        if (state == State.HOLDING || (loud && atNanos != readUntilNanos && atNanos > excusedUntilNanos)) {
            pulse(atNanos);
        }
        excusedUntilNanos = 0;
    }

    void onRssi(int centiDbm) {
        loud |= centiDbm >= thresholdCentiDbm;
    }

    void onReceiveStart() {
        receiving = true;
    }

    /** If energy outlasts a frame, another was hidden beneath it. */
    void onFrameEnd(boolean good, Reception reception) {
        long endNanos = reception.endNanos();
        receiving = false;
        if (good) {
            readUntilNanos = endNanos;
        } else if (endNanos > excusedUntilNanos
                && (loud || !measures || reception.rssiCentiDbm() >= thresholdCentiDbm)) {
            loud = true;
            if (state == State.WATCHING) {
                pulse(endNanos);
            }
        }
        if (energy) {
            timer.set(Math.max(endNanos, excusedUntilNanos));
        }
    }

    /** One short objection to the frame that ended at this time. A station that is in an exchange makes none. */
    void pulse(long afterNanos) {
        long startNanos = Math.max(afterNanos + mac.phy().sifsNanos(), mac.nowNanos() + mac.leadNanos());
        if (state == State.HOLDING || mac.canReply()) {
            radio.setTone(Tone.FEEDBACK, startNanos, startNanos + pulseNanos);
        }
        enter(State.WATCHING);
    }

    void hold() {
        if (mac.canReply()) {
            enter(State.HOLDING);
            radio.setTone(Tone.FEEDBACK, 0, Clock.NEVER);
        }
    }

    @Override
    public void onTimer() {
        if (loud && !receiving) {
            hold();
        }
    }

    private void enter(State next) {
        state = next;
    }
}
