package org.rollcall.mac.multicast.chain;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.ContentionFree;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;

/** Opens a contention-free period when it or a pollable sender has group messages, and leaves DCF its share between two. */
final class PointCoordinator extends PollingSender {
    /** A pollable sender that misses so many polls in a row must ask again. */
    private static final int MOST_MISSES = 4;

    private static final int PERCENT = 100;

    private enum State {
        IDLE,
        CONTENTION_PERIOD,
        CONTENDING,
        SENDING_BEACON,
        OWN_TURN,
        SENDING_POLL,
        AWAIT_POLLED,
        POLLED_TURN,
        ANSWERING_POLLED,
        CLOSING
    }

    private final PollingList waiting;
    private final int sharePercent;
    private final Frame frame = new Frame(Beacon.OPENING_BYTES + ContentionFree.ELEMENT_BYTES);

    private State state = State.IDLE;
    private int number;
    private long openedNanos;
    private long endNanos;
    private long polledSender;
    private int polledMisses;
    private long pollEndNanos;
    private long sensedNanos;

    /** Whether the last period reached nobody, as when it collided with another's. */
    private boolean unheard;

    /** Whether another coordinator has been heard since this one's last period. */
    private boolean rivalled;

    PointCoordinator(Mac mac, Chain protocol) {
        super(mac, protocol);
        sharePercent = protocol.sharePercent;
        waiting = new PollingList(1 + (mac.coordinator() == Address.NONE ? 0 : mac.maxNeighbors()));
    }

    /** The coordinator may be one of its pollable sender's members. */
    boolean canAnswerPolled() {
        return state == State.POLLED_TURN;
    }

    void answerPolled(Frame ack, long startNanos) {
        enter(State.ANSWERING_POLLED);
        timer.cancel();
        channel.transmit(ack, mac.controlRate(), startNanos);
    }

    @Override
    public void onMessage(Message message) {
        poller.onMessage(message);
        if (state != State.OWN_TURN) {
            enlist(mac.address());
        }
    }

    @Override
    public void onWithdrawn(Message message) {
        poller.forgetMessage();
        waiting.remove(mac.address());
        if (state == State.CONTENDING && waiting.isEmpty()) {
            channel.withdraw();
            enter(State.IDLE);
        }
    }

    @Override
    public boolean onFrame(Frame heard, Reception reception) {
        if (isBodiless(heard, FrameKind.NULL, mac.address())) {
            if ((state == State.AWAIT_POLLED || state == State.POLLED_TURN)
                    && heard.transmitter() == polledSender
                    && reception.startNanos() > pollEndNanos) {
                timer.cancel();
                if (heard.hasFlag(Frame.MORE_DATA)) {
                    waiting.add(polledSender, 0);
                }
                giveTurn(reception.endNanos() + sifsNanos);
            }
            return true;
        }
        if (VendorAction.is(heard, CodePoints.ACTION_POLL_REQUEST)
                && heard.receiver() == mac.address()
                && mac.coordinator() != Address.NONE
                && !Address.isGroup(heard.transmitter())
                && heard.transmitter() != mac.address()) {
            enlist(heard.transmitter());
        } else if (ContentionFree.remainingNanos(heard) > 0 && !rivalled) {
            rivalled = true;
            if (state == State.CONTENDING) {
                contend();
            }
        }
        return poller.onFrame(heard, reception);
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        sensedNanos = busy ? atNanos : sensedNanos;
        super.onCarrier(busy, atNanos);
    }

    @Override
    public void onGranted(long startNanos) {
        enter(State.SENDING_BEACON);
        rivalled = false;
        unheard = false;
        openedNanos = startNanos;
        long periodNanos = (long) periodUnits * Beacon.UNIT_NANOS;
        Frames.header(frame, FrameKind.BEACON, Address.BROADCAST, mac.address(), mac.bssid(), number++);
        ContentionFree.announce(
                Beacon.open(frame, mac.phy(), startNanos, periodNanos * PERCENT / sharePercent), periodUnits);
        endNanos = channel.transmit(frame, mac.controlRate(), startNanos) + periodNanos;
    }

