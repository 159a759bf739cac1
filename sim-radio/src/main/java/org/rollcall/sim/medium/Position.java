package org.rollcall.sim.medium;

/** A place on the plane, in metres. */
public record Position(double x, double y) {
    public static final Position ORIGIN = new Position(0, 0);

    private static final double METRES_A_NANOSECOND = 0.299_792_458;

    public double distanceTo(Position other) {
        double dx = x - other.x;
        double dy = y - other.y;
        return StrictMath.sqrt(dx * dx + dy * dy);
    }

    int delayNanosTo(Position other) {
        return (int) Math.round(distanceTo(other) / METRES_A_NANOSECOND);
    }
}
