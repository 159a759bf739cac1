package org.rollcall.mac.multicast.gcrba;

import org.rollcall.hal.Phy;
import org.rollcall.mac.family.gcr.AddBlockAck;
import org.rollcall.mac.family.gcr.GcrSender;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.protocol.Unicast;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;
import org.rollcall.mac.window.Window;

/**
 * The sender's block-ack agreements, one for each member and group. It asks one member at a time, and sends no data
 * meanwhile, so a member's record begins at a number that has not been on the air.
 */
final class Agreements implements Unicast.Listener, Timer.Listener {
    /** An agreement is made afresh if so many numbers have passed since the member last answered, lest they go round. */
    private static final int LAPSE = Frame.SEQUENCE_NUMBERS / 2;

    /** The wait for a response, in bursts of other stations and exchanges of its own length. */
    private static final int PATIENCE = 4;

    private enum State {
        IDLE,
        /** An ADDBA request is with the core, which is trying to get it acknowledged. */
        REQUESTING,
        AWAITING_RESPONSE
    }

    /** Of one agreement. */
    private enum Status {
        NONE,
        REQUESTED,
        MADE
    }

    private final Mac mac;
    private final Window window;
    private final Roll roll;
    private final GcrSender sender;
    private final Unicast unicast;
    private final Timer timer;
    private final Frame header = Frames.newHeader();
    private final Frame body = new Frame(AddBlockAck.BODY_BYTES);
    private final int groups;

    /** By row of the roll: whose the entries below are. */
    private final long[] owners;

    /** By row of the roll: whether it has had its request in this window. */
    private final boolean[] wasAsked;

    // By row of the roll, and then by group.
    private final Status[] statuses;
    private final int[] ordinals;

    /** By group: the narrowest window that any member has granted. */
    private final int[] narrowest;

    private State state = State.IDLE;

    // The last request.
    private int askedIndex;
    private long askedAddress;
    private int askedEntry;
    private int token;

    Agreements(Mac mac, Window window, GcrSender sender) {
        this.mac = mac;
        this.window = window;
        this.sender = sender;
        roll = window.roll();
        unicast = mac.newUnicast(this);
        timer = mac.newTimer(this);
        groups = mac.groupIndexes();
        owners = new long[roll.capacity()];
        wasAsked = new boolean[owners.length];
        statuses = new Status[owners.length * groups];
        ordinals = new int[statuses.length];
        for (int entry = 0; entry < statuses.length; entry++) {
            statuses[entry] = Status.NONE;
        }
        narrowest = new int[groups];
        for (int group = 0; group < groups; group++) {
            narrowest[group] = mac.blockAckWindow();
        }
    }

    /** A member that grants less than this station's own window is heeded from the next window on. */
    int mostSpan(long group) {
        int index = mac.groupIndex(group);
        return index == Mac.NO_GROUP ? mac.blockAckWindow() : narrowest[index];
    }

    void beginWindow() {
        for (int index = 0; index < roll.size(); index++) {
            wasAsked[index] = false;
        }
    }

    /** Asks the next member that needs an agreement before its messages go out. Returns whether one is being asked. */
    boolean negotiate(boolean mayAsk) {
        int next = mayAsk ? window.unsent().next(0) : Bitmap.NONE;
        for (int index = 0; state == State.IDLE && next != Bitmap.NONE && index < roll.size(); index++) {
            Recipient member = roll.get(index);
            if (roll.isOpen(member)
                    && !isMade(member)
                    && !isLegacy(member)
                    && !wasAsked[index]
                    && roll.openPlaces(member).next(0) >= next) {
                ask(member, window.get(next));
            }
        }
        return state != State.IDLE;
    }

    boolean isMade(Recipient member) {
        int entry = entryOf(member, window.group());
        return statuses[entry] == Status.MADE && window.firstOrdinal() - ordinals[entry] < LAPSE;
    }

