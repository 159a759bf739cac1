package org.rollcall.mac.multicast.riskrts;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.protocol.BitMatrix;

/** The paper's neighbour list and hidden-terminal list, in one table. When it is full, further stations are left out. */
final class TerminalLists {
    private final AddressIndex stations;
    private final boolean[] isNeighbor;

    /** Row and column: whether the second station was heard sending to the first. */
    private final BitMatrix sentTo;

    /** By hidden station: how many neighbours it can disturb. */
    private final int[] risks;

    private boolean stale;
    private long best = Address.NONE;

    TerminalLists(int capacity) {
        stations = new AddressIndex(capacity);
        isNeighbor = new boolean[capacity];
        sentTo = new BitMatrix(capacity);
        risks = new int[capacity];
    }

    void clear() {
        for (int station = 0; station < stations.size(); station++) {
            isNeighbor[station] = false;
            risks[station] = 0;
            sentTo.clearRow(station);
        }
        stations.clear();
        stale = true;
    }

    /** A neighbour was heard, sending to another station or to {@link Address#NONE}. Returns whether there was room. */
    boolean onHeard(long neighbor, long receiver) {
        int from = stations.findOrAdd(neighbor);
        if (from == AddressIndex.ABSENT) {
            return false;
        }
        stale |= !isNeighbor[from];
        isNeighbor[from] = true;
        int to = receiver == Address.NONE ? AddressIndex.ABSENT : stations.findOrAdd(receiver);
        if (to != AddressIndex.ABSENT && !sentTo.get(to, from)) {
            sentTo.set(to, from, true);
            risks[to]++;
            stale = true;
        }
        return to != AddressIndex.ABSENT || receiver == Address.NONE;
    }

    /** Forgets whom a neighbour was heard sending to. */
    void drop(long neighbor) {
        int from = stations.find(neighbor);
        for (int to = 0; from != AddressIndex.ABSENT && to < stations.size(); to++) {
            risks[to] -= sentTo.get(to, from) ? 1 : 0;
            sentTo.set(to, from, false);
        }
        stale = true;
    }

    /** The sum of the risks of the hidden stations that a neighbour's CTS would silence. */
    int reducedRisk(long neighbor) {
        int from = stations.find(neighbor);
        int sum = 0;
        for (int to = 0; from != AddressIndex.ABSENT && to < stations.size(); to++) {
            sum += sentTo.get(to, from) ? risk(to) : 0;
        }
        return sum;
    }

    /** 0 for a station that is not hidden. */
    int riskOf(long station) {
        int index = stations.find(station);
        return index == AddressIndex.ABSENT ? 0 : risk(index);
    }

    /** The neighbour that reduces the most risk, or {@link Address#NONE} if no hidden station is known. */
    long choose() {
        if (stale) {
            stale = false;
            best = Address.NONE;
            int most = 0;
            for (int station = 0; station < stations.size(); station++) {
                int reduced = isNeighbor[station] ? reducedRisk(stations.addressAt(station)) : 0;
                if (reduced > most) {
                    most = reduced;
                    best = stations.addressAt(station);
                }
            }
        }
        return best;
    }

    private int risk(int station) {
        return isNeighbor[station] ? 0 : risks[station];
    }
}
