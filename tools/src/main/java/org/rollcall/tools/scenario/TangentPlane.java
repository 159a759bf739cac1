package org.rollcall.tools.scenario;

import org.rollcall.sim.physics.Position;

/**
 * A flat map that touches the WGS 84 ellipsoid at one place, with x to the east and y to the north. Within 100 km of
 * that place, its distances are true to about one part in 10,000.
 */
final class TangentPlane {
    private static final double EQUATOR_RADIUS_METRES = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 6.694_379_990_14e-3;

    private final double latitudeRadians;
    private final double longitudeDegrees;
    private final Position origin;

    TangentPlane(double latitudeDegrees, double longitudeDegrees) {
        latitudeRadians = StrictMath.toRadians(latitudeDegrees);
        this.longitudeDegrees = longitudeDegrees;
        origin = fromEarthsCentre(latitudeDegrees, longitudeDegrees);
    }

    Position positionOf(double latitude, double longitude, double height) {
        Position place = fromEarthsCentre(latitude, longitude);
        double north = (place.z() - origin.z()) * StrictMath.cos(latitudeRadians)
                - (place.x() - origin.x()) * StrictMath.sin(latitudeRadians);
        return new Position(place.y(), north, height);
    }

    /** In a straight line from where it touches. */
    double metresTo(double latitude, double longitude) {
        return origin.distanceTo(fromEarthsCentre(latitude, longitude));
    }

    /** With z to the north pole, and x in the plane's own meridian. */
    private Position fromEarthsCentre(double latitude, double longitude) {
        double sine = StrictMath.sin(StrictMath.toRadians(latitude));
        double radius = EQUATOR_RADIUS_METRES / StrictMath.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
        double fromAxis = radius * StrictMath.cos(StrictMath.toRadians(latitude));
        double east = StrictMath.toRadians(longitude - longitudeDegrees);
        return new Position(
                fromAxis * StrictMath.cos(east),
                fromAxis * StrictMath.sin(east),
                radius * (1 - ECCENTRICITY_SQUARED) * sine);
    }
}
