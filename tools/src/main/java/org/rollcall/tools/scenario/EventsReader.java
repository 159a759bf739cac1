package org.rollcall.tools.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.Address;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;

/** Reads the entries of {@code events}, whether a file has them or the control port got them. */
final class EventsReader {
    static final int MAX_EVENTS = 1_000_000;

    private static final List<String> VERBS = List.of("stop", "start", "join", "leave", "move", "set", "inject");

    /** What only the record of a live run holds. */
    private static final List<String> RECORDED_VERBS = List.of("turn", "connect", "hang", "disconnect", "end");

    /** A MAC holds positions as whole centimetres in an int. */
    private static final double MAX_METRES_FROM_FIRST = 1e7;

    private final Scenario scenario;
    private final Names names;
    private final PositionReader positions;
    private final ChannelChanges channel;

    EventsReader(Scenario scenario, Names names, PositionReader positions, List<Setting> links) {
        this.scenario = scenario;
        this.names = names;
        this.positions = positions;
        channel = new ChannelChanges(names, links);
    }

    /** The scenario with these events. */
    Scenario read(List<Setting> items, Consumer<String> warnings) {
        List<TimedEvent> planned = new ArrayList<>();
        List<TimedEvent> late = new ArrayList<>();
        List<String> verbs =
                Stream.concat(VERBS.stream(), RECORDED_VERBS.stream()).toList();
        boolean warned = false;
        for (Setting item : items) {
            Section entry = open(item, verbs, "at", "late");
            long atNanos = entry.require("at", "2 s").nanos();
            boolean isLate = entry.find("late").map(Setting::bool).orElse(false);
            if (isLate && !scenario.live()) {
                throw item.error(
                        "a late event comes from a live run; add `live: true` to the scenario, or leave out `late`");
            }
            eventsOf(entry, verbs, isLate)
                    .forEach(event -> (isLate ? late : planned).add(new TimedEvent(atNanos, event)));
            if (!warned && !isLate && atNanos >= scenario.durationNanos()) {
                warned = true;
                warnings.accept(item.describe("the run is over by then, so no event from that time on takes place"));
            }
            requireFew(item, planned.size() + late.size());
        }
        return scenario.planning(planned).replaying(late);
    }

    /** Entries for a run that is under way, which need no time. */
    List<PostedEvent> readPosted(List<Setting> items) {
        List<PostedEvent> events = new ArrayList<>();
        for (Setting item : items) {
            Section entry = open(item, VERBS, "at", "after", "late");
            Optional<Long> atNanos = entry.find("at").map(Setting::nanos);
            Optional<Long> afterNanos = entry.find("after").map(Setting::nanos);
            if (atNanos.isPresent() && afterNanos.isPresent()) {
                throw item.error("it has both `at` and `after`; keep one");
            }
            eventsOf(entry, VERBS, true)
                    .forEach(event -> events.add(
                            new PostedEvent(event, atNanos.or(() -> afterNanos).orElse(0L), atNanos.isEmpty())));
            requireFew(item, events.size());
        }
        return events;
    }

    private static Section open(Setting item, List<String> verbs, String... others) {
        return item.section(Stream.concat(Stream.of(others), verbs.stream()).toArray(String[]::new));
    }

    private static void requireFew(Setting item, int count) {
        if (count > MAX_EVENTS) {
            throw item.error("there are more than " + MAX_EVENTS
                    + " events, with one for each station that a pattern picks; use fewer or narrower ones");
        }
    }

    /** One for each station that the entry picks. */
    private Stream<? extends Event> eventsOf(Section entry, List<String> known, boolean isLate) {
        List<String> verbs =
                known.stream().filter(verb -> entry.find(verb).isPresent()).toList();
        if (verbs.size() != 1) {
            throw entry.whole().error("an event has exactly one of stop, start, join, leave, move, set and inject");
        }
        String verb = verbs.get(0);
        Setting subject = entry.require(verb, "seat1");
        if (RECORDED_VERBS.contains(verb) && !isLate) {
            throw subject.error("only the record of a live run has this event, with `late: true`; leave it out");
        }
        return switch (verb) {
            case "stop" -> names.stations(subject).stream().map(Event.Stop::new);
            case "start" -> names.stations(subject).stream().map(Event.Start::new);
            case "join", "leave" -> membershipChanges(subject.pair("[seat1, class]"), verb.equals("join"), isLate);
            case "move" -> moves(subject);
            case "set" -> channel.read(subject);
            case "inject" -> Stream.of(injection(subject.section("from", "frame")));
            case "turn" -> Stream.of(turn(subject.section("station", "actions")));
            case "connect" -> Stream.of(connection(subject.section("station", "program")));
            case "hang" -> Stream.of(new Event.Hang(names.station(subject)));
            case "disconnect" -> Stream.of(new Event.Disconnect(names.station(subject)));
            default -> subject.bool() ? Stream.of(new Event.End()) : Stream.empty();
        };
    }

    /** In a live run, programs have groups that the scenario does not name. */
    private Stream<Event> membershipChanges(List<Setting> pair, boolean member, boolean isLate) {
        Setting name = pair.get(1);
        boolean isAddress =
                isLate && names.addressOf(name.text()).isEmpty() && Addresses.parse(name.text()) != Address.NONE;
        long group = isAddress
                ? name.address(true)
                : scenario.groups().get(names.group(name)).address();
        return names.stations(pair.get(0)).stream().map(station -> new Event.SetMember(station, group, member));
    }

    private Stream<Event> moves(Setting subject) {
        List<Setting> pair = subject.pair("[seat1, [100, 0]]");
        if (scenario.propagation() instanceof Propagation.Links) {
            throw subject.error("with a table of links, places decide nothing; change `channel.links` with `set`");
        }
        Position place = place(pair.get(1));
        return names.stations(pair.get(0)).stream().map(station -> new Event.Move(station, place));
    }

    private Position place(Setting given) {
        Position place = positions.withOptionalHeight(given);
        Position first = scenario.stations().get(0).position();
        if (place.orElse(first).distanceTo(first) > MAX_METRES_FROM_FIRST) {
            throw given.error("this is more than 10,000 km from the first station; give a nearer place");
        }
        return place;
    }

    private Event injection(Section inject) {
        Setting from = inject.require("from", "[10, 0]");
        Setting frame = inject.require("frame", "{type: ack, ra: ap}");
        boolean isStation = from.tree() instanceof Tree.Scalar;
        return new FrameReader(scenario, names)
                .read(
                        frame,
                        isStation ? names.station(from) : 0,
                        isStation ? null : place(from).orElse(Position.ORIGIN));
    }

    private Event turn(Section turn) {
        return new Event.Turn(
                names.station(turn.require("station", "seat1")),
                turn.items("actions").stream().map(ProgramActions::read).toList());
    }

    private Event connection(Section connect) {
        return new Event.Connect(
                names.station(connect.require("station", "seat1")),
                connect.find("program").map(Setting::bool).orElse(false));
    }
}
