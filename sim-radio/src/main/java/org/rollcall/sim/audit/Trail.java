package org.rollcall.sim.audit;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.topology.Topology;

/** What access points did with one message, of which its sender knows nothing. */
final class Trail {
    /** How a hop ended for a member that it did not confirm. */
    record Fate(Claim claim, Reason reason) {}

    private final int source;

    /** The access points that hold it now, and the wire if it is on that. */
    int holders;

    long endNanos;
    boolean wasDropped;

    /** Whether an access point sent it without asking who had it. */
    boolean wasUnasked;

    /** Whether an access point was lost while it held it. */
    boolean wasAbandoned;

    int channelAccesses;
    int dataFrames;

    /** By station. */
    final Map<Integer, Fate> fates = new HashMap<>();

    Trail(int source) {
        this.source = source;
    }

    /** Two access points may both have had a station that moved. The weaker claim stands, in whichever order they come. */
    void add(Outcome outcome, Topology topology) {
        channelAccesses += outcome.channelAccesses();
        dataFrames += outcome.dataFrames();
        for (int i = 0; i < outcome.memberCount(); i++) {
            Claim claim = outcome.claim(i);
            if (claim == Claim.SENT) {
                wasUnasked |= topology.stationAt(outcome.member(i)) != source;
            } else if (claim != Claim.CONFIRMED) {
                fates.merge(
                        topology.stationAt(outcome.member(i)),
                        new Fate(claim, outcome.reason(i)),
                        BinaryOperator.maxBy(Comparator.comparing(Fate::reason)));
            }
        }
    }
}
