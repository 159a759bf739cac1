package org.rollcall.tools.scenario;

import java.util.List;
import java.util.function.Consumer;
import org.rollcall.host.RandomStream;
import org.rollcall.sim.physics.Position;

/** Reads where the stations of one entry stand. */
final class Placement {
    /** Gives a position to one of the entry's stations. */
    interface Rule {
        Position place(int index, RandomStream random);
    }

    private Placement() {}

    static Rule read(Section entry, int count, PositionReader positions, Consumer<String> warnings) {
        Position at = entry.find("at").map(positions::point).orElse(Position.ORIGIN);
        String place = entry.find("place")
                .map(setting -> setting.choice("circle", "disk", "grid", "random"))
                .orElse("");
        String needed = switch (place) {
            case "circle", "disk" -> "radius";
            case "grid" -> "spacing";
            case "random" -> "area";
            default -> "";
        };
        for (String key : List.of("radius", "spacing", "area")) {
            if (!key.equals(needed)) {
                entry.warnUnused(warnings, place.isEmpty() ? "without `place`" : "with `place: " + place + "`", key);
            }
        }
        Rule offset = switch (place) {
            case "circle" -> circle(PositionReader.length(entry.require(needed, "20 m")), count);
            case "disk" -> disk(PositionReader.length(entry.require(needed, "20 m")));
            case "grid" -> grid(entry.require(needed, "100 m"), count);
            case "random" -> area(entry.require(needed, "[500, 500]"));
            default -> (index, random) -> Position.ORIGIN;
        };
        return (index, random) -> at.plus(offset.place(index, random));
    }

    private static Rule circle(double radius, int count) {
        return (index, random) -> polar(radius, (double) index / count);
    }

    private static Rule disk(double radius) {
        return (index, random) -> polar(radius * StrictMath.sqrt(random.nextDouble()), random.nextDouble());
    }

    private static Rule grid(Setting spacingSetting, int count) {
        int columns = (int) Math.ceil(StrictMath.sqrt(count));
        double spacing = PositionReader.length(spacingSetting);
        if (spacing * (columns - 1) > PositionReader.MAX_LENGTH_METRES) {
            throw spacingSetting.error("the grid would be more than 1000 km wide; use a smaller spacing");
        }
        return (index, random) -> {
            int row = index / columns;
            return new Position(spacing * (index % columns), spacing * row);
        };
    }

    private static Rule area(Setting area) {
        Position sides = PositionReader.area(area);
        return (index, random) -> new Position(
                sides.x() * random.nextDouble(), sides.y() * random.nextDouble(), sides.z() * random.nextDouble());
    }

    private static Position polar(double radius, double turns) {
        double angle = 2 * Math.PI * turns;
        return new Position(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
    }
}