    /** Whether the window has members, and none of them may be a legacy station. */
    boolean areAllMade() {
        boolean any = false;
        for (int index = 0; index < roll.size(); index++) {
            Recipient member = roll.get(index);
            if (roll.isOpen(member) && !isMade(member)) {
                return false;
            }
            any |= roll.isOpen(member);
        }
        return any;
    }

    void renew(Recipient member) {
        ordinals[entryOf(member, window.group())] = window.firstOrdinal();
    }

    void cancel(Recipient member) {
        statuses[entryOf(member, window.group())] = Status.NONE;
    }

    void forget(int groupIndex) {
        narrowest[groupIndex] = mac.blockAckWindow();
        for (int index = 0; index < owners.length; index++) {
            statuses[index * groups + groupIndex] = Status.NONE;
        }
    }

    /** A response that comes after the wait for it still counts. */
    void onResponse(Frame response) {
        Recipient member = roll.find(response.transmitter());
        long group = AddBlockAck.group(response);
        if (member == null || mac.groupIndex(group) == Mac.NO_GROUP || !AddBlockAck.accepts(response)) {
            return;
        }
        int entry = entryOf(member, group);
        if (statuses[entry] == Status.REQUESTED) {
            statuses[entry] = Status.MADE;
            narrowest[entry % groups] = AddBlockAck.window(response, narrowest[entry % groups]);
            member.onAnswer();
            if (state == State.AWAITING_RESPONSE && entry == askedEntry) {
                // The ACK is armed first.
                timer.set(mac.nowNanos());
            }
        }
    }

    /** Only an acknowledged request shows that the member's record was reset. */
    @Override
    public void onDone(boolean acknowledged) {
        if (acknowledged && roll.get(askedIndex).address() == askedAddress) {
            enter(State.AWAITING_RESPONSE);
            statuses[askedEntry] = Status.REQUESTED;
            long exchangeNanos = mac.controlRate().airtimeNanos(Frames.managementAirBytes(AddBlockAck.BODY_BYTES))
                    + mac.replyAirtimeNanos()
                    + (long) mac.phy().minContentionWindow() * mac.phy().slotNanos();
            timer.set(mac.nowNanos()
                    + PATIENCE
                            * ((mac.phy().standard().hasMcs() ? Phy.MAX_AGGREGATE_NANOS : Burst.MAX_NANOS)
                                    + exchangeNanos));
        } else {
            onTimer();
        }
    }

    @Override
    public void onTimer() {
        Recipient member = roll.get(askedIndex);
        if (member.address() == askedAddress
                && statuses[askedEntry] != Status.MADE
                && !member.isAside(mac.nowNanos())) {
            member.setAside(mac.nowNanos());
        }
        enter(State.IDLE);
        sender.contend();
    }

    private void enter(State next) {
        state = next;
    }

    /** It took a request lately and never responded. To wait for it again in every window would cost the others much. */
    private boolean isLegacy(Recipient member) {
        return member.isAside(mac.nowNanos()) && statuses[entryOf(member, window.group())] == Status.REQUESTED;
    }

    /** One that is set aside gets a single attempt in each window, so that it is served as soon as it is back. */
    private void ask(Recipient member, Message first) {
        enter(State.REQUESTING);
        askedIndex = member.index();
        wasAsked[askedIndex] = true;
        askedAddress = member.address();
        askedEntry = entryOf(member, window.group());
        statuses[askedEntry] = Status.NONE;
        ordinals[askedEntry] = first.ordinal();
        token = token % 255 + 1;
        AddBlockAck.writeRequest(body, token, window.group(), first.sequenceNumber(), mac.blockAckWindow());
        unicast.send(
                mac.writeActionHeader(header, member.address()),
                body.bytes(),
                AddBlockAck.BODY_BYTES,
                mac.controlRate(),
                member.isAside(mac.nowNanos()) ? 1 : first.retryLimit());
    }

    private int entryOf(Recipient member, long group) {
        if (owners[member.index()] != member.address()) {
            owners[member.index()] = member.address();
            for (int index = 0; index < groups; index++) {
                statuses[member.index() * groups + index] = Status.NONE;
            }
        }
        return member.index() * groups + mac.groupIndex(group);
    }
}