    @Override
    public void onSent(long frameEndNanos) {
        if (state == State.OWN_TURN) {
            poller.onSent(frameEndNanos);
        } else if (state == State.SENDING_BEACON) {
            giveTurn(frameEndNanos + sifsNanos);
        } else if (state == State.ANSWERING_POLLED) {
            awaitEndOfTurn();
        } else if (state == State.SENDING_POLL) {
            enter(State.AWAIT_POLLED);
            pollEndNanos = frameEndNanos;
            timer.set(frameEndNanos
                    + Math.max(
                            mac.phy().pifsNanos() - mac.leadNanos(),
                            Durations.wholeMicros(sifsNanos
                                    + mac.maxRoundTripNanos()
                                    + mac.phy().ccaNanos()
                                    + 1)));
        } else {
            channel.release(unheard ? NextWindow.DOUBLE : NextWindow.RESET);
            enter(State.CONTENTION_PERIOD);
            long leastNanos = mac.phy().difsNanos()
                    + (long) mac.phy().minContentionWindow() * mac.phy().slotNanos();
            timer.set(frameEndNanos
                    + Math.max(leastNanos, (frameEndNanos - openedNanos) * (PERCENT - sharePercent) / sharePercent));
        }
    }

    @Override
    public void onTurnEnd(long nextStartNanos, boolean wasUnheard) {
        unheard = wasUnheard;
        if (poller.hasWork()) {
            close(nextStartNanos);
            enlist(mac.address());
        } else {
            giveTurn(nextStartNanos);
        }
    }

    @Override
    public void onTimer() {
        if (state == State.CONTENTION_PERIOD) {
            enter(State.IDLE);
            if (!waiting.isEmpty()) {
                contend();
            }
        } else if (state == State.AWAIT_POLLED && sensedNanos > pollEndNanos) {
            awaitEndOfTurn();
        } else {
            if (polledMisses + 1 < MOST_MISSES) {
                waiting.add(polledSender, polledMisses + 1);
            }
            giveTurn(mac.nowNanos() + mac.leadNanos());
        }
    }

    /** The pollable sender's members may be hidden from here, so silence does not show that its turn is over. */
    private void awaitEndOfTurn() {
        enter(State.POLLED_TURN);
        timer.set(endNanos - closingNanos + sifsNanos - mac.leadNanos());
    }

    private void enlist(long sender) {
        // Its own messages must always find room.
        if (!waiting.add(sender, 0)) {
            mac.count(Counter.TABLE_FULL);
            if (sender == mac.address()) {
                waiting.remove(waiting.first());
                waiting.add(sender, 0);
            }
        }
        if (state == State.IDLE) {
            contend();
        }
    }

    /** Two coordinators that both waited PIFS would collide every time. */
    private void contend() {
        enter(State.CONTENDING);
        if (unheard || rivalled) {
            channel.request();
        } else {
            channel.requestAfterPifs();
        }
    }

    private void giveTurn(long startNanos) {
        if (waiting.isEmpty() || endNanos - startNanos < grantNanos) {
            close(startNanos);
            return;
        }
        polledSender = waiting.first();
        polledMisses = waiting.firstMisses();
        waiting.remove(polledSender);
        if (polledSender == mac.address()) {
            enter(State.OWN_TURN);
            poller.begin(startNanos, endNanos - closingNanos + sifsNanos);
        } else {
            enter(State.SENDING_POLL);
            ContentionFree.bodiless(frame, FrameKind.CF_POLL, polledSender, mac.address(), mac.bssid());
            channel.transmit(frame, mac.controlRate(), startNanos);
        }
    }

    private void close(long startNanos) {
        enter(State.CLOSING);
        channel.transmit(ContentionFree.end(frame, mac.bssid()), mac.controlRate(), startNanos);
    }

    private void enter(State next) {
        state = next;
    }
}
