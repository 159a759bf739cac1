package org.rollcall.mac.family.pulse;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

/** Sends the data, listens for as long as that reserved, and repeats it until the pulses say that all have it. */
public abstract class PulseSender extends RoundSender implements Timer.Listener {
    protected final MiniSlots slots;
    protected long dataEndNanos;

    private final Timer timer;
    private int windowNanos;

    protected PulseSender(Mac mac) {
        super(mac);
        slots = new MiniSlots(mac);
        timer = mac.newTimer(this);
    }

    /** Whether, now that the window is over, every open member is presumed to have the message. */
    protected abstract boolean isServed();

    /** Whether the round that has just ended, though it left members open, had no fault. */
    protected boolean wasClean() {
        return false;
    }

    @Override
    protected void onFrameSent(long endNanos) {
        dataEndNanos = endNanos;
        timer.set(endNanos + windowNanos);
    }

    @Override
    public void onTimer() {
        if (isServed()) {
            succeed();
        } else if (wasClean()) {
            pause();
        } else {
            retry();
        }
    }

    protected final void sendAndListen(long startNanos, int listenNanos) {
        windowNanos = listenNanos;
        dataEndNanos = sendData(startNanos, listenNanos);
    }
}
