package org.rollcall.sim.physics;

import java.util.List;

/**
 * All that the air knows of a station. Its name seeds its random streams.
 *
 * @param ratesKbps those at which it sends. Only a station that can decode them all is in its range.
 */
public record Site(String name, Position start, Movement movement, Card card, List<Integer> ratesKbps) {
    /** One whose range is that of the most robust rate. */
    public Site(String name, Position start, Movement movement, Card card) {
        this(name, start, movement, card, List.of());
    }
}
