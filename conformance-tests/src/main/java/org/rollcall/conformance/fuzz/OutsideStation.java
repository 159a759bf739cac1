package org.rollcall.conformance.fuzz;

import org.rollcall.sim.fleet.Fleet;

/** Someone's station at the far end of the wire protocol. If it fails to answer a step, its driver throws. */
public interface OutsideStation extends Fleet {
    /**
     * Makes it ready for more after a failure, afresh if that can be done.
     *
     * @param isLost whether it left a step unanswered, so that it is of no use until it has restarted
     * @return false if it has not come back
     */
    boolean renew(boolean isLost);
}
