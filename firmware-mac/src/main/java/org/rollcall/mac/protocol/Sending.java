package org.rollcall.mac.protocol;

import org.rollcall.mac.frame.Frame;

/** Sends frames as soon as may be, which needs no timing of the radio. See also {@link Mac#newPacketChannel}. */
public interface Sending {
    /** Writes a message's data header, with Duration 0, and with Retry set if it has been on the air before. */
    Frame writeDataHeader(Frame into, Message message);

    /** Writes the header of an action frame, with a sequence number of its own. */
    Frame writeActionHeader(Frame into, long receiver);

    /** For start only. */
    Unicast newUnicast(Unicast.Listener listener);
}
