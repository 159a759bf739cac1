package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.protocol.NextWindow;

/**
 * What each burst does to the contention window. A group frame's sender never learns of a collision in time, so among many
 * senders the window stays wider than the least: about twice their number of slots, since they are not all waiting at once.
 */
final class Caution {
    /** Up to so many senders, the least window will do. */
    private static final int FEW_SENDERS = 8;

    private static final int MOST_DOUBLINGS = 3;

    private static final int MOST_DOUBLINGS_ALONE = 4;

    private final AirShare share;
    private int doublings;

    Caution(AirShare share) {
        this.share = share;
    }

    /** The core resets the window when a message expires unsent. */
    void onReset() {
        doublings = 0;
    }

    /** {@code isAlone} says that no other sender is heard here or at any member, so a silence is likelier an outage than a collision. */
    NextWindow next(boolean hasFailed, boolean isAlone) {
        if (hasFailed && isAlone && doublings >= MOST_DOUBLINGS_ALONE) {
            return NextWindow.KEEP;
        }
        int wanted = 0;
        while (wanted < MOST_DOUBLINGS && FEW_SENDERS << wanted < share.senders()) {
            wanted++;
        }
        if (hasFailed || doublings < wanted) {
            doublings = Math.min(doublings + 1, Byte.MAX_VALUE);
            return NextWindow.DOUBLE;
        }
        if (doublings == wanted && wanted > 0) {
            return NextWindow.KEEP;
        }
        doublings = 0;
        return NextWindow.RESET;
    }
}
