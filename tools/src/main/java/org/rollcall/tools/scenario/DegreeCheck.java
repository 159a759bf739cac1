package org.rollcall.tools.scenario;

import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;

/** Notices longitudes and latitudes that were given as x and y. Read as metres, they put everything within a hand's breadth. */
final class DegreeCheck {
    private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();

    private boolean hasFractions;
    private boolean finerThanCentimetres;

    /** Takes a place whose numbers had no unit. */
    void add(double x, double y) {
        xs.accept(x);
        ys.accept(y);
        hasFractions |= x != Math.rint(x) && y != Math.rint(y);
        finerThanCentimetres |= isFine(x) || isFine(y);
    }

    void requireMetres(String place, String mend) {
        double spread = spread();
        double farthest = Stream.of(xs, ys)
                .mapToDouble(axis -> Math.abs(axis.getAverage()))
                .max()
                .orElse(0);
        if (spread > 0 && spread < (finerThanCentimetres ? 1 : 0.095) && farthest > 2 && farthest <= 180) {
            throw new BadInput(place
                    + ": x and y look like degrees of longitude and latitude: as metres, all the places are less than 1 m apart; "
                    + mend);
        }
    }

    /** A region's worth of degrees is a few metres far from the origin, where a room's plan would hardly put them. */
    boolean mayBeDegrees() {
        double spread = spread();
        return hasFractions
                && spread < 20
                && Stream.of(xs, ys).allMatch(axis -> Math.abs(axis.getAverage()) <= 180)
                && Stream.of(xs, ys).anyMatch(axis -> Math.abs(axis.getAverage()) > 3 * spread + 10)
                && xs.getMax() > xs.getMin()
                && ys.getMax() > ys.getMin();
    }

    private double spread() {
        return Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    }

    private static boolean isFine(double metres) {
        return Math.abs(100 * metres - Math.rint(100 * metres)) > 1e-6;
    }
}
