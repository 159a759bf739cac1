package org.rollcall.mac.multicast.rollcall.repair;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Backlog;
import org.rollcall.mac.window.Window;

/** A sender's windows in flight, oldest first, and the messages that wait for a place in one. */
final class Flights {
    private static final int MOST = 16;

    /** A station with a short queue has one window for each so many messages. */
    private static final int MESSAGES_A_WINDOW = 4;

    /** A window is sent and called before all else when this part of its first message's lifetime has passed. */
    private static final int LIFETIME_SHARES = 4;

    private final Mac mac;
    private final Link link;
    private final Attendance attendance;
    private final Outflows outflows;
    private final Backlog backlog;

    /** Those in flight come first. */
    private final Flight[] flights;

    private int made;
    private int size;

    /** {@code stations} is how many single stations may have a stream at once. */
    Flights(Mac mac, Window window, Link link, Attendance attendance, int stations) {
        this.mac = mac;
        this.link = link;
        this.attendance = attendance;
        outflows = new Outflows(mac, stations);
        backlog = new Backlog(mostMessages(mac));
        flights = new Flight[mac.maxMessages() == 0 ? 0 : Math.min(MOST, 1 + mac.maxMessages() / MESSAGES_A_WINDOW)];
        if (flights.length > 0) {
            make(window);
        }
        while (made < flights.length && !mac.allocatesOnDemand()) {
            make(new Window(window));
        }
    }

    static int mostMessages(Mac mac) {
        return Math.min(mac.maxMessages(), Positions.REACH);
    }

    int capacity() {
        return flights.length;
    }

    int size() {
        return size;
    }

    Flight get(int index) {
        return flights[index];
    }

    /** The messages that have no place yet. */
    int waiting() {
        return backlog.size();
    }

    /** All that it holds. */
    int messages() {
        int held = backlog.size();
        for (int index = 0; index < size; index++) {
            held += flights[index].window().liveMessages();
        }
        return held;
    }

    void add(Message message) {
        int pieces = Pieces.count(message.length(), link.pieceBytes());
        int bytes = Pieces.bytes(message.length(), link.pieceBytes());
        backlog.add(message, (int)
                Math.min(Integer.MAX_VALUE, (long) pieces * link.firstCopyNanos(message.destination(), bytes)));
    }

    void withdraw(Message message) {
        for (int index = 0; index < size; index++) {
            if (flights[index].window().drop(message)) {
                return;
            }
        }
        backlog.remove(message);
    }

    void forget(int groupIndex) {
        outflows.forget(groupIndex);
    }

    void onRateChanged(Outflow outflow) {
        for (int index = 0; index < size; index++) {
            Flight flight = flights[index];
            if (flight.outflow == outflow && !flight.window().unsent().has(0)) {
                flight.onRateChanged();
            }
        }
    }

    /** The oldest window of a stream, which must have one. */
    Flight oldestOf(Outflow outflow) {
        int index = 0;
        while (flights[index].outflow != outflow) {
            index++;
        }
        return flights[index];
    }

    /** Drops the windows that have ended, and places the messages that wait, as far as there is room. */
    void refill() {
        dropEnded();
        while (!backlog.isEmpty() && place(backlog.oldest(), backlog.oldestNanos())) {
            backlog.remove(backlog.oldest());
        }
    }

    /** Ends the oldest messages that have been sent, as they stand, until none waits for a window and so many more could come. */
    void makeRoom(int free) {
        while (size > 0
                && (!backlog.isEmpty() || messages() > mostMessages(mac) - free)
                && flights[0].window().finishOldest()) {
            refill();
        }
    }

    private void make(Window window) {
        flights[made++] = new Flight(window, link.pieceBytes(), link.sourceBytes());
    }

    private void dropEnded() {
        for (int index = size - 1; index >= 0; index--) {
            Flight flight = flights[index];
            if (flight.window().live().isEmpty()) {
                flight.outflow.flights--;
                System.arraycopy(flights, index + 1, flights, index, --size - index);
                flights[size] = flight;
            }
        }
    }

    private boolean place(Message message, int sendingNanos) {
        Outflow outflow = outflows.of(message.destination());
        if (outflow == null) {
            return false;
        }
        int pieces = Pieces.count(message.length(), link.pieceBytes());
        int position = link.isTimed() ? message.ordinal() : outflow.nextPosition;
        if (outflow.flights > 0 && position + pieces - oldestOf(outflow).first() > Positions.REACH) {
            return false;
        }
        int mostSpan = link.mostSpan(Pieces.bytes(message.length(), link.pieceBytes()));
        Flight flight = newestOf(outflow);
        if (flight != null) {
            flight.window().limitSpan(mostSpan);
        }
        if (flight == null || !flight.window().place(message, position, pieces, sendingNanos)) {
            if (size == flights.length) {
                return false;
            }
            if (size == made) {
                make(new Window(flights[0].window()));
            }
            flight = flights[size++];
            outflow.flights++;
            mostSpan =
                    Math.min(mostSpan, Math.min(attendance.fit(message, pieces > 1), pipelined(sendingNanos, pieces)));
            flight.begin(outflow, message, position, mostSpan);
            flight.decoders = attendance.fittedDecoders();
            flight.askByNanos = mac.nowNanos() + message.lifetimeNanos() / LIFETIME_SHARES;
            flight.sendByNanos = flight.askByNanos;
            flight.urgency = link.urgency(message);
            flight.window().place(message, position, pieces, sendingNanos);
        }
        flight.messages += message.isReliable() ? pieces : 0;
        flight.quorum = flight.quorum == 0 || message.quorum() == 0 ? 0 : Math.max(flight.quorum, message.quorum());
        outflow.nextPosition = position + pieces;
        flight.members = Math.max(flight.members, message.memberCount());
        hurry(flight, link.urgency(message));
        return true;
    }

    /** A stream's first copies go in order, so its earlier windows become as urgent as this one. None waits for those of another. */
    private void hurry(Flight newest, int urgency) {
        boolean passesAny = false;
        for (int index = 0; index < size; index++) {
            Flight flight = flights[index];
            if (flight.outflow == newest.outflow) {
                flight.urgency = Math.max(flight.urgency, urgency);
            }
            passesAny |= flight.urgency < urgency;
        }
        if (passesAny) {
            newest.sendByNanos = mac.nowNanos();
            newest.askByNanos = mac.nowNanos();
        }
    }

    /** The span that leaves enough of the queue to keep the air busy while its answers are on their way. */
    private int pipelined(int sendingNanos, int pieces) {
        int queue = mostMessages(mac);
        long meanwhile = link.turnaroundNanos() / Math.max(1, sendingNanos);
        return pieces
                * (meanwhile == 0
                        ? queue
                        : (int) Math.max(
                                1 + (queue - 1) / (link.hasDearCalls() ? 2 : 4),
                                Math.min(queue / 2, queue - meanwhile)));
    }

    private @Nullable Flight newestOf(Outflow outflow) {
        int index = size - 1;
        while (index >= 0 && flights[index].outflow != outflow) {
            index--;
        }
        return index < 0 ? null : flights[index];
    }
}
