package org.rollcall.mac.multicast.bsma;

import org.rollcall.mac.family.groupcts.GroupCtsSender;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;

/** Listens for a NAK after the data, and takes silence for success. */
final class BsmaSender extends GroupCtsSender {
    private enum State {
        HANDSHAKE,
        LISTEN_FOR_NAK
    }

    private final int afterDataNanos;

    private State state = State.HANDSHAKE;
    private long dataEndNanos;
    private long nakNanos;

    BsmaSender(Mac mac, boolean countsEnergy) {
        super(mac, countsEnergy, Bsma.afterDataNanos(mac));
        afterDataNanos = Bsma.afterDataNanos(mac);
    }

    @Override
    protected void beginRound(long startNanos) {
        enter(State.HANDSHAKE);
        super.beginRound(startNanos);
    }

    @Override
    protected void onCleared(long startNanos) {
        enter(State.LISTEN_FOR_NAK);
        sendData(startNanos, afterDataNanos);
    }

    @Override
    protected void onFrameSent(long endNanos) {
        if (state == State.HANDSHAKE) {
            super.onFrameSent(endNanos);
        } else {
            dataEndNanos = endNanos;
            // A member waits for the latest data before it objects.
            timer.set(endNanos + afterDataNanos + 2L * (mac.maxRoundTripNanos() + Durations.TOLERANCE_NANOS));
        }
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (CodedControl.is(frame, CodePoints.CONTROL_NAK) && frame.receiver() == mac.address()) {
            nakNanos = reception.startNanos();
        }
        return false;
    }

    @Override
    public void onTimer() {
        if (state == State.HANDSHAKE) {
            super.onTimer();
        } else if (nakNanos > dataEndNanos || energyCountsAfter(dataEndNanos)) {
            retry();
        } else {
            succeed();
        }
    }

    private void enter(State next) {
        state = next;
    }
}
