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

/** Who would have been sent a message, had the scenario not stopped them. The results leave those out. */
final class Outages {
    private record Membership(int station, String group) {}

    private final List<String> names;

    // Each tells whether it holds from a time on.
    private final Map<Integer, TreeMap<Long, Boolean>> stopped = new TreeMap<>();
    private final Map<Membership, TreeMap<Long, Boolean>> joined = new HashMap<>();

    Outages(Scenario scenario) {
        names = scenario.names();
        for (Group group : scenario.groups()) {
            group.members().forEach(station -> changesOf(station, group).put(-1L, true));
        }
        for (Event event : scenario.events()) {
            switch (event.kind()) {
                case STOP, START ->
                    stopped.computeIfAbsent(event.station(), station -> new TreeMap<>())
                            .put(event.atNanos(), event.kind() == Event.Kind.STOP);
                case JOIN, LEAVE ->
                    changesOf(event.station(), scenario.groups().get(event.group()))
                            .put(event.atNanos(), event.kind() == Event.Kind.JOIN);
            }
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

    private NavigableMap<Long, Boolean> changesOf(int station, Group group) {
        return joined.computeIfAbsent(new Membership(station, group.name()), membership -> new TreeMap<>());
    }

    private static boolean holds(NavigableMap<Long, Boolean> changes, long nanos) {
        Map.Entry<Long, Boolean> last = changes.floorEntry(nanos);
        return last != null && last.getValue();
    }
}
