package org.rollcall.sim.medium;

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
        long[] states = streams[signal.sender];
        if (states == null) {
            states = new long[cellCount(signal)];
            for (int cell = 0; cell < states.length; cell++) {
                int listener = moving ? cell : signal.reach.listener(cell);
                states[cell] = RandomStream.derive(stationSeeds[signal.sender], stationSeeds[listener]);
            }
            streams[signal.sender] = states;
        }
        return RandomStream.nextDouble(states, cellOf(signal, link));
    }

    /** How many links the signal's sender can ever have. */
    int cellCount(Transmission signal) {
        return moving ? stationSeeds.length : signal.reach.size();
    }

    /** A number for the link that stays the same as stations move. */
    int cellOf(Transmission signal, int link) {
        return moving ? signal.reach.listener(link) : link;
    }
}
