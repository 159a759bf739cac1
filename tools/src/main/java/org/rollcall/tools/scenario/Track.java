package org.rollcall.tools.scenario;

import java.util.List;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;

/**
 * Where a station starts, how it goes on, and when it is on the air.
 *
 * @param switchNanos when it goes off the air and on again, by turns. One that enters late goes off at 0.
 */
record Track(Position start, Movement movement, List<Long> switchNanos) {
    /** Always on the air. */
    Track(Position start, Movement movement) {
        this(start, movement, List.of());
    }

    boolean isOnAirBefore(long nanos) {
        return switchNanos.isEmpty()
                || switchNanos.get(0) > 0
                || (switchNanos.size() > 1 && switchNanos.get(1) < nanos);
    }
}
