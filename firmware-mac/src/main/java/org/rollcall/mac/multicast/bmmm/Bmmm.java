package org.rollcall.mac.multicast.bmmm;

import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Bmmm implements Protocol {

    private final int batchLimit;

    Bmmm(int batchLimit) {
        this.batchLimit = batchLimit;
    }

    /** How far a RAK may point from the end of a reservation this long, by rounding and drift. */
    static long endToleranceNanos(long reservedNanos) {
        return Durations.TOLERANCE_NANOS + Durations.driftNanos(reservedNanos);
    }

    @Override
    public Sender sender(Mac mac) {
        return new BmmmSender(mac, batchLimit, new Selection());
    }

    @Override
    public Member member(Mac mac) {
        return new BmmmMember(mac);
    }
}
