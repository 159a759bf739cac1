package org.rollcall.sim.medium;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.hal.Clock;
import org.rollcall.sim.physics.FaintPowers;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Space;

/** The other frames that are on the air during one frame. Their times are those at their senders. */
final class Overlaps {
    /** The start of a frame that was there first. */
    static final long FROM_THE_START = -1;

    /** What is kept of a frame, whose {@link Transmission} may be used again before the frames that it overlaps end. */
    record Source(int sender, Position place, long endNanos) {}

    private record Change(long nanos, Source rival, boolean starts) {}

    final Source source;

    /** The sum of the faint signals at the sender, as the frame starts. It stands for the faint energy at its listeners. */
    double faintAtSender;

    /** The part of that which comes from distant senders, and so is much the same at every listener until the frame ends. */
    double distant;

    private final Space space;
    private final FaintPowers powers;

    /** In the order of time. None is ever put before the present, so a listener's place in the list holds. */
    private final List<Change> changes = new ArrayList<>();

    Overlaps(Source source, Space space, FaintPowers powers) {
        this.source = source;
        this.space = space;
        this.powers = powers;
    }

    void add(Source rival, long startNanos) {
        insert(new Change(startNanos, rival, true));
        if (rival.endNanos() < source.endNanos()) {
            insert(new Change(rival.endNanos(), rival, false));
        }
    }

    /** The sum at a station that the frame reaches now. */
    Sum sumAt(int listener, long nowNanos) {
        Sum sum = new Sum(listener, space.positionOf(listener, nowNanos));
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
            Source rival = change.rival();
            double power =
                    rival.sender() == listener ? 0 : powers.milliwatts(rival.sender(), rival.place(), listener, place);
            milliwatts += change.starts() ? power : -power;
            return power > 0;
        }
    }
}
