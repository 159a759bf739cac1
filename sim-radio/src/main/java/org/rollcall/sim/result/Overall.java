package org.rollcall.sim.result;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The deliveries that the user asked for, and what became of them. Those made and those missing add up to them.
 *
 * @param underWay deliveries left out of {@code asked}: of a saturated flow's standing queue, or of messages just offered
 * @param messages the messages behind {@code asked}
 * @param toAll how many of those reached every member that they were for
 */
public record Overall(
        long asked,
        long made,
        Map<Shortfall, Long> shortfall,
        Map<LostBy, Long> lostBy,
        long underWay,
        long messages,
        long toAll) {

    public @Nullable Double ratio() {
        return asked == 0 ? null : (double) made / (double) asked;
    }

    public long missing(Shortfall cause) {
        return shortfall.getOrDefault(cause, 0L);
    }
}
