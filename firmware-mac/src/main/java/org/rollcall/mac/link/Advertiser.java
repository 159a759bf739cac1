package org.rollcall.mac.link;

import org.rollcall.mac.frame.Frame;

/** Says what a station can do, in the elements of beacons and of the frames of an association. */
public interface Advertiser {
    /** The room that all advertisers have together, in any frame. */
    int ROOM_BYTES = 150;

    /** Appends its elements to a beacon, or to a request or response for an association. The frame's kind says which. */
    void advertise(Frame frame);

    /** Reads such a frame of the access point that is being joined, or of a station that asks to join. */
    void learn(long peer, Frame frame, int firstElement);
}
