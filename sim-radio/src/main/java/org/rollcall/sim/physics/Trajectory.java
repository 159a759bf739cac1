package org.rollcall.sim.physics;

import org.rollcall.hal.Clock;
import org.rollcall.host.RandomStream;

/** Follows one station, a straight leg at a time. It only goes forward, so a run of any length takes no more memory. */
final class Trajectory {
    /** So that a tiny area cannot make legs pile up without time passing. */
    private static final long SHORTEST_LEG_NANOS = 1_000_000;

    double x;
    double y;
    double z;

    private final Movement movement;
    private final RandomStream random;
    private Position from;
    private Position to;
    private long fromNanos;
    private long toNanos;
    private int legs;

    Trajectory(Site site, long seed) {
        movement = site.movement();
        random = new RandomStream(RandomStream.derive(RandomStream.derive(seed, "move"), site.name()));
        from = site.start();
        to = from;
        moveTo(0);
    }

    void moveTo(long nanos) {
        while (nanos >= toNanos) {
            beginLeg();
        }
        double done = (double) (nanos - fromNanos) / (double) (toNanos - fromNanos);
        x = from.x() + done * (to.x() - from.x());
        y = from.y() + done * (to.y() - from.y());
        z = from.z() + done * (to.z() - from.z());
    }

    /** A time after the present, before which it stays this near to where it is. */
    long staysWithinUntil(double metres, long nowNanos) {
        double legMetres = from.distanceTo(to);
        if (legMetres <= metres) {
            return toNanos;
        }
        return Math.min(toNanos, nowNanos + Math.max(1, (long) (metres / legMetres * (double) (toNanos - fromNanos))));
    }

    double distanceTo(Trajectory other) {
        return Position.length(x - other.x, y - other.y, z - other.z);
    }

    private void beginLeg() {
        from = to;
        fromNanos = toNanos;
        if (movement instanceof Movement.RandomWaypoint wander) {
            wander(wander);
        } else if (movement instanceof Movement.Path path
                && legs < path.waypoints().size()) {
            to = path.waypoints().get(legs).position();
            toNanos = path.waypoints().get(legs).atNanos();
        } else {
            toNanos = Clock.NEVER;
        }
        legs++;
    }

    private void wander(Movement.RandomWaypoint wander) {
        if (legs % 2 != 0) {
            toNanos += wander.pauseNanos();
            return;
        }
        to = new Position(
                between(wander.low().x(), wander.high().x()),
                between(wander.low().y(), wander.high().y()),
                wander.low().z() == wander.high().z()
                        ? wander.low().z()
                        : between(wander.low().z(), wander.high().z()));
        double nanos = 1e9 * from.distanceTo(to) / between(wander.minSpeed(), wander.maxSpeed());
        toNanos = (long) ((double) fromNanos + Math.max(SHORTEST_LEG_NANOS, nanos));
    }

    private double between(double low, double high) {
        return low + random.nextDouble() * (high - low);
    }

    /** Ends its movement there. It keeps its height if none is given. */
    void place(Position position, long nanos) {
        moveTo(nanos);
        from = position.orElse(new Position(x, y, z));
        to = from;
        toNanos = Clock.NEVER;
        moveTo(nanos);
    }
}
