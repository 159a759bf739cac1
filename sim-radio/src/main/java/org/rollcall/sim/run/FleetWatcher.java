package org.rollcall.sim.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.hal.Clock;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.topology.Topology;

/** Turns what stations do of themselves into late events: they go and come back, and their programs act. */
final class FleetWatcher {
    private final Fleet fleet;
    private final Topology topology;
    private final Application[] applications;
    private final EventPlayer player;
    private final Map<String, Integer> byName = new HashMap<>();

    FleetWatcher(Fleet fleet, Topology topology, Application[] applications, EventPlayer player) {
        this.fleet = fleet;
        this.topology = topology;
        this.applications = applications;
        this.player = player;
        for (int station = 0; station < applications.length; station++) {
            byName.put(topology.name(station), station);
        }
    }

    /** Before any station starts: those that are missing, and those whose tables need room for a program. */
    void onOutset() {
        for (int station = 0; station < applications.length; station++) {
            if (!fleet.isPresent(topology.name(station))) {
                player.playLate(new Event.Disconnect(station), 0);
            } else if (fleet.hasProgram(topology.name(station))) {
                player.playLate(new Event.Connect(station, true), 0);
            }
        }
    }

    /** Every station must have answered. */
    void catchUp(long nowNanos) {
        List<Integer> turns = new ArrayList<>();
        for (Fleet.Notice notice : fleet.takeNotices()) {
            int station = requireNonNull(byName.get(notice.name()));
            switch (notice.kind()) {
                case LOST -> onLost(station, nowNanos);
                case BACK -> onBack(station, nowNanos);
                case WANTS_STEP -> turns.add(station);
            }
        }
        player.playTurns(turns, nowNanos);
        for (Application application : applications) {
            for (Event event = application.takeEvent(); event != null; event = application.takeEvent()) {
                if (!(event instanceof Event.SetMember set)
                        || topology.hasJoined(set.station(), set.group()) != set.member()) {
                    player.playLate(event, nowNanos);
                }
            }
        }
    }

    private void onLost(int station, long nowNanos) {
        long unansweredNanos = applications[station].unansweredNanos();
        if (unansweredNanos != Clock.NEVER) {
            player.playHang(station, unansweredNanos);
        }
        player.playLate(new Event.Disconnect(station), nowNanos);
    }

    /** A run that began meanwhile has connected it already. The groups of its last program are not the new one's. */
    private void onBack(int station, long nowNanos) {
        if (!applications[station].isConnected()) {
            topology.programGroupsOf(station)
                    .mapToLong(topology::groupAddress)
                    .forEach(group -> player.playLate(new Event.SetMember(station, group, false), nowNanos));
            player.playLate(new Event.Connect(station, fleet.hasProgram(topology.name(station))), nowNanos);
        }
    }
}
