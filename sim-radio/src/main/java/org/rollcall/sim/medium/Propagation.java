package org.rollcall.sim.medium;

import java.util.ArrayList;
import java.util.List;

/** A channel model: who reaches whom. */
public sealed interface Propagation {
    /** The most directed pairs of stations that may reach each other: some 3,000 stations in one cell. */
    int MAX_LINKS = 10_000_000;

    /** Each station's reach, in the order of the positions. */
    List<Reach> reaches(List<Position> positions);

    /** Whether more than {@link #MAX_LINKS} pairs reach each other. It is quick, and builds no table. */
    boolean isTooDense(List<Position> positions);

    /** Decodable up to one distance and sensed up to another, in metres. */
    record Disk(double range, double senseRange) implements Propagation {
        /** A station placed on the rim by sine and cosine is in range. */
        private static final double ROUNDING = 1 + 1e-12;

        @Override
        public List<Reach> reaches(List<Position> positions) {
            SpatialIndex index = new SpatialIndex(positions, senseRange * ROUNDING);
            List<Reach> reaches = new ArrayList<>(positions.size());
            for (int sender = 0; sender < positions.size(); sender++) {
                Position from = positions.get(sender);
                List<Reach.Link> links = new ArrayList<>();
                index.forEachNear(sender, listener -> {
                    Position to = positions.get(listener);
                    boolean decodable = from.distanceTo(to) <= range * ROUNDING;
                    links.add(new Reach.Link(listener, from.delayNanosTo(to), decodable, 0));
                });
                reaches.add(new Reach(links));
            }
            return reaches;
        }

        @Override
        public boolean isTooDense(List<Position> positions) {
            if ((long) positions.size() * (positions.size() - 1) <= MAX_LINKS) {
                return false;
            }
            SpatialIndex index = new SpatialIndex(positions, senseRange * ROUNDING);
            long links = 0;
            for (int sender = 0; sender < positions.size() && links <= MAX_LINKS; sender++) {
                links += index.forEachNear(sender, listener -> {});
            }
            return links > MAX_LINKS;
        }
    }

    /** One direction between two stations, by their indexes. */
    record Link(int from, int to, double loss) {}

    /** A directed table. Positions still give the delays. */
    record Links(List<Link> links) implements Propagation {
        @Override
        public List<Reach> reaches(List<Position> positions) {
            List<List<Reach.Link>> bySender = new ArrayList<>();
            positions.forEach(position -> bySender.add(new ArrayList<>()));
            for (Link link : links) {
                int delayNanos = positions.get(link.from()).delayNanosTo(positions.get(link.to()));
                bySender.get(link.from()).add(new Reach.Link(link.to(), delayNanos, true, link.loss()));
            }
            return bySender.stream().map(Reach::new).toList();
        }

        @Override
        public boolean isTooDense(List<Position> positions) {
            return links.size() > MAX_LINKS;
        }
    }
}
