package org.rollcall.sim.medium;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.hal.Clock;
import org.rollcall.sim.physics.Position;

/** The other frames that are on the air during one frame. Their times are those at their senders. */
final class Overlaps {
    /** What is kept of a frame, whose {@link Transmission} may be used again before the frames that it overlaps end. */
    record Source(int sender, Position place, long startNanos, long endNanos, int subchannel, boolean isInjected) {}

    private record Change(long nanos, Source rival, boolean starts) {}

    final Source source;

    /** The sum of the faint signals at the sender, as the frame starts. It stands for the faint energy at its listeners. */
    double faintAtSender;

    /** The part of that which comes from distant senders, and so is much the same at every listener until the frame ends. */
    double distant;

    private final FaintAir air;

    /** In the order of time. None is ever put before the present, so a listener's place in the list holds. */
    private final List<Change> changes = new ArrayList<>();

    Overlaps(Source source, FaintAir air) {
        this.source = source;
        this.air = air;
    }

    void add(Source rival) {
        insert(new Change(rival.startNanos(), rival, true));
        if (rival.endNanos() < source.endNanos()) {
            insert(new Change(rival.endNanos(), rival, false));
        }
    }

    /** The sum at a station that the frame reaches now. */
    Sum sumAt(int listener, long nowNanos) {
        Sum sum = new Sum(listener, air.space.positionOf(listener, nowNanos));
        while (sum.nextNanos() < nowNanos) {
            sum.takeNext();
        }
        return sum;
    }

    private void insert(Change change) {
        int at = changes.size();
        while (at > 0 && changes.get(at - 1).nanos() > change.nanos()) {
            at--;
        }
        changes.add(at, change);
    }

    /** The faint interference at one listener, which takes in the changes one by one. */
    final class Sum {
        private final int listener;
        private final Position place;
        private double milliwatts = distant;
        private int next;

        private Sum(int listener, Position place) {
            this.listener = listener;
            this.place = place;
        }

        double milliwatts() {
            // Rounding may leave a trace of what has come and gone.
            return Math.max(distant, milliwatts);
        }

        long nextNanos() {
            return next < changes.size() ? changes.get(next).nanos() : Clock.NEVER;
        }

        /** Returns whether the sum has changed. A signal that is not faint here comes by its own edges. */
        boolean takeNext() {
            Change change = changes.get(next++);
            double power = air.milliwatts(change.rival(), listener, place);
            milliwatts += change.starts() ? power : -power;
            return power > 0;
        }
    }
}
