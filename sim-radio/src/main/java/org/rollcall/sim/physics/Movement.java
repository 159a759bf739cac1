package org.rollcall.sim.physics;

import java.util.List;

/** How a station moves from the place where it starts. */
public sealed interface Movement {
    Movement STILL = new Path(List.of());

    /** The places that span all that it is known to go to. */
    List<Position> corners();

    /** Wherever its program puts it. */
    record External() implements Movement {
        @Override
        public List<Position> corners() {
            return List.of();
        }
    }

    /** A place, and when the station is there. */
    record Waypoint(long atNanos, Position position) {}

    /** In a straight line from each waypoint to the next. Their times never fall; two at one time make a jump. */
    record Path(List<Waypoint> waypoints) implements Movement {
        @Override
        public List<Position> corners() {
            return waypoints.stream().map(Waypoint::position).toList();
        }
    }

    /** To a uniform point of a rectangle or a box, at a uniform speed in m/s; then a pause, and so on. */
    record RandomWaypoint(Position low, Position high, double minSpeed, double maxSpeed, long pauseNanos)
            implements Movement {
        @Override
        public List<Position> corners() {
            return List.of(low, high);
        }
    }
}
