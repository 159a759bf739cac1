package org.rollcall.sim.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Scenario;

/** How long a frame is on its way after its MAC has let go of it. On timed radios that is no time at all. */
final class Transit {

    /** No frame takes longer, but for its last wait for the channel. */
    final long longestNanos;

    /** What a frame takes at most on a channel that its sender has to itself, less its own airtime. */
    private final long usualNanos;

    /** The longest that a message has arrived after its outcome, which grows with the load. */
    private long seenNanos;

    Transit(Scenario scenario) {
        List<PacketCard> cards = scenario.stations().stream()
                .map(station -> station.card().packet())
                .filter(Objects::nonNull)
                .toList();
        long bothWaysNanos = 2 * longest(cards, PacketCard::longestDelayNanos);
        longestNanos = bothWaysNanos + longest(cards, PacketCard::longestWaitNanos);
        usualNanos = bothWaysNanos + longest(cards, PacketCard::airtimeLimitNanos);
    }

    void onDelivered(MessageHistory message, long nowNanos) {
        if (message.state == MessageReport.State.FINISHED) {
            seenNanos = Math.max(seenNanos, nowNanos - message.endNanos);
        }
    }

    /** By when a finished message should have arrived, if it was to arrive at all. */
    long arrivalNanos(MessageHistory message) {
        return message.endNanos + (usualNanos > 0 && message.isOnlySent() ? usualNanos : 0);
    }

    /** Whether a scenario's message that some member lacks may still be in the radios when the run ends. */
    boolean mayHold(MessageHistory message, long endNanos) {
        return usualNanos > 0
                && endNanos - message.endNanos <= usualNanos + seenNanos
                && message.source != null
                && message.isOnlySent()
                && !Arrays.stream(message.audience).allMatch(message::hasReached);
    }

    private static long longest(List<PacketCard> cards, ToLongFunction<PacketCard> time) {
        return cards.stream().mapToLong(time).max().orElse(0);
    }
}
