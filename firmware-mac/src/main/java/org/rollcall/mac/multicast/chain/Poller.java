package org.rollcall.mac.multicast.chain;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.ContentionFree;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

/**
 * Serves one message after another on a channel that is held: the data, a RAK for each chain, the group ACK, and repeats.
 * It stops when its time is used up, and goes on from there in its next turn.
 */
final class Poller implements Timer.Listener {
    /** The holder of the channel. */
    interface Owner {
        /**
         * The next frame may start at this time. {@code unheard} says that a whole round drew no answer, nor any before
         * it.
         */
        void onTurnEnd(long nextStartNanos, boolean unheard);
    }

    private enum State {
        RESTING,
        SENDING_DATA,
        SENDING_RAK,
        AWAIT_ACKS,
        SENDING_GROUP_ACK,
        AWAIT_MESSAGE
    }

    private static final int MARGIN_NANOS = 100;

    private final Mac mac;
    private final Channel channel;
    private final Owner owner;
    private final Timer timer;
    private final Energy carrier = new Energy();
    private final Connectivity connectivity;
    private final int mostPolled;
    private final int sifsNanos;
    private final Frame frame;

    // Repeats have an order of their own, so that the whole group's is kept.
    private final PollingOrder firstOrder;
    private final PollingOrder repeatOrder;
    private PollingOrder order;

    /** Those whose uplink data the next RAK acknowledges. */
    private final long[] uplinks;

    private int uplinkCount;

    private State state = State.RESTING;
    private @Nullable Message held;
    /** Whether the round's data is still to be sent. A round may span several turns. */
    private boolean dataDue;

    private int rounds;
    private int token;
    private long deadlineNanos;
    private long nextStartNanos;
    private boolean answered;
    private int groupSize;

    // Places in the order: the first and the end of the chain in hand, and the member that is next to answer.
    private int chainStart;
    private int chainEnd;
    private int next;

    private boolean reporting;
    private int patienceNanos;
    private long rakEndNanos;
    private long chainEndNanos;

    Poller(Mac mac, Chain protocol, Channel channel, Owner owner) {
        this.mac = mac;
        this.channel = channel;
        this.owner = owner;
        int capacity = mac.maxMessages() == 0 ? 0 : mac.maxNeighbors();
        connectivity = new Connectivity(capacity, protocol.refresh);
        Search search = protocol.searchesAsThePaper
                ? new BranchAndBound(capacity, protocol.budget)
                : new GreedySearch(capacity);
        firstOrder = new PollingOrder(mac, connectivity, search, capacity);
        repeatOrder = new PollingOrder(mac, connectivity, search, capacity);
        order = firstOrder;
        timer = mac.newTimer(this);
        mostPolled = Math.min(protocol.length, capacity);
        uplinks = new long[mostPolled];
        frame = new Frame(ChainFrames.rakBytes(2 * mostPolled));
        sifsNanos = mac.phy().sifsNanos();
        token = mac.random(1 << 16);
    }

    /** A bare ACK with the space before it, and the longest detour. */
    static long turnNanos(Mac mac) {
        return (long) mac.phy().sifsNanos()
                + Chain.airtimeNanos(mac, ChainFrames.ackBytes(0))
                + mac.maxRoundTripNanos();
    }

    /** The time in which a turn is sure to get on, with any message and any report. */
    static long leastNanos(Mac mac) {
        long dataNanos =
                (long) mac.dataAirtimeNanos(Frame.MAX_MSDU_BYTES) + mac.phy().sifsNanos();
        return dataNanos + pollNanos(mac, 1, 0) + reportNanos(mac, ChainFrames.MOST);
    }

    boolean hasWork() {
        return held != null;
    }

    int wakeOn() {
        return state == State.AWAIT_ACKS && carrier.isPresent() ? Wake.IDLE : 0;
    }

    void onMessage(Message message) {
        held = message;
        rounds = 0;
        dataDue = true;
        groupSize = message.memberCount();
        connectivity.onMessage(message);
    }

    /** Only between turns. */
    void forgetMessage() {
        held = null;
    }

    /** Spends a round in which the channel could not be had. */
    void spendRound() {
        Message message = requireNonNull(held);
        if (++rounds >= message.retryLimit()) {
            held = null;
            message.giveUp();
        }
    }

