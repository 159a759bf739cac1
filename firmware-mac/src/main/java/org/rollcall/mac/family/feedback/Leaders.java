package org.rollcall.mac.family.feedback;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.RoundSender;

/** A sender's leader for each group, and how it is replaced when it falls silent. */
abstract class Leaders {
    final Mac mac;
    final RoundSender rounds;

    private final int patience;
    /** By the index of a group. */
    private final long[] leaders;

    private final int[] unanswered;

    Leaders(Mac mac, RoundSender rounds, int patience) {
        this.mac = mac;
        this.rounds = rounds;
        this.patience = patience;
        leaders = new long[mac.groupIndexes()];
        unanswered = new int[leaders.length];
        for (int group = 0; group < leaders.length; group++) {
            leaders[group] = Address.NONE;
        }
    }

    /** Asks for the channel for the message's next round, once its group has a leader. */
    abstract void beginRound();

    /** The leader has left too many RTSs in a row unanswered. */
    abstract void replace();

    /** The message has been withdrawn. */
    void withdraw() {}

    void onFrame(Frame frame) {}

    void forget(int group) {
        setLeader(group, Address.NONE);
    }

    final void onHandshake(boolean answered) {
        int group = groupIndex();
        unanswered[group] = answered ? 0 : unanswered[group] + 1;
        if (unanswered[group] >= patience) {
            replace();
        }
    }

    /** Of the message in hand. */
    final int groupIndex() {
        return mac.groupIndex(rounds.message().destination());
    }

    final long leader(int group) {
        return leaders[group];
    }

    final void setLeader(int group, long leader) {
        leaders[group] = leader;
        unanswered[group] = 0;
    }

    /** The message's first open member from this index on, going round. There must be one. */
    final long openMemberFrom(int first) {
        Message message = rounds.message();
        int index = first % message.memberCount();
        while (!message.isOpen(index)) {
            index = (index + 1) % message.memberCount();
        }
        return message.member(index);
    }
}
