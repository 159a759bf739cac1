package com.example.gapfill;

import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/**
 * Selective repeat for a group. The sender sends a window of messages, polls each member for a bitmap of those that it has,
 * and then repeats what any member lacks.
 *
 * <pre>
 * sender    [1] [2] [3] [POLL b]         [POLL c]         DIFS, backoff  [2] [POLL c]
 * member b                      [1 2 3]
 * member c                                       [1 . 3]                             [1 2 3]
 * </pre>
 */
final class GapFill implements Protocol {
    private final int window;

    GapFill(int window) {
        this.window = window;
    }

    @Override
    public Sender sender(Mac mac) {
        return new GapFillSender(mac, window);
    }

    @Override
    public Member member(Mac mac) {
        return new GapFillMember(mac);
    }
}
