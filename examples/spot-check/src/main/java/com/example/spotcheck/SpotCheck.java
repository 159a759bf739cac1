package com.example.spotcheck;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/**
 * After the data, the sender asks members one by one, from a random one on. Once enough have answered it presumes the rest,
 * and at the first silence it starts again.
 *
 * <pre>
 * sender    [DATA] [CHECK b]       [CHECK c]
 * member b                   [ACK]
 * member c                                   [ACK]      a SIFS apart
 * </pre>
 */
final class SpotCheck implements Protocol {
    static final int UNANSWERED_CHECKS = 0;

    private final int checks;

    /** In the order of the descriptor's names. */
    private final long[] counters = new long[1];

    SpotCheck(int checks) {
        this.checks = checks;
    }

    @Override
    public Sender sender(Mac mac) {
        return new SpotCheckSender(mac, checks, counters);
    }

    @Override
    public Member member(Mac mac) {
        return new SpotCheckMember(mac);
    }

    @Override
    public long counter(int index) {
        return counters[index];
    }
}
