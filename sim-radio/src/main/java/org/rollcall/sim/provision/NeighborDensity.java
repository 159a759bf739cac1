package org.rollcall.sim.provision;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Membership;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;

/** Follows a scenario's movement and links ahead of the run, to see how many neighbours any of them will need room for. */
final class NeighborDensity {
    /** Room for this many costs too little to be worth working out. */
    private static final int LEAST_ROOM = 256;

    /** Those that have left stay in a table until their timeout, and for as long as a queued message names them. */
    private static final int TURNOVER = 2;

    /** How often a run without beacons is looked at. */
    private static final int LOOKS = 100;

    private record Square(long column, long row) {}

    private NeighborDensity() {}

    static int room(Scenario scenario, ProtocolChoice protocol) {
        int others = scenario.stations().size() - 1;
        int room = Math.min(others, LEAST_ROOM);
        if (room == others) {
            return room;
        }
        // The trajectories of a Space only go forward in time, so the run's own will not do.
        Space space = new Space(scenario.propagation(), scenario.sites(protocol), scenario.seed());
        int most = scenario.propagation() instanceof Propagation.Links
                ? mostLinked(scenario, space)
                : densestEver(scenario, space);
        return Math.max(room, Math.min(others, TURNOVER * most));
    }

    /** Links that events set count from the start. */
    private static int mostLinked(Scenario scenario, Space space) {
        for (TimedEvent timed : scenario.events()) {
            if (timed.event() instanceof Event.SetLink set) {
                space.setLink(new Propagation.Link(set.link().from(), set.link().to(), 0));
            }
        }
        int[] heard = new int[space.size()];
        for (int sender = 0; sender < heard.length; sender++) {
            Arrays.stream(space.mayDecode(sender, 0)).forEach(listener -> heard[listener]++);
        }
        return Arrays.stream(heard).max().orElse(0);
    }

    private static int densestEver(Scenario scenario, Space space) {
        Membership membership = scenario.mac().membership();
        long stepNanos =
                membership.isLearnt() ? membership.beaconIntervalNanos() : 1 + scenario.durationNanos() / LOOKS;
        ArrayDeque<TimedEvent> moves = new ArrayDeque<>(scenario.events().stream()
                .filter(timed -> timed.event() instanceof Event.Move)
                .sorted(Comparator.comparingLong(TimedEvent::atNanos))
                .toList());
        boolean movesOfItself = space.isMoving();
        int most = 0;
        long nanos = 0;
        while (TURNOVER * most < space.size() - 1 && nanos - stepNanos < scenario.durationNanos()) {
            while (!moves.isEmpty() && moves.getFirst().atNanos() <= nanos) {
                TimedEvent timed = moves.removeFirst();
                Event.Move move = (Event.Move) timed.event();
                space.place(move.station(), move.position(), timed.atNanos());
            }
            most = Math.max(most, densest(space, nanos));
            if (!movesOfItself && moves.isEmpty()) {
                break;
            }
            nanos = movesOfItself
                    ? nanos + stepNanos
                    : Math.max(nanos + stepNanos, moves.getFirst().atNanos());
        }
        return most;
    }

    /** All that a station can decode are in the nine squares around it, if a square's side is as far as a frame carries. */
    private static int densest(Space space, long nanos) {
        double side = Math.max(1, space.decodingHorizonMetres());
        Map<Square, Integer> counts = new HashMap<>();
        for (int station = 0; station < space.size(); station++) {
            Position at = space.positionOf(station, nanos);
            counts.merge(
                    new Square((long) Math.floor(at.x() / side), (long) Math.floor(at.y() / side)), 1, Integer::sum);
        }
        int most = 0;
        for (Square middle : counts.keySet()) {
            int count = 0;
            for (int i = 0; i < 9; i++) {
                count += counts.getOrDefault(new Square(middle.column() + i % 3 - 1, middle.row() + i / 3 - 1), 0);
            }
            most = Math.max(most, count);
        }
        return most;
    }
}