    /** The turn's last frame ends a SIFS before {@code endNanos} at the latest. */
    void begin(long startNanos, long endNanos) {
        deadlineNanos = endNanos;
        answered = false;
        proceed(startNanos);
    }

    void onSent(long endNanos) {
        if (state == State.SENDING_RAK) {
            enter(State.AWAIT_ACKS);
            rakEndNanos = endNanos;
            chainEndNanos =
                    endNanos + (chainEnd - chainStart) * (turnNanos(mac) + ChainFrames.spareNanos(frame)) + sifsNanos;
            timer.set(endNanos + patienceNanos);
        } else {
            proceed(endNanos + sifsNanos);
        }
    }

    void onCarrier(boolean busy, long atNanos) {
        carrier.onChange(busy, atNanos);
        if (state == State.AWAIT_ACKS && atNanos >= rakEndNanos) {
            timer.set(busy ? chainEndNanos : Math.min(chainEndNanos, atNanos + patienceNanos));
        }
    }

    /** An answer that cannot be read has still been given, and the next member may have heard it. */
    void onDamaged(Reception reception) {
        if (state == State.AWAIT_ACKS && reception.startNanos() > rakEndNanos && next < chainEnd) {
            next++;
        }
    }

    /** Returns whether the frame is a member's answer to this station, which the core must not acknowledge. */
    boolean onFrame(Frame answer, Reception reception) {
        long member = answer.receiver() == mac.address() ? ChainFrames.answerer(answer) : Address.NONE;
        if (member != Address.NONE
                && state == State.AWAIT_ACKS
                && reception.startNanos() > rakEndNanos
                && ChainFrames.answerToken(answer) == token) {
            int place = ChainFrames.placeOf(frame, member);
            if (place != ChainFrames.ABSENT) {
                onAnswer(chainStart + place, answer, reception.endNanos());
            }
        }
        return member != Address.NONE;
    }

    @Override
    public void onTimer() {
        long nowNanos = mac.nowNanos();
        if (state == State.AWAIT_MESSAGE) {
            long startNanos = Math.max(nextStartNanos, nowNanos + mac.leadNanos());
            if (held == null) {
                endTurn(startNanos, false);
            } else {
                proceed(startNanos);
            }
        } else if (nowNanos < chainEndNanos
                && (carrier.isPresent() || nowNanos < carrier.goneNanos() + patienceNanos)) {
            timer.set(
                    carrier.isPresent() ? chainEndNanos : Math.min(chainEndNanos, carrier.goneNanos() + patienceNanos));
        } else {
            if (next < chainEnd && next > chainStart) {
                connectivity.onSilence(order.tableIndexAt(next), order.tableIndexAt(next - 1));
            }
            next = Math.min(next + 1, chainEnd);
            proceed(nowNanos + mac.leadNanos());
        }
    }

    private void onAnswer(int place, Frame answer, long endNanos) {
        Message message = requireNonNull(held);
        if (!message.isOpen(order.memberAt(place))) {
            return;
        }
        message.confirm(order.memberAt(place));
        answered = true;
        next = place + 1;
        if (place > chainStart) {
            connectivity.onAnswer(order.tableIndexAt(place));
        }
        if (!ChainFrames.isUplink(answer) && reporting) {
            connectivity.onReport(order.tableIndexAt(place), answer);
        } else if (ChainFrames.isUplink(answer) && mac.accept(answer)) {
            uplinks[uplinkCount++] = answer.transmitter();
        }
        if (next == chainEnd) {
            timer.cancel();
            proceed(Math.max(endNanos + sifsNanos, mac.nowNanos() + mac.leadNanos()));
        }
    }

    /** Sends whatever is next, or ends the turn. */
    private void proceed(long startNanos) {
        Message message = requireNonNull(held);
        boolean roundIsOver = !dataDue && (next == order.size() || message.isServed());
        if (roundIsOver && uplinkCount == 0) {
            endRound(message, startNanos);
        } else if (dataDue ? !sendData(message, startNanos) : roundIsOver || !sendRak(message, startNanos)) {
            if (uplinkCount == 0) {
                endTurn(startNanos, false);
            } else {
                enter(State.SENDING_GROUP_ACK);
                transmitRak(beginRak(message), startNanos);
            }
        }
    }

