package org.rollcall.mac.multicast.bpbt;

import org.rollcall.mac.family.listed.BusyTone;
import org.rollcall.mac.family.ordered.OrderedMember;
import org.rollcall.mac.protocol.Mac;

/** Holds a busy tone from the RTS until its own receipt has ended. */
final class BpbtMember extends OrderedMember {
    private final BusyTone busyTone;

    BpbtMember(Mac mac) {
        super(mac);
        busyTone = new BusyTone(mac);
    }

    @Override
    public int wakeOn() {
        return busyTone.wakeOn();
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        busyTone.onTone(tone, present, atNanos);
    }

    @Override
    protected void onCtsArmed() {
        busyTone.raise(announcement.dataStartNanos(), receiptEndNanos());
    }
}
