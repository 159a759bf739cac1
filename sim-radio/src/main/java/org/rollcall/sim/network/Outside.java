package org.rollcall.sim.network;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.Space;

/** Brings what happens outside the scenario into a run: stations that go and come back, and what their programs do. */
final class Outside {
    private final Fleet fleet;
    private final Roster roster;
    private final Space space;
    private final Stations stations;
    private final Host[] hosts;
    private final Map<String, Integer> byName = new HashMap<>();

    Outside(Fleet fleet, Roster roster, Space space, Stations stations, Host[] hosts) {
        this.fleet = fleet;
        this.roster = roster;
        this.space = space;
        this.stations = stations;
        this.hosts = hosts;
        for (int station = 0; station < hosts.length; station++) {
            byName.put(roster.name(station), station);
        }
    }

    /** Every station must have answered. */
    void catchUp(long nowNanos) {
        for (Fleet.Notice notice : fleet.takeNotices()) {
            int station = requireNonNull(byName.get(notice.name()));
            switch (notice.kind()) {
                case LOST -> stations.onLost(station, nowNanos);
                case BACK -> onBack(station, nowNanos);
                case WANTS_STEP -> hosts[station].request(nowNanos, port -> {});
            }
        }
        for (int station = 0; station < hosts.length; station++) {
            for (Host.Change change = hosts[station].takeChange();
                    change != null;
                    change = hosts[station].takeChange()) {
                apply(station, change, nowNanos);
            }
        }
    }

    /** A run that began meanwhile has connected it already. The groups of its last program are not the new one's. */
    private void onBack(int station, long nowNanos) {
        if (!hosts[station].isConnected()) {
            roster.programGroupsOf(station).forEach(group -> stations.setMember(station, group, false, nowNanos));
            stations.onBack(station, nowNanos);
        }
    }

    private void apply(int station, Host.Change change, long nowNanos) {
        if (change instanceof Host.Joined joined) {
            int group = roster.findOrAddGroup(joined.group());
            if (group != Roster.NOBODY && roster.isMember(station, group) != joined.member()) {
                stations.setMember(station, group, joined.member(), nowNanos);
            }
        } else if (change instanceof Host.Moved moved) {
            space.place(station, moved.position());
        }
    }
}
