package org.rollcall.sim.medium;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RandomStream;
import org.rollcall.sim.physics.Space;

/** A random stream for each link, named after its purpose and its two stations. */
final class LinkStreams {
    private final boolean moving;
    private final long[] stationSeeds;
    /** For each sender, made when it first needs them. */
    private final long[] @Nullable [] streams;

    LinkStreams(Space space, long seed, String purpose) {
        moving = space.isMoving();
        long root = RandomStream.derive(seed, purpose);
        stationSeeds = IntStream.range(0, space.size())
                .mapToLong(station -> RandomStream.derive(root, space.name(station)))
                .toArray();
        streams = new long[space.size()][];
    }

    /** Uniform in [0, 1), for the link at this place in a signal's reach. */
    double next(Transmission signal, int link) {
        int cell = cellOf(signal, link);
        long[] states = cellsOf(streams, signal, cell);
        if (states[cell] == 0) {
            states[cell] = RandomStream.derive(stationSeeds[signal.sender], stationSeeds[signal.reach.listener(link)]);
        }
        return RandomStream.nextDouble(states, cell);
    }

    /** The row of a signal's sender in a table, long enough to hold a cell. New cells are 0. */
    long[] cellsOf(long[] @Nullable [] table, Transmission signal, int cell) {
        long[] row = table[signal.sender];
        if (row == null || cell >= row.length) {
            int length = moving ? stationSeeds.length : Math.max(cell + 1, signal.reach.size());
            row = row == null ? new long[length] : Arrays.copyOf(row, length);
            table[signal.sender] = row;
        }
        return row;
    }

    /** A number for the link that stays the same as stations move. */
    int cellOf(Transmission signal, int link) {
        return moving ? signal.reach.listener(link) : signal.reach.slot(link);
    }
}
