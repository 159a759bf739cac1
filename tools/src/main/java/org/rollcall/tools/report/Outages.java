package org.rollcall.tools.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;

/** Who would have been sent a message, had the scenario not stopped them. The results leave those out. */
public final class Outages {
    private record Membership(int station, String group) {}

    private final Scenario scenario;
    private final List<String> names;

    // Each tells whether it holds from a time on.
    private final Map<Integer, TreeMap<Long, Boolean>> stopped = new TreeMap<>();
    private final Map<Membership, TreeMap<Long, Boolean>> joined = new HashMap<>();

    public Outages(Scenario scenario) {
        this.scenario = scenario;
        names = scenario.names();
        for (Group group : scenario.groups()) {
            group.members().forEach(station -> changesOf(station, group.name()).put(-1L, true));
        }
        scenario.events().forEach(this::add);
        scenario.lateEvents().forEach(this::add);
    }

    public void add(TimedEvent timed) {
        if (timed.event() instanceof Event.Stop stop) {
            stopsOf(stop.station()).put(timed.atNanos(), true);
        } else if (timed.event() instanceof Event.Start start) {
            stopsOf(start.station()).put(timed.atNanos(), false);
        } else if (timed.event() instanceof Event.SetMember set) {
            changesOf(set.station(), scenario.groupName(set.group())).put(timed.atNanos(), set.member());
        }
    }

    IntStream stoppedMembers(String destination, long nanos) {
        return stopped.entrySet().stream()
                .filter(station -> holds(station.getValue(), nanos))
                .mapToInt(Map.Entry::getKey)
                .filter(station -> names.get(station).equals(destination) || isMember(station, destination, nanos));
    }

    private boolean isMember(int station, String group, long nanos) {
        TreeMap<Long, Boolean> changes = joined.get(new Membership(station, group));
        return changes != null && holds(changes, nanos);
    }

    private NavigableMap<Long, Boolean> stopsOf(int station) {
        return stopped.computeIfAbsent(station, key -> new TreeMap<>());
    }

    private NavigableMap<Long, Boolean> changesOf(int station, String group) {
        return joined.computeIfAbsent(new Membership(station, group), membership -> new TreeMap<>());
    }

    private static boolean holds(NavigableMap<Long, Boolean> changes, long nanos) {
        Map.Entry<Long, Boolean> last = changes.floorEntry(nanos);
        return last != null && last.getValue();
    }
}
