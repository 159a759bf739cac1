package org.rollcall.mac.multicast.chain;

import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.ContentionFree;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Unicast;

/**
 * The standard's CF-Pollable station: a sender under another's coordination. It asks by DCF to be polled, polls its own
 * members in its turn, and hands back.
 */
final class PollableSender extends PollingSender implements Unicast.Listener {
    /** After so many of the coordinator's longest cycles with no poll, it asks again. */
    private static final int PATIENCE_CYCLES = 4;

    private enum State {
        IDLE,
        ASKING,
        LISTED,
        OWN_TURN,
        HANDING_BACK
    }

    private final Unicast unicast;
    private final long patienceNanos;
    private final Frame request = Frames.newHeader();
    private final Frame reply = Frames.newHeader();
    private final byte[] body = new byte[VendorAction.PREFIX_BYTES];

    private State state = State.IDLE;
    private long periodEndNanos;
    private boolean coordinatorIsActive;

    PollableSender(Mac mac, Chain protocol) {
        super(mac, protocol);
        unicast = mac.newUnicast(this);
        patienceNanos = 100L * PATIENCE_CYCLES * periodUnits * Beacon.UNIT_NANOS / protocol.sharePercent;
        VendorAction.writePrefix(body, CodePoints.ACTION_POLL_REQUEST);
    }

    @Override
    public void onMessage(Message message) {
        poller.onMessage(message);
        if (state == State.IDLE) {
            ask();
        }
    }

    @Override
    public void onWithdrawn(Message message) {
        poller.forgetMessage();
        rest();
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (ContentionFree.remainingNanos(frame) > 0 && frame.transmitter() == mac.coordinator()) {
            periodEndNanos = reception.endNanos() + ContentionFree.remainingNanos(frame);
            coordinatorIsActive = true;
        } else if (frame.kind() == FrameKind.CF_END) {
            periodEndNanos = 0;
        } else if (isBodiless(frame, FrameKind.CF_POLL, mac.address())) {
            if (frame.transmitter() == mac.coordinator() && channel.seize()) {
                onPolled(reception.endNanos() + sifsNanos);
            }
            return true;
        }
        return poller.onFrame(frame, reception);
    }

    @Override
    public void onDone(boolean acknowledged) {
        if (acknowledged) {
            await();
        } else {
            spendRound();
        }
    }

    /** A coordinator that opens periods is only busy with others, or has forgotten this station. */
    @Override
    public void onTimer() {
        if (coordinatorIsActive) {
            ask();
        } else {
            spendRound();
        }
    }

    @Override
    public void onGranted(long startNanos) {
        throw new IllegalStateException("a pollable sender never asks for the channel");
    }

    @Override
    public void onSent(long endNanos) {
        if (state == State.OWN_TURN) {
            poller.onSent(endNanos);
            return;
        }
        channel.release(NextWindow.KEEP);
        if (!poller.hasWork()) {
            rest();
        } else if (reply.hasFlag(Frame.MORE_DATA)) {
            await();
        } else {
            ask();
        }
    }

    @Override
    public void onTurnEnd(long nextStartNanos, boolean unheard) {
        enter(State.HANDING_BACK);
        ContentionFree.bodiless(reply, FrameKind.NULL, mac.coordinator(), mac.address(), mac.bssid())
                .setFlag(Frame.MORE_DATA, poller.hasWork());
        channel.transmit(reply, mac.controlRate(), nextStartNanos);
    }

    /** If it missed the beacon, it does not know how long it has, and so hands back at once. */
    private void onPolled(long startNanos) {
        rest();
        if (poller.hasWork()) {
            enter(State.OWN_TURN);
            poller.begin(startNanos, periodEndNanos - closingNanos - bodilessNanos - mac.maxRoundTripNanos());
        } else {
            onTurnEnd(startNanos, false);
        }
    }

    private void ask() {
        enter(State.ASKING);
        unicast.send(mac.writeActionHeader(request, mac.coordinator()), body, body.length, mac.controlRate(), 0);
    }

    private void await() {
        enter(State.LISTED);
        coordinatorIsActive = false;
        timer.set(mac.nowNanos() + patienceNanos);
    }

    private void spendRound() {
        enter(State.IDLE);
        poller.spendRound();
        if (poller.hasWork()) {
            ask();
        }
    }

    private void rest() {
        if (state == State.ASKING) {
            unicast.abandon();
        }
        timer.cancel();
        enter(State.IDLE);
    }

    private void enter(State next) {
        state = next;
    }
}
