package org.rollcall.sim.audit;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.rollcall.mac.frame.Frames;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Scenario;

/** How long a frame is on its way after its MAC has let go of it. On timed radios that is no time at all. */
final class Transit {

    /** The audit cannot follow a program's message through an access point, so it allows this long for the way. */
    private static final long RELAY_NANOS = 3_000_000_000L;

    /** No frame takes longer, but for its last wait for the channel. */
    final long longestNanos;

    /** About the most that a frame takes on a channel that its sender has to itself. */
    private final long usualNanos;

    /** The longest that a message has arrived after its outcome, which grows with the load. */
    private long seenNanos;

    Transit(Scenario scenario) {
        List<PacketCard> cards = scenario.stations().stream()
                .map(station -> station.card().packet())
                .filter(Objects::nonNull)
                .toList();
        longestNanos = scenario.live() && scenario.accessPoints().length > 0
                ? RELAY_NANOS
                : 2 * longest(cards, PacketCard::longestDelayNanos) + longest(cards, PacketCard::longestWaitNanos);
        int largestBytes =
                scenario.flows().stream().mapToInt(Flow::sizeBytes).max().orElse(0);
        int frameNanos = scenario.dataRate().airtimeNanos(largestBytes + Frames.DATA_OVERHEAD_BYTES);
        usualNanos = longest(cards, card -> card.airtimeLimitNanos() + card.jitterNanos() + frameNanos);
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

    /**
     * The scenario's messages that may still be in the radios when the run ends. If a member lacks one of a sender's last
     * messages, all of those are taken, since keeping just the ones that have arrived would flatter the sender.
     */
    List<MessageHistory> stillHeld(Collection<MessageHistory> ended, long endNanos) {
        List<MessageHistory> recent = ended.stream()
                .filter(message -> usualNanos > 0 && endNanos - message.endNanos <= Math.max(usualNanos, seenNanos))
                .filter(message -> message.source != null && message.isOnlySent())
                .toList();
        Set<Integer> senders = recent.stream()
                .filter(message -> !Arrays.stream(message.audience).allMatch(message::hasReached))
                .map(message -> message.origin.sender())
                .collect(Collectors.toSet());
        return recent.stream()
                .filter(message -> senders.contains(message.origin.sender()))
                .toList();
    }

    private static long longest(List<PacketCard> cards, ToLongFunction<PacketCard> time) {
        return cards.stream().mapToLong(time).max().orElse(0);
    }
}
