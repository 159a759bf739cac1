package org.rollcall.tools.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.TimedEvent;

/** Reads {@code events}. */
final class EventsReader {
    private static final int MAX_EVENTS = 1_000_000;

    private final Names names;
    private final List<Group> groups;
    private final Consumer<String> warnings;

    EventsReader(Names names, List<Group> groups, Consumer<String> warnings) {
        this.names = names;
        this.groups = groups;
        this.warnings = warnings;
    }

    List<TimedEvent> read(List<Setting> items, long durationNanos) {
        List<TimedEvent> events = new ArrayList<>();
        boolean warned = false;
        for (Setting item : items) {
            Section entry = item.section("at", "stop", "start", "join", "leave");
            long atNanos = entry.require("at", "2 s").nanos();
            eventsOf(entry).forEach(event -> events.add(new TimedEvent(atNanos, event)));
            if (!warned && !events.isEmpty() && events.get(events.size() - 1).atNanos() >= durationNanos) {
                warned = true;
                warnings.accept(item.describe("the run is over by then, so no event from that time on takes place"));
            }
            if (events.size() > MAX_EVENTS) {
                throw item.error("there are more than " + MAX_EVENTS
                        + " events, with one for each station that a pattern picks; use fewer or narrower ones");
            }
        }
        return List.copyOf(events);
    }

    /** One for each station that the entry picks. */
    private Stream<Event> eventsOf(Section entry) {
        List<String> verbs = Stream.of("stop", "start", "join", "leave")
                .filter(verb -> entry.find(verb).isPresent())
                .toList();
        if (verbs.size() != 1) {
            throw entry.whole().error("an event has exactly one of stop, start, join and leave");
        }
        String verb = verbs.get(0);
        Setting subject = entry.require(verb, "seat1");
        return switch (verb) {
            case "stop" -> names.stations(subject).stream().map(Event.Stop::new);
            case "start" -> names.stations(subject).stream().map(Event.Start::new);
            default -> membershipChanges(subject.pair("[seat1, class]"), verb.equals("join"));
        };
    }

    private Stream<Event> membershipChanges(List<Setting> pair, boolean member) {
        long group = groups.get(names.group(pair.get(1))).address();
        return names.stations(pair.get(0)).stream().map(station -> new Event.SetMember(station, group, member));
    }
}
