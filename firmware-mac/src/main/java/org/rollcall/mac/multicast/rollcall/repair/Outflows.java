package org.rollcall.mac.multicast.rollcall.repair;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.protocol.Mac;

/** A sender's streams: one for each group index, and some for single stations, of which the one idle longest is reused. */
final class Outflows {
    /** Wireshark takes a body for Ethernet if it has its transmitter's address where this byte of a life lies. None has this bit. */
    private static final int NOT_AN_ADDRESS = 1 << 24;

    private final Mac mac;
    private final Outflow[] outflows;
    private int lastFound;

    Outflows(Mac mac, int stations) {
        this.mac = mac;
        outflows = new Outflow[mac.maxMessages() == 0 ? 0 : mac.groupIndexes() + stations];
        for (int index = 0; index < outflows.length; index++) {
            outflows[index] = new Outflow(index);
        }
    }

    /** Null if all those for single stations are in use. */
    @Nullable
    Outflow of(long destination) {
        Outflow outflow = Address.isGroup(destination) ? outflows[mac.groupIndex(destination)] : toStation(destination);
        if (outflow != null) {
            if (outflow.destination != destination) {
                outflow.destination = destination;
                outflow.life = mac.randomBits() | NOT_AN_ADDRESS;
                outflow.nextPosition = 0;
            }
            outflow.usedNanos = mac.nowNanos();
        }
        return outflow;
    }

    void forget(int groupIndex) {
        if (groupIndex < outflows.length) {
            outflows[groupIndex].destination = Address.NONE;
        }
    }

    private @Nullable Outflow toStation(long station) {
        if (outflows[lastFound].destination == station) {
            return outflows[lastFound];
        }
        Outflow idlest = null;
        for (int index = mac.groupIndexes(); index < outflows.length; index++) {
            Outflow outflow = outflows[index];
            if (outflow.destination == station) {
                lastFound = index;
                return outflow;
            }
            idlest =
                    outflow.flights == 0 && (idlest == null || outflow.usedNanos < idlest.usedNanos) ? outflow : idlest;
        }
        return idlest;
    }
}
