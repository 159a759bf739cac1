package org.rollcall.mac.link;

import org.rollcall.mac.protocol.PacketChannel;

/** One queue's way to the air. */
public interface Link {
    /** Whether an exchange is under way, so that its message must stay. */
    boolean isInUse();

    /** The frame that made the link cautious has been given up, so the next need not pay for its failures. */
    void forgetFailures();

    /** For beacons: its frames are no message's cost, and leave the contention window as it is. For start only. */
    PacketChannel newBeaconChannel(PacketChannel.User user);
}
