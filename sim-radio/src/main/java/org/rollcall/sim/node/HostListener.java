package org.rollcall.sim.node;

import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationListener;

/** What a station reports to the network. */
public interface HostListener extends StationListener {
    /** The answer to {@link HostPort#send}. It may come after the message's outcome. */
    void onAdmission(int id, Admission admission);

    void onCounter(Counter counter, long value);
}
