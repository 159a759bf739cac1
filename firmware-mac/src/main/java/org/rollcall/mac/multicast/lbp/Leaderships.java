package org.rollcall.mac.multicast.lbp;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.NextWindow;

/** The senders and groups that it leads for, and what it announces when it joins, leaves or is asked. */
final class Leaderships implements ChannelUser {
    private enum State {
        /** It has nothing to announce, or waits for the channel. */
        IDLE,
        SENDING
    }

    private static final int NOTHING = 0;

    private final Mac mac;
    private final Channel channel;
    private final long startNanos;
    private final Frame header = Frames.newHeader();
    private final byte[] body = new byte[VendorAction.PREFIX_BYTES];

    // The leaderships held. When the table is full, each new one takes the next place in turn.
    private final long[] senders;
    private final long[] groups;
    private int nextPlace;

    /** No later place has ever been taken. A reply waits for these searches, so they stop here. */
    private int placesUsed;

    // By the index of a group: the code of the action frame that is to be sent to it.
    private final int[] dueCodes;
    private final long[] addresses;

    private State state = State.IDLE;

    Leaderships(Mac mac) {
        this.mac = mac;
        channel = mac.newChannel(this);
        startNanos = mac.nowNanos();
        senders = new long[mac.maxSources() + 1];
        groups = new long[senders.length];
        for (int place = 0; place < senders.length; place++) {
            groups[place] = Address.NONE;
        }
        dueCodes = new int[mac.groupIndexes()];
        addresses = new long[dueCodes.length];
    }

    boolean leads(long sender, long group) {
        for (int place = 0; place < placesUsed; place++) {
            if (senders[place] == sender && groups[place] == group) {
                return true;
            }
        }
        return false;
    }

    void onFrame(Frame frame, long endNanos) {
        if (VendorAction.is(frame, CodePoints.ACTION_APPOINT)
                && frame.bodyLength() >= VendorAction.PREFIX_BYTES + Address.BYTES) {
            if (frame.receiver() == mac.address() && !Address.isGroup(frame.transmitter())) {
                // The core would send this ACK only after the tables are done, which is too late for a small processor.
                mac.answer(FrameKind.ACK, frame.transmitter(), frame, endNanos);
            }
            long group = Address.read(frame.bytes(), frame.bodyOffset() + VendorAction.PREFIX_BYTES);
            resign(frame.transmitter(), group);
            stopAsking(group);
            if (frame.receiver() == mac.address() && mac.isMemberOf(group)) {
                take(frame.transmitter(), group);
            }
        } else if (VendorAction.is(frame, CodePoints.ACTION_ELECTION) && mac.isMemberOf(frame.receiver())) {
            resign(frame.transmitter(), frame.receiver());
            announce(CodePoints.ACTION_JOIN, frame.receiver());
        }
    }

    /** The groups that a station starts with are configuration, and need no announcing. */
    void onMembership(long group, boolean joined) {
        if (joined && mac.nowNanos() > startNanos) {
            announce(CodePoints.ACTION_JOIN, group);
        } else if (!joined) {
            announce(resign(Address.NONE, group) ? CodePoints.ACTION_LEAVE : NOTHING, group);
        }
    }

    @Override
    public void onGranted(long startNanos) {
        int group = nextDue();
        enter(State.SENDING);
        VendorAction.writePrefix(body, dueCodes[group]);
        dueCodes[group] = NOTHING;
        channel.transmit(
                mac.writeActionHeader(header, addresses[group]), body, 0, body.length, mac.controlRate(), startNanos);
    }

    @Override
    public void onSent(long endNanos) {
        enter(State.IDLE);
        channel.release(NextWindow.KEEP);
        updateRequest();
    }

    private void take(long sender, long group) {
        int place = 0;
        while (place < groups.length && groups[place] != Address.NONE) {
            place++;
        }
        if (place == groups.length) {
            place = nextPlace;
            nextPlace = (nextPlace + 1) % groups.length;
        }
        placesUsed = Math.max(placesUsed, place + 1);
        senders[place] = sender;
        groups[place] = group;
    }

    /** For one sender, or for all if it is {@link Address#NONE}. Returns whether it led. */
    private boolean resign(long sender, long group) {
        boolean held = false;
        for (int place = 0; place < placesUsed; place++) {
            if (groups[place] == group && (sender == Address.NONE || senders[place] == sender)) {
                groups[place] = Address.NONE;
                held = true;
            }
        }
        return held;
    }

    private void stopAsking(long group) {
        int index = indexOf(group);
        if (index != Mac.NO_GROUP && addresses[index] == group && dueCodes[index] == CodePoints.ACTION_JOIN) {
            announce(NOTHING, group);
        }
    }

    private void announce(int code, long group) {
        int index = indexOf(group);
        dueCodes[index] = code;
        addresses[index] = group;
        updateRequest();
    }

    /** The groups that a station is in only as a member of all share one index. */
    private int indexOf(long group) {
        int index = mac.groupIndex(group);
        return index == Mac.NO_GROUP ? mac.groupIndex(Address.ALL_GROUPS) : index;
    }

    private void updateRequest() {
        if (nextDue() == Mac.NO_GROUP) {
            channel.withdraw();
        } else if (state == State.IDLE) {
            channel.request();
        }
    }

    private int nextDue() {
        for (int group = 0; group < dueCodes.length; group++) {
            if (dueCodes[group] != NOTHING) {
                return group;
            }
        }
        return Mac.NO_GROUP;
    }

    private void enter(State next) {
        state = next;
    }
}
