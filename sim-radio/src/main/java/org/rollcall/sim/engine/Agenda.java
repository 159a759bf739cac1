package org.rollcall.sim.engine;

import java.util.Arrays;
import org.rollcall.hal.Clock;

/**
 * The next time of each of a fixed set of slots. It is a tournament tree, so moving a slot allocates nothing and
 * usually touches few levels. Of equal times, the lowest slot comes first, whatever the order in which they were set.
 */
public final class Agenda {
    /** Node 1 is the root, and each node holds the earlier of its two children. */
    private final long[] nodes;

    private final int firstLeaf;

    public Agenda(int slots) {
        firstLeaf = Integer.highestOneBit(Math.max(1, 2 * slots - 1));
        nodes = new long[2 * firstLeaf];
        Arrays.fill(nodes, Clock.NEVER);
    }

    /** {@link Clock#NEVER} clears the slot. */
    public void set(int slot, long nanos) {
        long earliest = nanos;
        int node = firstLeaf + slot;
        while (nodes[node] != earliest) {
            nodes[node] = earliest;
            if (node == 1) {
                return;
            }
            earliest = Math.min(earliest, nodes[node ^ 1]);
            node >>= 1;
        }
    }

    public long firstNanos() {
        return nodes[1];
    }

    public int firstSlot() {
        long first = nodes[1];
        int node = 1;
        while (node < firstLeaf) {
            node *= 2;
            node += nodes[node] == first ? 0 : 1;
        }
        return node - firstLeaf;
    }
}
