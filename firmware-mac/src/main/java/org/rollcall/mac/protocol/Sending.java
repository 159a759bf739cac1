package org.rollcall.mac.protocol;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Frame;

/** Sends frames as soon as may be, which needs no timing of the radio. See also {@link Mac#newPacketChannel}. */
public interface Sending {
    /** Writes a message's data header, with Duration 0, and with Retry set if it has been on the air before. */
    Frame writeDataHeader(Frame into, Message message);

    /** Writes the header of an action frame, with a sequence number of its own. */
    Frame writeActionHeader(Frame into, long receiver);

    /** The longest frame that the radio carries, with its header and without its FCS. It is at least 100. */
    default int largestFrameBytes() {
        return Phy.MAX_FRAME_BYTES - Phy.FCS_BYTES;
    }
}
