package org.rollcall.mac.family.feedback;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.RoundSender;

/** LBP-I: the sender picks each leader from the members, in the order in which they joined, and tells nobody first. */
final class NamedLeaders extends Leaders {
    private static final int ABSENT = -1;

    NamedLeaders(Mac mac, RoundSender rounds, int patience) {
        super(mac, rounds, patience);
    }

    @Override
    void beginRound() {
        if (indexOfLeader() == ABSENT) {
            replace();
        }
        rounds.channel().request();
    }

    @Override
    void replace() {
        setLeader(groupIndex(), openMemberFrom(indexOfLeader() + 1));
    }

    private int indexOfLeader() {
        Message message = rounds.message();
        long leader = leader(groupIndex());
        for (int index = 0; index < message.memberCount(); index++) {
            if (message.member(index) == leader && message.isOpen(index)) {
                return index;
            }
        }
        return ABSENT;
    }
}
