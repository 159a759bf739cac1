package org.rollcall.tools.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.physics.Position;

/** Reads the positions of one scenario, in metres or in degrees. The first that is given in degrees is at x = y = 0. */
final class PositionReader {
    static final List<String> LATITUDE = List.of("latitude", "lat");
    static final List<String> LONGITUDE = List.of("longitude", "lon", "long", "lng");
    static final List<String> HEIGHT = List.of("z", "height", "altitude", "alt", "elevation");

    /** Room for any map grid, with its zone's number in front. */
    static final double MAX_COORDINATE_METRES = 1e8;

    static final double MAX_LENGTH_METRES = 1e6;

    private final DegreeCheck degrees = new DegreeCheck();

    private @Nullable TangentPlane plane;

    /** On the ground, unless it has a height. */
    Position point(Setting at) {
        return withOptionalHeight(at).orElse(Position.ORIGIN);
    }

    /** Its height is not a number if none is given. */
    Position withOptionalHeight(Setting at) {
        if (at.isMapping()) {
            Section place = at.section("latitude", "longitude", "height");
            return onEarth(
                    place.require("latitude", "52.5"),
                    place.require("longitude", "13.4"),
                    place.find("height").map(PositionReader::height).orElse(Double.NaN));
        }
        return withOptionalHeight(twoOrThree(at, "[100, 0] or, with a height, [100, 0, 30]"));
    }

    Position withOptionalHeight(List<Setting> parts) {
        return inMetres(parts.get(0), parts.get(1), parts.size() == 3 ? height(parts.get(2)) : Double.NaN, degrees);
    }

    Position onEarth(Setting latitude, Setting longitude, double z) {
        double north = latitude.number(Unit.LATITUDE, -90, 90, "-90 to 90 degrees");
        double east = longitude.number(Unit.LONGITUDE, -180, 360, "-180 to 180 degrees");
        if (plane == null) {
            plane = new TangentPlane(north, east);
        }
        if (plane.metresTo(north, east) > MAX_LENGTH_METRES) {
            throw latitude.error(
                    "this is more than 1000 km from the first place that is given in degrees; check that latitude and longitude are not swapped");
        }
        return plane.positionOf(north, east, z);
    }

    /** Call it when all have been read. */
    void requireMetres(Setting stations) {
        degrees.requireMetres(
                stations.tree().place(),
                "write {latitude: 52.5, longitude: 13.4}, or put `m` after a number if they are metres");
    }

    static Position inMetres(Setting x, Setting y, double z, DegreeCheck degrees) {
        Position position = new Position(coordinate(x), coordinate(y), z);
        if (Stream.of(x, y)
                .noneMatch(number ->
                        Character.isLetter(number.text().charAt(number.text().length() - 1)))) {
            degrees.add(position.x(), position.y());
        }
        return position;
    }

    /** The sides of a rectangle or a box, as its far corner. */
    static Position area(Setting area) {
        List<Setting> sides = twoOrThree(area, "[500, 500] or, with a height, [500, 500, 100]");
        return new Position(length(sides.get(0)), length(sides.get(1)), sides.size() == 3 ? length(sides.get(2)) : 0);
    }

    static double height(Setting setting) {
        return setting.number(Unit.DISTANCE, -MAX_LENGTH_METRES, MAX_LENGTH_METRES, "-1000 km to 1000 km");
    }

    static double length(Setting setting) {
        return setting.number(Unit.DISTANCE, 0, MAX_LENGTH_METRES, "0 to 1000 km");
    }

    private static double coordinate(Setting setting) {
        return setting.number(Unit.DISTANCE, -MAX_COORDINATE_METRES, MAX_COORDINATE_METRES, "-1e8 m to 1e8 m");
    }

    private static List<Setting> twoOrThree(Setting list, String example) {
        return Optional.of(list.items())
                .filter(items -> items.size() == 2 || items.size() == 3)
                .orElseThrow(() -> list.error(
                        "expected a list of two or three, such as " + example + "; write decimals with a point"));
    }
}
