package org.rollcall.tools.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;

/** Reads {@code stations[].move}. */
final class MoveReader {
    /** Gives a track to one of the entry's stations, which would otherwise stand at this place. */
    interface Rule {
        Track track(int index, Position place);
    }

    private final SideFiles files;
    private final PositionReader positions;
    private final Consumer<String> warnings;

    /** By the movement file, and the activity file if there is one. */
    private final Map<List<Path>, TraceFollowers> traces = new LinkedHashMap<>();

    MoveReader(SideFiles files, PositionReader positions, Consumer<String> warnings) {
        this.files = files;
        this.positions = positions;
        this.warnings = warnings;
    }

    Rule read(Section entry, int count) {
        Optional<Setting> given = entry.find("move").filter(setting -> !setting.is("still", "none", "off", "false"));
        if (given.isEmpty()) {
            return all(Movement.STILL);
        }
        if (given.get().is("external")) {
            return all(new Movement.External());
        }
        if (!given.get().isMapping()) {
            throw given.get()
                    .error(
                            "write {model: random-waypoint, area: [500, 500], speed: 2 m/s}, {waypoints: [{at: 10 s, to: [100, 0]}]}, {file: FILE} or external");
        }
        Section move = given.get()
                .section("model", "area", "corner", "speed", "pause", "waypoints", "file", "node", "begin", "activity");
        List<String> ways = Stream.of("model", "waypoints", "file")
                .filter(key -> move.find(key).isPresent())
                .toList();
        if (ways.size() != 1) {
            throw given.get().error("give exactly one of `model: random-waypoint`, `waypoints` and `file`");
        }
        if (!ways.contains("model")) {
            move.warnUnused(warnings, "without `model`", "area", "corner", "speed", "pause");
        }
        if (ways.contains("file")) {
            entry.warnUnused(warnings, "where a movement file gives the places", "at", "place");
            return trace(move, count);
        }
        move.warnUnused(warnings, "without `file`", "node", "begin", "activity");
        return ways.contains("model") ? wander(move, entry) : path(move.items("waypoints"));
    }

    /** Call it when all entries have been read. */
    void checkTraces(long durationNanos) {
        traces.values().forEach(trace -> trace.check(durationNanos, warnings));
    }

    private static Rule all(Movement movement) {
        return (index, place) -> new Track(place, movement);
    }

    private Rule trace(Section move, int count) {
        Setting name = move.require("file", "cars.tcl");
        boolean alwaysOn =
                move.find("activity").filter(setting -> setting.is("always")).isPresent();
        Path file = files.pathOf(name);
        Path activity = move.find("activity")
                .filter(setting -> !alwaysOn)
                .map(files::pathOf)
                .orElse(null);
        List<Track> tracks = traces.computeIfAbsent(
                        activity == null ? List.of(file) : List.of(file, activity),
                        paths -> new TraceFollowers(file, new MovementTrace(file, activity), name))
                .take(move, count, alwaysOn);
        return (index, place) -> tracks.get(index);
    }

    /** In a flat area with no height of its own, each station keeps to its height. */
    private Rule wander(Section move, Section entry) {
        move.require("model", "random-waypoint").choice("random-waypoint");
        boolean placedInArea =
                entry.find("place").filter(place -> place.is("random")).isPresent();
        Position corner = move.find("corner")
                .or(() -> entry.find("at").filter(at -> placedInArea))
                .map(positions::withOptionalHeight)
                .orElse(new Position(0, 0, Double.NaN));
        Position sides = PositionReader.area(
                move.find("area").or(() -> entry.find("area")).orElseGet(() -> move.require("area", "[500, 500]")));
        Setting speed = move.require("speed", "2 m/s");
        List<Setting> speeds = speed.items().size() == 1
                ? List.of(speed.items().get(0), speed.items().get(0))
                : speed.pair("[1, 20]");
        double slowest = speeds.get(0).number(Unit.SPEED, 0, 10_000, "0 to 10000 m/s");
        double fastest =
                speeds.get(1).number(Unit.SPEED, slowest, 10_000, "the lower speed first, and at most 10000 m/s");
        long pause = move.find("pause").map(Setting::nanos).orElse(0L);
        return fastest == 0
                ? all(Movement.STILL)
                : (index, place) -> {
                    Position low = corner.orElse(sides.z() == 0 ? place : Position.ORIGIN);
                    return new Track(place, new Movement.RandomWaypoint(low, low.plus(sides), slowest, fastest, pause));
                };
    }

    private Rule path(List<Setting> items) {
        List<Movement.Waypoint> path = new ArrayList<>();
        for (Setting item : items) {
            Movement.Waypoint next = waypoint(item);
            if (!path.isEmpty() && next.atNanos() < path.get(path.size() - 1).atNanos()) {
                throw item.error("it is earlier than the waypoint before it; list them in the order of time");
            }
            path.add(next);
        }
        Map<Double, Movement> byHeight = new HashMap<>();
        return (index, place) ->
                new Track(place, byHeight.computeIfAbsent(place.z(), height -> withHeights(path, place)));
    }

    /** A waypoint without a height has that of the place before it. */
    private static Movement withHeights(List<Movement.Waypoint> path, Position start) {
        List<Movement.Waypoint> whole = new ArrayList<>();
        Position last = start;
        for (Movement.Waypoint point : path) {
            last = point.position().orElse(last);
            whole.add(new Movement.Waypoint(point.atNanos(), last));
        }
        return new Movement.Path(List.copyOf(whole));
    }

    private Movement.Waypoint waypoint(Setting item) {
        if (item.isMapping()) {
            Section section = item.section("at", "to");
            return new Movement.Waypoint(
                    section.require("at", "10 s").nanos(),
                    positions.withOptionalHeight(section.require("to", "[100, 0]")));
        }
        List<Setting> parts = item.items();
        if (parts.size() != 3 && parts.size() != 4) {
            throw item.error("a waypoint has a time and a place; write {at: 10 s, to: [100, 0]} or [10 s, 100, 0]");
        }
        return new Movement.Waypoint(
                parts.get(0).nanos(), positions.withOptionalHeight(parts.subList(1, parts.size())));
    }
}
