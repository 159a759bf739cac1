package org.rollcall.mac.family.protection;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.RoundSender;

/**
 * One RTS/CTS with a single station, the responder, and then the data. The CTS silences those that the responder can
 * reach.
 */
public abstract class RtsCtsSender extends RoundSender {
    private enum State {
        PROTECTING,
        /** The RTS has gone unanswered so often that the data goes without one. */
        UNPROTECTED
    }

    private final Frame rts = new Frame(Frame.LONG_CONTROL_BYTES);

    private State state = State.PROTECTING;

    protected RtsCtsSender(Mac mac) {
        super(mac);
    }

    /** The station to ask in a round that starts at this time, or {@link Address#NONE}. */
    protected abstract long chooseResponder(long startNanos);

    /** A responder did not answer. */
    protected abstract void onSilence(long responder);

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
    public final void onMessage(Message message) {
        enter(State.PROTECTING);
        super.onMessage(message);
    }

    @Override
    protected final void beginRound(long startNanos) {
        long responder = chooseResponder(startNanos);
        if (state == State.UNPROTECTED || responder == Address.NONE) {
            sendAndFinish(startNanos);
            return;
        }
        long needNanos = 2L * mac.phy().sifsNanos() + mac.replyAirtimeNanos() + dataAirtimeNanos();
        Frames.rts(rts, responder, mac.address(), Durations.covering(needNanos));
        channel().transmit(rts, mac.controlRate(), startNanos);
        channel().awaitReply();
    }

    @Override
    public final boolean onReply(Frame reply, Reception reception) {
        boolean isCts = reply.is(FrameKind.CTS, mac.address());
        if (isCts) {
            sendAndFinish(reception.endNanos() + mac.phy().sifsNanos());
        }
        return isCts;
    }

    /** A responder that never answers must not cost the others their message. */
    @Override
    public final void onNoReply(long nextStartNanos) {
        onSilence(rts.receiver());
        if (isLastRound()) {
            enter(State.UNPROTECTED);
            channel().release(NextWindow.RESET);
            contend();
        } else {
            retry();
        }
    }

    private void enter(State next) {
        state = next;
    }
}
