package org.rollcall.sim.physics;

import io.netty.util.collection.LongObjectHashMap;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import org.rollcall.hal.Clock;
import org.rollcall.host.RandomStream;

/**
 * Finds the stations within one fixed distance of another, by looking in nine squares. The squares are a little larger than
 * that distance, so a station that moves needs filing again only when it may have strayed by the difference.
 */
final class SpatialIndex {
    private static final double SLACK_SHARE = 0.125;

    private record Filing(long dueNanos, int station) implements Comparable<Filing> {
        @Override
        public int compareTo(Filing other) {
            return Long.compare(dueNanos, other.dueNanos);
        }
    }

    final double distance;

    private final Trajectory[] places;
    private final double sideMetres;

    /** The first number in each is how many stations follow it. */
    private final LongObjectHashMap<int[]> squares = new LongObjectHashMap<>();

    private final long[] squareOfStation;
    private final int[] placeInSquare;

    /** By station: x and y when it was filed. They rule out most of a square without moving anybody. */
    private final double[] filedAt;

    private final PriorityQueue<Filing> filings = new PriorityQueue<>();

    SpatialIndex(Trajectory[] places, double distance, long nanos) {
        this.places = places;
        this.distance = distance;
        sideMetres = (1 + SLACK_SHARE) * distance;
        squareOfStation = new long[places.length];
        placeInSquare = new int[places.length];
        filedAt = new double[2 * places.length];
        for (int station = 0; station < places.length; station++) {
            file(station, nanos);
        }
    }

    /** Visits the others within the distance, in no fixed order. Each has been moved to this time, as has the station. */
    void forEachNear(int station, long nanos, IntConsumer visitor) {
        while (!filings.isEmpty() && filings.element().dueNanos() <= nanos) {
            refile(filings.remove().station(), nanos);
        }
        Trajectory home = places[station];
        home.moveTo(nanos);
        for (int i = 0; i < 9; i++) {
            int[] square = squares.get(squareAt(home, i % 3 - 1, i / 3 - 1));
            for (int at = 1; square != null && at <= square[0]; at++) {
                int other = square[at];
                if (other != station && isNear(home, other, nanos)) {
                    visitor.accept(other);
                }
            }
        }
    }

    private boolean isNear(Trajectory home, int other, long nanos) {
        double dx = filedAt[2 * other] - home.x;
        double dy = filedAt[2 * other + 1] - home.y;
        if (dx * dx + dy * dy > sideMetres * sideMetres) {
            return false;
        }
        places[other].moveTo(nanos);
        return home.distanceTo(places[other]) <= distance;
    }

    /** A station has strayed, or has been put somewhere else. */
    void refile(int station, long nanos) {
        int[] square = squares.get(squareOfStation[station]);
        int last = square[square[0]--];
        square[placeInSquare[station]] = last;
        placeInSquare[last] = placeInSquare[station];
        if (square[0] == 0) {
            squares.remove(squareOfStation[station]);
        }
        file(station, nanos);
    }

    private void file(int station, long nanos) {
        places[station].moveTo(nanos);
        long key = squareAt(places[station], 0, 0);
        int[] known = squares.get(key);
        int[] square = known == null ? new int[4] : known;
        if (square[0] + 1 == square.length) {
            square = Arrays.copyOf(square, 2 * square.length);
        }
        squares.put(key, square);
        square[++square[0]] = station;
        squareOfStation[station] = key;
        filedAt[2 * station] = places[station].x;
        filedAt[2 * station + 1] = places[station].y;
        placeInSquare[station] = square[0];
        long dueNanos = places[station].staysWithinUntil(SLACK_SHARE * distance, nanos);
        if (dueNanos != Clock.NEVER) {
            filings.add(new Filing(dueNanos, station));
        }
    }

    /** A hash, so two squares may share a key. That would only give more stations to measure. */
    private long squareAt(Trajectory place, int columnsOff, int rowsOff) {
        return RandomStream.derive(
                (long) Math.floor(place.x / sideMetres) + columnsOff,
                (long) Math.floor(place.y / sideMetres) + rowsOff);
    }
}
