package org.rollcall.sim.provision;

import java.util.HashMap;
import java.util.Map;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/** Follows a scenario's moving stations ahead of the run, to see how many neighbours any of them will need room for. */
final class NeighborDensity {
    /** Room for this many costs too little to be worth working out. */
    private static final int LEAST_ROOM = 256;

    /** Those that have left stay in a table until their timeout, and for as long as a queued message names them. */
    private static final int TURNOVER = 2;

    private record Square(long column, long row) {}

    private NeighborDensity() {}

    static int room(Scenario scenario, ProtocolChoice protocol) {
        int others = scenario.stations().size() - 1;
        int room = Math.min(others, LEAST_ROOM);
        // The trajectories of a Space only go forward in time, so the run's own will not do.
        Space space = new Space(scenario.propagation(), scenario.sites(protocol), scenario.seed());
        long stepNanos = scenario.mac().membership().beaconIntervalNanos();
        for (long nanos = 0; room < others && nanos - stepNanos < scenario.durationNanos(); nanos += stepNanos) {
            room = Math.max(room, Math.min(others, TURNOVER * densest(space, nanos)));
        }
        return room;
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
