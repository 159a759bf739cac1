package org.rollcall.sim.engine;

import java.util.Arrays;
import org.rollcall.hal.Clock;

/**
 * The next time of each of a fixed set of slots. It is a tournament tree whose leaves are blocks of slots, so moving a
 * slot allocates nothing and seldom touches the tree. Of equal times, the lowest slot comes first, whatever the order in
 * which they were set.
 */
public final class Agenda {
    private static final int BLOCK_BITS = 4;
    private static final int BLOCK_SLOTS = 1 << BLOCK_BITS;

    private final long[] times;

    /** Node 1 is the root, and each node holds the earlier of its two children. A leaf holds its block's earliest. */
    private final long[] nodes;

    private final int firstLeaf;

    public Agenda(int slots) {
        int blocks = (slots + BLOCK_SLOTS - 1) / BLOCK_SLOTS;
        firstLeaf = Integer.highestOneBit(Math.max(1, 2 * blocks - 1));
        nodes = new long[2 * firstLeaf];
        times = new long[Math.max(1, blocks) * BLOCK_SLOTS];
        Arrays.fill(nodes, Clock.NEVER);
        Arrays.fill(times, Clock.NEVER);
    }

    /** {@link Clock#NEVER} clears the slot. */
    public void set(int slot, long nanos) {
        long before = times[slot];
        times[slot] = nanos;
        long earliest = nodes[firstLeaf + (slot >> BLOCK_BITS)];
        if (nanos < earliest) {
            setBlock(slot >> BLOCK_BITS, nanos);
        } else if (before == earliest) {
            searchBlock(slot >> BLOCK_BITS);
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
        int slot = (node - firstLeaf) * BLOCK_SLOTS;
        while (times[slot] != first) {
            slot++;
        }
        return slot;
    }

    private void searchBlock(int block) {
        long earliest = Clock.NEVER;
        for (int i = 0; i < BLOCK_SLOTS; i++) {
            earliest = Math.min(earliest, times[block * BLOCK_SLOTS + i]);
        }
        setBlock(block, earliest);
    }

    private void setBlock(int block, long nanos) {
        long earliest = nanos;
        int node = firstLeaf + block;
        while (nodes[node] != earliest) {
            nodes[node] = earliest;
            if (node == 1) {
                return;
            }
            earliest = Math.min(earliest, nodes[node ^ 1]);
            node >>= 1;
        }
    }
}
