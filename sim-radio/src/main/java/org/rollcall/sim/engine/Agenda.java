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

    // The blocks that have changed since the tree was read. One frame moves the slots of all its listeners.
    private final boolean[] isStale;
    private final int[] staleBlocks;
    private int staleCount;

    public Agenda(int slots) {
        int blocks = slots / BLOCK_SLOTS + 1;
        firstLeaf = Integer.highestOneBit(2 * blocks - 1);
        nodes = new long[2 * firstLeaf];
        times = new long[blocks * BLOCK_SLOTS];
        isStale = new boolean[blocks];
        staleBlocks = new int[blocks];
        Arrays.fill(nodes, Clock.NEVER);
        Arrays.fill(times, Clock.NEVER);
    }

    /** {@link Clock#NEVER} clears the slot. */
    public void set(int slot, long nanos) {
        times[slot] = nanos;
        int block = slot >> BLOCK_BITS;
        if (!isStale[block]) {
            isStale[block] = true;
            staleBlocks[staleCount++] = block;
        }
    }

    public long firstNanos() {
        while (staleCount > 0) {
            refresh(staleBlocks[--staleCount]);
        }
        return nodes[1];
    }

    public int firstSlot() {
        long first = firstNanos();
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

    private void refresh(int block) {
        isStale[block] = false;
        long earliest = Clock.NEVER;
        for (int slot = block * BLOCK_SLOTS; slot < (block + 1) * BLOCK_SLOTS; slot += 2) {
            earliest = earlier(earliest, earlier(times[slot], times[slot + 1]));
        }
        int node = firstLeaf + block;
        while (nodes[node] != earliest) {
            nodes[node] = earliest;
            if (node == 1) {
                return;
            }
            earliest = earlier(earliest, nodes[node ^ 1]);
            node >>= 1;
        }
    }

    /** For times that are not negative. {@link Math#min} compiles to a branch, which would often be guessed wrong. */
    private static long earlier(long one, long other) {
        long difference = one - other;
        return other + (difference & difference >> 63);
    }
}
