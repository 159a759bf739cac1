package org.rollcall.sim.run;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.topology.Topology;

/** Brings what happens outside the scenario into a run: stations that go and come back, and what their programs do. */
final class Outside {
    private final Fleet fleet;
    private final Topology topology;
    private final Space space;
    private final Stations stations;
    private final Application[] applications;
    private final Map<String, Integer> byName = new HashMap<>();

    Outside(Fleet fleet, Topology topology, Space space, Stations stations, Application[] applications) {
        this.fleet = fleet;
        this.topology = topology;
        this.space = space;
        this.stations = stations;
        this.applications = applications;
        for (int station = 0; station < applications.length; station++) {
            byName.put(topology.name(station), station);
        }
    }

    /** Every station must have answered. */
    void catchUp(long nowNanos) {
        for (Fleet.Notice notice : fleet.takeNotices()) {
            int station = requireNonNull(byName.get(notice.name()));
            switch (notice.kind()) {
                case LOST -> stations.onLost(station, nowNanos);
                case BACK -> onBack(station, nowNanos);
                case WANTS_STEP -> applications[station].request(nowNanos, port -> {});
            }
        }
        for (int station = 0; station < applications.length; station++) {
            for (Application.Change change = applications[station].takeChange();
                    change != null;
                    change = applications[station].takeChange()) {
                apply(station, change, nowNanos);
            }
        }
    }

    /** A run that began meanwhile has connected it already. The groups of its last program are not the new one's. */
    private void onBack(int station, long nowNanos) {
        if (!applications[station].isConnected()) {
            topology.programGroupsOf(station).forEach(group -> stations.setMember(station, group, false, nowNanos));
            stations.onBack(station, nowNanos);
        }
    }

    private void apply(int station, Application.Change change, long nowNanos) {
        if (change instanceof Application.Joined joined) {
            int group = topology.findOrAddGroup(joined.group());
            if (group != Topology.NOBODY && topology.isMember(station, group) != joined.member()) {
                stations.setMember(station, group, joined.member(), nowNanos);
            }
        } else if (change instanceof Application.Moved moved) {
            space.place(station, moved.position());
        }
    }
}
