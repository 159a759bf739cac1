package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.window.Recipient;

/** What a framing tells the {@link RepairPlanner} about the air, for the window in hand. */
public interface Link {
    /** The time that it takes to send a repair whose symbol is this long. */
    int repairNanos(int symbolBytes);

    /** What it costs to ask a few members once more, beyond the repairs. */
    int callNanos();

    /** Whether a member hears a station that the sender does not, so that its losses may be collisions. */
    boolean isExposed(Recipient member);
}
