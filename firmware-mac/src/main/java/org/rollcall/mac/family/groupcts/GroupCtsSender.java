package org.rollcall.mac.family.groupcts;

import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

final class GroupCtsSender extends RoundSender implements Timer.Listener {
    private enum State {
        AWAIT_CTS,

        LISTEN_FOR_NAK
    }

    private final GroupCts protocol;
    private final Timer timer;
    private final Frame rts = new Frame(Frame.LONG_CONTROL_BYTES);
    private final int afterDataNanos;

    private State state = State.AWAIT_CTS;
    private long frameEndNanos;
    private long sensedNanos;
    private long nakNanos;

    GroupCtsSender(Mac mac, GroupCts protocol) {
        super(mac);
        this.protocol = protocol;
        timer = mac.newTimer(this);
        afterDataNanos = protocol.afterDataNanos(mac);
    }

    @Override
    public boolean needsMembers() {
        return protocol.hasNak;
    }

    @Override
    public boolean repeatsData() {
        return protocol.hasNak;
    }

    @Override
    protected void beginRound(long startNanos) {

        long needNanos = 2L * mac.phy().sifsNanos() + mac.replyAirtimeNanos() + dataAirtimeNanos() + afterDataNanos;
        Frames.rts(rts, message().destination(), mac.address(), Durations.covering(needNanos));
        state = State.AWAIT_CTS;
        channel().transmit(rts, mac.controlRate(), startNanos);
        if (!protocol.countsEnergy) {
            channel().awaitReply();
        }
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        boolean isCts = reply.is(FrameKind.CTS, mac.address());
        if (isCts) {
            onCleared(reception.endNanos() + mac.phy().sifsNanos());
        }
        return isCts;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        retry();
    }

    @Override
    protected void onFrameSent(long endNanos) {
        frameEndNanos = endNanos;
        if (state == State.AWAIT_CTS) {
            // Up to a slot of round trip is hidden in the CTS's own length.
            long farNanos = Math.max(0, mac.maxRoundTripNanos() - mac.phy().slotNanos());
            timer.set(endNanos + 2L * mac.phy().sifsNanos() + mac.replyAirtimeNanos() + farNanos - mac.leadNanos());
        } else {
            // A member waits for the latest data before it objects.
            timer.set(endNanos + afterDataNanos + 2L * (mac.maxRoundTripNanos() + Durations.TOLERANCE_NANOS));
        }
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        sensedNanos = busy ? atNanos : sensedNanos;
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
        if (state == State.AWAIT_CTS && hasTellingEnergy()) {
            onCleared(mac.nowNanos() + mac.leadNanos());
        } else if (state == State.AWAIT_CTS || nakNanos > frameEndNanos || hasTellingEnergy()) {
            retry();
        } else {
            succeed();
        }
    }

    private boolean hasTellingEnergy() {
        return protocol.countsEnergy && sensedNanos > frameEndNanos;
    }

    private void onCleared(long startNanos) {
        if (protocol.hasNak) {
            state = State.LISTEN_FOR_NAK;
            sendData(startNanos, afterDataNanos);
        } else {
            sendAndFinish(startNanos);
        }
    }
}
