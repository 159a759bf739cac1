package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Recipient;

/** The members that one call or clear names, and the timetable of their replies. */
final class ReplySlots {
    /** Parts two replies whose senders are as unequally far as can be. */
    private static final int MARGIN_NANOS = 2000;

    private final Mac mac;
    private final Recipient[] members;
    private Rate rate;
    private int size;
    private int fixedBytes;
    private int replyNanos;
    private int roundTripNanos;

    /** The MCS at which all reply at once, or {@link Rate#NO_MCS} if they take turns. */
    private int unitMcs;

    private int most;

    ReplySlots(Mac mac, int capacity) {
        this.mac = mac;
        members = new Recipient[capacity];
        rate = mac.controlRate();
    }

    /** Lists nobody yet, for a frame that is this long so far. */
    void begin(int fixedBytes, int replyBytes, Rate rate) {
        this.rate = rate;
        this.fixedBytes = fixedBytes;
        replyNanos = rate.airtimeNanos(replyBytes + Phy.FCS_BYTES);
        roundTripNanos = 0;
        size = 0;
        unitMcs = Rate.NO_MCS;
        most = members.length;
    }

    /** Has the members of a call reply at once, in so many resource units, if that is quicker for as many as are due. */
    void preferUnits(int mcs, int units, int replyBytes, int due) {
        int unitNanos = mac.phy().triggerRate(mcs).subchannelAirtimeNanos(replyBytes + Phy.FCS_BYTES);
        int count = Math.min(due, Math.min(units, members.length));
        int anotherCallNanos = due > count ? frameNanos(0) + mac.phy().sifsNanos() : 0;
        if (anotherCallNanos + mac.phy().sifsNanos() + unitNanos < repliesNanos(count, 0)) {
            unitMcs = mcs;
            replyNanos = unitNanos;
            most = count;
        }
    }

    boolean usesUnits() {
        return unitMcs != Rate.NO_MCS;
    }

    int size() {
        return size;
    }

    boolean isFull() {
        return size == most;
    }

    Recipient get(int index) {
        return members[index];
    }

    void add(Recipient member) {
        members[size++] = member;
        roundTripNanos = Math.max(roundTripNanos, member.roundTripNanos());
    }

    /** From the frame's start to the end of the last reply. */
    int nanos() {
        return frameNanos(size) + repliesNanos(size, roundTripNanos);
    }

    /** The same, if one more were listed. */
    int nanosWith(Recipient member) {
        return frameNanos(size + 1) + repliesNanos(size + 1, Math.max(roundTripNanos, member.roundTripNanos()));
    }

    /** Completes the frame and arms it. Returns how long after its end the last reply will have arrived. */
    int send(Channel channel, Frame frame, long startNanos) {
        for (int index = 0; index < size; index++) {
            frame.addAddress(members[index].address());
        }
        if (usesUnits()) {
            ControlFrames.useUnits(frame, unitMcs);
        } else {
            ControlFrames.setSlotMicros(frame, slotMicros(roundTripNanos));
        }
        int repliesNanos = repliesNanos(size, roundTripNanos);
        frame.setDuration(Durations.covering(repliesNanos));
        channel.transmit(frame, rate, startNanos);
        return repliesNanos;
    }

    private int frameNanos(int count) {
        return rate.airtimeNanos(fixedBytes + count * Address.BYTES + Phy.FCS_BYTES);
    }

    private int repliesNanos(int count, int roundTrip) {
        int earlierNanos = usesUnits() ? 0 : (count - 1) * 1000 * slotMicros(roundTrip);
        return mac.phy().sifsNanos() + earlierNanos + replyNanos + roundTrip;
    }

    private int slotMicros(int roundTrip) {
        return Durations.covering((long) replyNanos + Math.max(mac.phy().sifsNanos(), roundTrip + MARGIN_NANOS));
    }
}
