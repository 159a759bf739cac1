package org.rollcall.mac.family.protection;

import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.RoundSender;

public class RtsOnlySender extends RoundSender {
    private final Frame rts = new Frame(Frame.LONG_CONTROL_BYTES);

    public RtsOnlySender(Mac mac) {
        super(mac);
    }

    @Override
    public final boolean needsMembers() {
        return false;
    }

    @Override
    public final boolean repeatsData() {
        return false;
    }

    @Override
    protected final boolean asksMembers() {
        return false;
    }

    @Override
    protected void beginRound(long startNanos) {
        sendRts(startNanos);
    }

    @Override
    protected final void onFrameSent(long endNanos) {
        sendAndFinish(endNanos + mac.phy().sifsNanos());
    }

    protected final void sendRts(long startNanos) {
        int duration = Durations.covering((long) mac.phy().sifsNanos() + dataAirtimeNanos());
        channel()
                .transmit(
                        Frames.rts(rts, message().destination(), mac.address(), duration),
                        mac.controlRate(),
                        startNanos);
    }
}
