package org.rollcall.tools.report;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;

/** Who would have been sent a message, had the scenario not stopped them. The results leave those out. */
public final class Outages {

    private final Scenario scenario;
    private final Map<String, Integer> stations = new HashMap<>();

    // Each tells whether it holds from a time on.
    private final Map<Integer, TreeMap<Long, Boolean>> stopped = new HashMap<>();
    private final Map<String, Map<Integer, TreeMap<Long, Boolean>>> joinedByGroup = new HashMap<>();

    public Outages(Scenario scenario) {
        this.scenario = scenario;
        scenario.names().forEach(name -> stations.put(name, stations.size()));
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
        Integer receiver = stations.get(destination);
        if (receiver != null) {
            return IntStream.of(receiver).filter(station -> holds(stopped.get(station), nanos));
        }
        Map<Integer, TreeMap<Long, Boolean>> joined = joinedByGroup.getOrDefault(destination, Map.of());
        return (joined.size() < stopped.size() ? joined : stopped)
                .keySet().stream()
                        .filter(station -> holds(stopped.get(station), nanos) && holds(joined.get(station), nanos))
                        .mapToInt(Integer::intValue);
    }

    private NavigableMap<Long, Boolean> stopsOf(int station) {
        return stopped.computeIfAbsent(station, key -> new TreeMap<>());
    }

    private NavigableMap<Long, Boolean> changesOf(int station, String group) {
        return joinedByGroup
                .computeIfAbsent(group, key -> new HashMap<>())
                .computeIfAbsent(station, key -> new TreeMap<>());
    }

    private static boolean holds(@Nullable NavigableMap<Long, Boolean> changes, long nanos) {
        Map.Entry<Long, Boolean> last = changes == null ? null : changes.floorEntry(nanos);
        return last != null && last.getValue();
    }
}