    private void endRound(Message message, long startNanos) {
        boolean unheard = !answered && !message.isServed();
        if (message.isServed()) {
            held = null;
            message.finish();
        } else {
            dataDue = true;
            spendRound();
        }
        if (unheard) {
            endTurn(startNanos, true);
        } else if (held != null) {
            proceed(startNanos);
        } else {
            // The core hands over the next message before the timer runs.
            enter(State.AWAIT_MESSAGE);
            nextStartNanos = startNanos;
            timer.set(startNanos - mac.leadNanos());
        }
    }

    private boolean sendData(Message message, long startNanos) {
        if (startNanos + mac.dataAirtimeNanos(message) + sifsNanos + pollNanos(mac, 1, 0) > deadlineNanos) {
            return false;
        }
        order = message.dataFrames() == 0 ? firstOrder : repeatOrder;
        order.plan(message);
        next = 0;
        dataDue = false;
        enter(State.SENDING_DATA);
        mac.writeDataHeader(frame, message).setDuration(ContentionFree.DURATION);
        channel.transmit(
                frame, message.payload(), 0, message.length(), mac.dataRate(message.destination()), startNanos);
        return true;
    }

    /** Polls as much of the next chain as there is time for, and shares out what is left among the answers. */
    private boolean sendRak(Message message, long startNanos) {
        order.freeze();
        long leftNanos = deadlineNanos - startNanos;
        int count = 0;
        reporting = false;
        while (count < mostPolled && next + count < order.size() && (count == 0 || order.continuesAt(next + count))) {
            boolean reports =
                    reporting || (mostPolled > 1 && connectivity.owesReport(order.tableIndexAt(next + count)));
            if (pollNanos(mac, count + 1, uplinkCount) + (reports ? (count + 1) * reportNanos(mac, groupSize) : 0)
                    > leftNanos) {
                break;
            }
            reporting = reports;
            count++;
        }
        if (count == 0) {
            return false;
        }
        chainStart = next;
        chainEnd = next + count;
        beginRak(message);
        int roundTripNanos = 0;
        for (int place = chainStart; place < chainEnd; place++) {
            frame.addAddress(message.member(order.memberAt(place)));
            roundTripNanos = Math.max(roundTripNanos, message.roundTripNanos(order.memberAt(place)));
        }
        ChainFrames.setPolled(frame, (int) ((leftNanos - pollNanos(mac, count, uplinkCount)) / count), reporting);
        patienceNanos = Math.max(
                mac.phy().pifsNanos() - mac.leadNanos(),
                sifsNanos + roundTripNanos + MARGIN_NANOS + mac.phy().ccaNanos());
        enter(State.SENDING_RAK);
        transmitRak(frame, startNanos);
        return true;
    }

    private Frame beginRak(Message message) {
        token = ChainFrames.nextToken(token);
        return ChainFrames.rak(frame, message.destination(), mac.address(), message.sequenceNumber(), token);
    }

    private void transmitRak(Frame rak, long startNanos) {
        for (int i = 0; i < uplinkCount; i++) {
            rak.addAddress(uplinks[i]);
        }
        uplinkCount = 0;
        channel.transmit(rak, mac.controlRate(), startNanos);
    }

    private void endTurn(long startNanos, boolean unheard) {
        enter(State.RESTING);
        owner.onTurnEnd(startNanos, unheard);
    }

    /**
     * A RAK, its members' bare ACKs, the wait after them, and a group ACK for all of them, with the space after that.
     */
    private static long pollNanos(Mac mac, int polled, int acknowledged) {
        return Chain.airtimeNanos(mac, ChainFrames.rakBytes(polled + acknowledged))
                + polled * turnNanos(mac)
                + 2L * mac.phy().sifsNanos()
                + mac.leadNanos()
                + Chain.airtimeNanos(mac, ChainFrames.rakBytes(polled));
    }

    /** What a report adds to a bare ACK. */
    private static long reportNanos(Mac mac, int members) {
        return (long) Chain.airtimeNanos(mac, ChainFrames.ackBytes(Math.min(members, ChainFrames.MOST)))
                - Chain.airtimeNanos(mac, ChainFrames.ackBytes(0));
    }

    private void enter(State next) {
        state = next;
    }
}
