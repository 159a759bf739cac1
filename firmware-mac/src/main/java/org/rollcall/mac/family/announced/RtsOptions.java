package org.rollcall.mac.family.announced;

import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Message;

/**
 * The two refinements of Shankar's section 4.4, which each of his protocols can do without.
 */
public final class RtsOptions {
    /** Whether the RTS has the data's sequence number, so that members who have the message need not object. */
    public final boolean numberedRts;
    /** Whether a member takes data whose RTS it missed. */
    public final boolean dataWithoutRts;

    /** From the first two of a protocol's parameters. */
    public RtsOptions(int[] values) {
        this(values[0] != 0, values[1] != 0);
    }

    public RtsOptions(boolean numberedRts, boolean dataWithoutRts) {
        this.numberedRts = numberedRts;
        this.dataWithoutRts = dataWithoutRts;
    }

    /** What the RTS for a message says of its number. */
    public int numberOf(Message message) {
        return numberedRts ? message.sequenceNumber() : GroupRts.NO_NUMBER;
    }
}
