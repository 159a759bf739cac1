package org.rollcall.mac.multicast.gcrba;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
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

    private static final byte NONE = 0;
    private static final byte REQUESTED = 1;
    private static final byte MADE = 2;

    private final Mac mac;
    private final Window window;
    private final GcrSender sender;
    private final Unicast unicast;
    private final Timer timer;
    private final Frame header = Frames.newHeader();
    private final Frame body = new Frame(AddBlockAck.BODY_BYTES);
    private final int groups;

    /** By place in the roster: whose the entries below are. */
    private final long[] owners;

    // By place in the roster, and then by group.
    private final byte[] states;
    private final int[] ordinals;

    private @Nullable Recipient asked;
    private long askedAddress;
    private int askedEntry;
    private boolean isRequestOut;
    private int token;

    Agreements(Mac mac, Window window, GcrSender sender) {
        this.mac = mac;
        this.window = window;
        this.sender = sender;
        unicast = mac.newUnicast(this);
        timer = mac.newTimer(this);
        groups = mac.groupIndexes();
        owners = new long[window.rosterCapacity()];
        states = new byte[owners.length * groups];
        ordinals = new int[states.length];
    }

    /** Asks the next member that needs an agreement before its messages go out. Returns whether one is being asked. */
    boolean negotiate(boolean mayAsk) {
        int next = mayAsk ? window.unsent.next(0) : Bitmap.NONE;
        for (int place = 0; asked == null && next != Bitmap.NONE && place < window.attendees(); place++) {
            Recipient member = window.attendee(place);
            if (window.isInDoubt(member)
                    && !isMade(member)
                    && !isLegacy(member)
                    && !member.due
                    && window.owedTo(member).next(0) >= next) {
                ask(member, window.get(next));
            }
        }
        return asked != null;
    }

    boolean isMade(Recipient member) {
        int entry = entryOf(member, window.group());
        return states[entry] == MADE && window.firstOrdinal() - ordinals[entry] < LAPSE;
    }

    /** Whether the window has members, and none of them may be a legacy station. */
    boolean areAllMade() {
        boolean any = false;
        for (int place = 0; place < window.attendees(); place++) {
            Recipient member = window.attendee(place);
            if (window.isInDoubt(member) && !isMade(member)) {
                return false;
            }
            any |= window.isInDoubt(member);
        }
        return any;
    }

    void renew(Recipient member) {
        ordinals[entryOf(member, window.group())] = window.firstOrdinal();
    }

    void cancel(Recipient member) {
        states[entryOf(member, window.group())] = NONE;
    }

    void forget(int groupIndex) {
        for (int place = 0; place < owners.length; place++) {
            states[place * groups + groupIndex] = NONE;
        }
    }

    /** A response that comes after the wait for it still counts. */
    void onResponse(Frame response) {
        Recipient member = window.find(response.transmitter());
        long group = AddBlockAck.group(response);
        if (member == null || mac.groupIndex(group) == Mac.NO_GROUP || !AddBlockAck.accepts(response)) {
            return;
        }
        int entry = entryOf(member, group);
        if (states[entry] == REQUESTED) {
            states[entry] = MADE;
            member.onAnswer();
            if (member == asked && entry == askedEntry && !isRequestOut) {
                // The ACK is armed first.
                timer.set(mac.nowNanos());
            }
        }
    }

    /** Only an acknowledged request shows that the member's record was reset. */
    @Override
    public void onDone(boolean acknowledged) {
        isRequestOut = false;
        if (acknowledged && requireNonNull(asked).address == askedAddress) {
            states[askedEntry] = REQUESTED;
            long exchangeNanos = mac.controlRate().airtimeNanos(Frames.managementAirBytes(AddBlockAck.BODY_BYTES))
                    + mac.replyAirtimeNanos()
                    + (long) mac.phy().minContentionWindow() * mac.phy().slotNanos();
            timer.set(mac.nowNanos() + PATIENCE * (Burst.MAX_NANOS + exchangeNanos));
        } else {
            onTimer();
        }
    }

    @Override
    public void onTimer() {
        Recipient member = requireNonNull(asked);
        if (member.address == askedAddress && states[askedEntry] != MADE && !member.isAside(mac.nowNanos())) {
            member.setAside(mac.nowNanos());
        }
        asked = null;
        sender.contend();
    }

    /** It took a request lately and never responded. To wait for it again in every window would cost the others much. */
    private boolean isLegacy(Recipient member) {
        return member.isAside(mac.nowNanos()) && states[entryOf(member, window.group())] == REQUESTED;
    }

    /** One that is set aside gets a single attempt in each window, so that it is served as soon as it is back. */
    private void ask(Recipient member, Message first) {
        asked = member;
        // Until the polls begin, this marks a member that has had its chance in this window.
        member.due = true;
        askedAddress = member.address;
        askedEntry = entryOf(member, window.group());
        states[askedEntry] = NONE;
        ordinals[askedEntry] = first.ordinal();
        isRequestOut = true;
        token = token % 255 + 1;
        AddBlockAck.writeRequest(body, token, window.group(), first.sequenceNumber());
        unicast.send(
                mac.writeActionHeader(header, member.address),
                body.bytes(),
                AddBlockAck.BODY_BYTES,
                mac.controlRate(),
                member.isAside(mac.nowNanos()) ? 1 : first.retryLimit());
    }

    private int entryOf(Recipient member, long group) {
        if (owners[member.place] != member.address) {
            owners[member.place] = member.address;
            for (int index = 0; index < groups; index++) {
                states[member.place * groups + index] = NONE;
            }
        }
        return member.place * groups + mac.groupIndex(group);
    }
}
