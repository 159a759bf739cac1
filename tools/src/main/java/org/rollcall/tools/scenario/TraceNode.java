package org.rollcall.tools.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;

/** What a movement file says of one node, and the track that ns-2 would make of it. Times are the file's own. */
final class TraceNode {
    /** A new destination or, with an infinite speed, a jump. A coordinate that stays as it is, is not a number. */
    record Order(long atNanos, Position to, double speed) {}

    /** It comes on the air, or goes off. */
    record Switch(long atNanos, boolean on) {}

    static final Position UNKNOWN = new Position(Double.NaN, Double.NaN, Double.NaN);

    final List<Order> orders = new ArrayList<>();

    /** From BonnMotion's DisasterArea, where a node is on until it is switched off. */
    final List<Switch> statuses = new ArrayList<>();

    /** From SUMO, where a vehicle is off until it enters. */
    final List<Switch> activity = new ArrayList<>();

    Position given = UNKNOWN;

    /** Call it when the file has been read. */
    void sort() {
        orders.sort(Comparator.comparingLong(Order::atNanos));
    }

    /** A node that is first placed at some time has waited there until then. Without any height, it is on the ground. */
    Position start() {
        return orders.stream()
                .takeWhile(order -> Double.isInfinite(order.speed()))
                .map(Order::to)
                .reduce(given, Position::orElse)
                .orElse(new Position(Double.NaN, Double.NaN, 0));
    }

    /** SUMO puts a vehicle on the ground where it enters, and at once sends it to that very place. */
    boolean entersLikeAVehicle() {
        return !orders.isEmpty()
                && given.z() == 0
                && orders.get(0).to().orElse(given).distanceTo(given) == 0;
    }

    LongStream gapsNanos() {
        return IntStream.range(1, orders.size())
                .mapToLong(i -> orders.get(i).atNanos() - orders.get(i - 1).atNanos());
    }

    /** On the air from its first order until a step after its last, as SUMO's activity file has it. */
    void inferActivity(long stepNanos) {
        activity.add(new Switch(orders.get(0).atNanos(), true));
        activity.add(new Switch(orders.get(orders.size() - 1).atNanos() + stepNanos, false));
    }

    /** For a run that begins at this time of the file. */
    Track trackFrom(long beginNanos, boolean alwaysOn) {
        List<Movement.Waypoint> path = new ArrayList<>(List.of(new Movement.Waypoint(0, start())));
        orders.forEach(order -> follow(order, path));
        int passed = (int)
                path.stream().filter(point -> point.atNanos() <= beginNanos).count();
        Position start = passed == path.size()
                ? path.get(passed - 1).position()
                : between(path.get(passed - 1), path.get(passed), beginNanos);
        List<Movement.Waypoint> rest = new ArrayList<>(List.of(new Movement.Waypoint(0, start)));
        path.stream()
                .skip(passed)
                .forEach(point -> rest.add(new Movement.Waypoint(point.atNanos() - beginNanos, point.position())));
        return new Track(
                start,
                orders.isEmpty() ? Movement.STILL : new Movement.Path(rest),
                alwaysOn ? List.of() : switchesFrom(beginNanos));
    }

    private List<Long> switchesFrom(long beginNanos) {
        List<Switch> switches = new ArrayList<>(activity.isEmpty() ? statuses : activity);
        switches.sort(Comparator.comparingLong(Switch::atNanos));
        if (!activity.isEmpty() && switches.get(0).on()) {
            switches.add(0, new Switch(0, false));
        }
        List<Long> times = new ArrayList<>();
        for (Switch next : switches) {
            long nanos = Math.max(0, next.atNanos() - beginNanos);
            if (next.on() == (times.size() % 2 == 0)) {
                continue;
            }
            // Two switches at one time undo each other.
            if (!times.remove(Long.valueOf(nanos))) {
                times.add(nanos);
            }
        }
        return times;
    }

    /** An order cuts short the leg that is under way. */
    private static void follow(Order order, List<Movement.Waypoint> path) {
        Movement.Waypoint last = path.get(path.size() - 1);
        Position here = last.position();
        if (last.atNanos() > order.atNanos()) {
            path.remove(path.size() - 1);
            here = between(path.get(path.size() - 1), last, order.atNanos());
        }
        if (last.atNanos() != order.atNanos()) {
            path.add(new Movement.Waypoint(order.atNanos(), here));
        }
        if (order.speed() > 0) {
            Position to = order.to().orElse(here);
            double nanos = Math.min(1e9 * here.distanceTo(to) / order.speed(), 1e18);
            path.add(new Movement.Waypoint(order.atNanos() + Math.round(nanos), to));
        }
    }

    private static Position between(Movement.Waypoint from, Movement.Waypoint to, long nanos) {
        return from.position()
                .toward(to.position(), (double) (nanos - from.atNanos()) / (double) (to.atNanos() - from.atNanos()));
    }
}
