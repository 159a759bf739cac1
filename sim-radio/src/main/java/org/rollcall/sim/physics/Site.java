package org.rollcall.sim.physics;

import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;

/**
 * All that the air knows of a station. Its name seeds its random streams.
 *
 * @param rates those at which it sends. Only a station that can decode them all is in its range.
 * @param phy null if it has the network's
 */
public record Site(
        String name,
        Position start,
        Movement movement,
        Card card,
        List<Rate> rates,
        @Nullable Phy phy) {
    /** One whose range is that of the most robust rate. */
    public Site(String name, Position start, Movement movement, Card card) {
        this(name, start, movement, card, List.of(), null);
    }

    /** The heights that it may have. A program may take a station to any. */
    DoubleStream heights() {
        return movement instanceof Movement.External
                ? DoubleStream.of(start.z(), Double.POSITIVE_INFINITY)
                : DoubleStream.concat(
                        DoubleStream.of(start.z()), movement.corners().stream().mapToDouble(Position::z));
    }
}
