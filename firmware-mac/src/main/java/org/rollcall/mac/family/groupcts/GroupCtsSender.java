package org.rollcall.mac.family.groupcts;

import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.Timer;

/** Sends an RTS to the group, and goes on if it reads a CTS or, if energy counts, senses anything in the time of one. */
public abstract class GroupCtsSender extends RoundSender implements Timer.Listener {
    protected final Timer timer;

    private final boolean countsEnergy;
    private final int afterDataNanos;
    private final Frame rts = new Frame(Frame.LONG_CONTROL_BYTES);

    private long rtsEndNanos;
    private long sensedNanos;

    @SuppressWarnings("this-escape") // The timer calls nothing before it is set.
    protected GroupCtsSender(Mac mac, boolean countsEnergy, int afterDataNanos) {
        super(mac);
        this.countsEnergy = countsEnergy;
        this.afterDataNanos = afterDataNanos;
        timer = mac.newTimer(this);
    }

    /** The data may start at this time. */
    protected abstract void onCleared(long startNanos);

    @Override
    public boolean overhears() {
        return countsEnergy && isInRound();
    }

    @Override
    protected void beginRound(long startNanos) {
        long needNanos = 2L * mac.phy().sifsNanos() + mac.replyAirtimeNanos() + dataAirtimeNanos() + afterDataNanos;
        Frames.rts(rts, message().destination(), mac.address(), Durations.covering(needNanos));
        channel().transmit(rts, mac.controlRate(), startNanos);
        if (!countsEnergy) {
            channel().awaitReply();
        }
    }

    @Override
    public final boolean onReply(Frame reply, Reception reception) {
        boolean isCts = reply.is(FrameKind.CTS, mac.address());
        if (isCts) {
            onCleared(reception.endNanos() + mac.phy().sifsNanos());
        }
        return isCts;
    }

    @Override
    public final void onNoReply(long nextStartNanos) {
        retry();
    }

    @Override
    protected void onFrameSent(long endNanos) {
        rtsEndNanos = endNanos;
        // Up to a slot of round trip is hidden in the CTS's own length.
        long farNanos = Math.max(0, mac.maxRoundTripNanos() - mac.phy().slotNanos());
        timer.set(endNanos + 2L * mac.phy().sifsNanos() + mac.replyAirtimeNanos() + farNanos - mac.leadNanos());
    }

    @Override
    public final void onCarrier(boolean busy, long atNanos) {
        sensedNanos = busy ? atNanos : sensedNanos;
    }

    @Override
    public void onTimer() {
        if (energyCountsAfter(rtsEndNanos)) {
            onCleared(mac.nowNanos() + mac.leadNanos());
        } else {
            retry();
        }
    }

    /** Whether energy stands for a reply, and some began after this time. */
    protected final boolean energyCountsAfter(long nanos) {
        return countsEnergy && sensedNanos > nanos;
    }
}
