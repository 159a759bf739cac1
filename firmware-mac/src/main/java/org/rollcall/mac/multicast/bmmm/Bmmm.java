package org.rollcall.mac.multicast.bmmm;

import org.rollcall.mac.family.batch.BatchMember;
import org.rollcall.mac.family.batch.BatchSender;
import org.rollcall.mac.family.batch.Selection;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Bmmm implements Protocol {

    private final int batchLimit;

    Bmmm(int batchLimit) {
        this.batchLimit = batchLimit;
    }

    @Override
    public Sender sender(Mac mac) {
        return new BatchSender(mac, batchLimit, new Selection());
    }

    @Override
    public Member member(Mac mac) {
        return new BatchMember(mac);
    }
}
