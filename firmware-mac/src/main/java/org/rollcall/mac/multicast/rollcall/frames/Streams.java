package org.rollcall.mac.multicast.rollcall.frames;

import org.rollcall.mac.multicast.rollcall.receive.Inflow;

/** How a member's framing finds the stream that a repair or a call is about. */
public interface Streams {
    /** In the place of a horizon: the life began too long ago to say, or first copies carry it themselves. */
    int NO_HORIZON = 0xFFFF;

    /** Whether {@link #turnTo} may be called for this stream. If not, its frame is dropped. */
    default boolean hasRoomFor(long sender, long destination, int life) {
        return true;
    }

    /** The stream of a frame that describes the positions below {@code end}. */
    Inflow turnTo(long sender, long destination, int life, int end, int horizon);

    /** What to add to the sender's positions, for the stream that was last turned to. */
    int shift();
}
