package org.rollcall.mac.multicast.lamm;

import org.rollcall.mac.family.batch.BatchMember;
import org.rollcall.mac.family.batch.BatchSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Lamm implements Protocol {
    private final int batchLimit;
    private final boolean usesAngleTest;

    Lamm(int batchLimit, boolean usesAngleTest) {
        this.batchLimit = batchLimit;
        this.usesAngleTest = usesAngleTest;
    }

    @Override
    public Sender sender(Mac mac) {
        return new BatchSender(mac, batchLimit, new CoverSet(mac, usesAngleTest));
    }

    @Override
    public Member member(Mac mac) {
        return new BatchMember(mac);
    }
}
