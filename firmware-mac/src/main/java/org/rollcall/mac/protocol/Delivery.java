package org.rollcall.mac.protocol;

import org.rollcall.mac.frame.Frame;

/** Hands received messages up to the program, each of them once. */
public interface Delivery {
    /**
     * Hands up a data frame for a group, or a whole one for this station, through the duplicate filter, as the core does with those that no machine takes. It sends no ACK.
     *
     * @return whether the program above now has the message, from this copy or an earlier one
     */
    boolean accept(Frame data);

    /** Whether {@link #accept} would take a group's data frame. It is quicker, so that a reply can be armed first. */
    boolean wants(Frame data);

    /** Hands up a message that the protocol rebuilt, and has made sure is no duplicate. */
    void deliver(long source, long destination, byte[] bytes, int offset, int length);

    /** The same for a message whose last {@link StationInfo#sourceBytes} bytes name its source. With none, that is the sender. */
    default void deliverWithSource(long sender, long destination, byte[] bytes, int offset, int length) {
        deliver(sender, destination, bytes, offset, length);
    }

    /** Whether the last message that was handed up from a sender to a group had this sequence number. */
    boolean hasMessage(long sender, long group, int sequenceNumber);
}
