package org.rollcall.sim.physics;

/** A place in metres, where z is the height. */
public record Position(double x, double y, double z) {
    public static final Position ORIGIN = new Position(0, 0);

    /** On the ground. */
    public Position(double x, double y) {
        this(x, y, 0);
    }

    public double distanceTo(Position other) {
        return length(x - other.x, y - other.y, z - other.z);
    }

    public double squareDistanceTo(Position other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        return dx * dx + dy * dy + dz * dz;
    }

    public Position plus(Position offset) {
        return new Position(x + offset.x, y + offset.y, z + offset.z);
    }

    /** The place that is this share of the way to another. */
    public Position toward(Position other, double share) {
        return new Position(x + share * (other.x - x), y + share * (other.y - y), z + share * (other.z - z));
    }

    /** With the other's coordinate in place of each that is not a number, and so was not given. */
    public Position orElse(Position other) {
        return new Position(
                Double.isNaN(x) ? other.x : x, Double.isNaN(y) ? other.y : y, Double.isNaN(z) ? other.z : z);
    }

    static double length(double dx, double dy, double dz) {
        return StrictMath.sqrt(dx * dx + dy * dy + dz * dz);
    }
}
