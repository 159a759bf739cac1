package org.rollcall.mac.link;

import org.rollcall.mac.protocol.Unicast;

/** A unicast that carries messages, so that its retries are counted and a protocol may make an attempt in its place. */
public interface MessageUnicast extends Unicast {
    /** Makes a station's unicasts. */
    interface Source {
        /** For start only. */
        MessageUnicast newUnicast(Listener listener);
    }

    /** How often a data frame of the last transfer went unacknowledged. */
    int retries();

    /** Stops contending, if the frame is whole, and returns whether it did. */
    boolean lend();

    /** Ends the attempt that was lent. */
    void takeBack(boolean acknowledged);
}
