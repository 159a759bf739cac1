package org.rollcall.tools.scenario;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;
import org.rollcall.tools.format.Json;

/** Writes a late event as the entry of {@code events} that {@link EventsReader} reads back. */
public final class EventsWriter {
    private final Scenario scenario;

    public EventsWriter(Scenario scenario) {
        this.scenario = scenario;
    }

    /** One line of JSON. */
    public String write(TimedEvent timed) {
        Map<String, @Nullable Object> entry = Json.object("at", Json.seconds(timed.atNanos()));
        entry.putAll(fieldsOf(timed.event()));
        entry.put("late", true);
        return Json.compact(entry);
    }

    private Map<String, @Nullable Object> fieldsOf(Event event) {
        if (event instanceof Event.Start start) {
            return Json.object("start", name(start.station()));
        } else if (event instanceof Event.Stop stop) {
            return Json.object("stop", name(stop.station()));
        } else if (event instanceof Event.SetMember set) {
            return Json.object(
                    set.member() ? "join" : "leave", List.of(name(set.station()), scenario.groupName(set.group())));
        } else if (event instanceof Event.Move move) {
            return Json.object("move", List.of(name(move.station()), coordinates(move.position())));
        } else if (event instanceof Event.SetLoss set) {
            return Json.object("set", Json.object(ChannelChanges.keyOf(set.kind()), set.chance()));
        } else if (event instanceof Event.SetBursts set) {
            return Json.object("set", Json.object("channel.bursts", fieldsOf(set.bursts())));
        } else if (event instanceof Event.SetLink set) {
            return Json.object("set", Json.object("channel.links", List.of(fieldsOf(set.link()))));
        } else if (event instanceof Event.Inject inject) {
            return Json.object("inject", fieldsOf(inject));
        } else if (event instanceof Event.Turn turn) {
            List<?> actions = turn.actions().stream().map(ProgramActions::write).toList();
            return Json.object("turn", Json.object("station", name(turn.station()), "actions", actions));
        } else if (event instanceof Event.Connect connect) {
            return Json.object(
                    "connect", Json.object("station", name(connect.station()), "program", connect.hasProgram()));
        } else if (event instanceof Event.Hang hang) {
            return Json.object("hang", name(hang.station()));
        } else if (event instanceof Event.Disconnect disconnect) {
            return Json.object("disconnect", name(disconnect.station()));
        } else if (event instanceof Event.End) {
            return Json.object("end", true);
        }
        throw new IllegalStateException("nothing writes " + event);
    }

    public Map<String, @Nullable Object> fieldsOf(Propagation.Link link) {
        return Json.object("from", name(link.from()), "to", name(link.to()), "loss", link.loss());
    }

    private Map<String, @Nullable Object> fieldsOf(Event.Inject inject) {
        Position place = inject.injection().place();
        return Json.object(
                "from",
                place == null ? name(inject.injection().station()) : coordinates(place),
                "frame",
                JsonTrees.toObject(JsonTrees.parse(inject.fields(), line -> "frame"), Map.of()));
    }

    private static Object fieldsOf(ErrorRates.@Nullable Bursts bursts) {
        return bursts == null
                ? "none"
                : Json.object(
                        "good", Json.seconds(bursts.goodNanos()),
                        "bad", Json.seconds(bursts.badNanos()),
                        "good-loss", bursts.goodLoss(),
                        "bad-loss", bursts.badLoss());
    }

    private static List<Double> coordinates(Position place) {
        return Double.isNaN(place.z()) ? List.of(place.x(), place.y()) : List.of(place.x(), place.y(), place.z());
    }

    private String name(int station) {
        return scenario.stations().get(station).name();
    }
}
