package org.rollcall.sim.audit;

import io.netty.util.collection.LongObjectHashMap;
import org.rollcall.mac.frame.Address;
import org.rollcall.sim.topology.Topology;

/** Finds the stations that a message is for, in range or not. */
final class Addressees {
    private final Topology topology;

    /** The running members of each destination. All senders share one array, which may hold any of them. */
    private final LongObjectHashMap<int[]> byDestination = new LongObjectHashMap<>();

    private int version;

    Addressees(Topology topology) {
        this.topology = topology;
    }

    /** A broadcast is for its audience. Any other array is in rising order, and none is ever changed. */
    int[] of(long destination, int[] audience) {
        if (destination == Address.BROADCAST) {
            return audience;
        }
        if (!Address.isGroup(destination)) {
            int station = topology.stationAt(destination);
            return audience.length == 0 && station != Topology.NOBODY && topology.isRunning(station)
                    ? new int[] {station}
                    : audience;
        }
        if (version != topology.version()) {
            version = topology.version();
            byDestination.clear();
        }
        int[] members = byDestination.get(destination);
        if (members == null) {
            members = topology.runningMembers(destination);
            // A program may send to any number of groups that nobody is in.
            if (members.length > 0) {
                byDestination.put(destination, members);
            }
        }
        return members;
    }
}
