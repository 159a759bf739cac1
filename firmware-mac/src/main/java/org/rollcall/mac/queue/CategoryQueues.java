package org.rollcall.mac.queue;

import static java.util.Objects.requireNonNull;

import org.rollcall.mac.frame.Category;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.neighbor.Gaps;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.support.Platform;

/**
 * Sorts the messages of a station that runs EDCA. Those that go as QoS data to one station at a time have a queue for each
 * category. The rest share the common queue, since a group protocol is one machine with one run of sequence numbers. There a
 * message overtakes the backlog of other categories by weighted fair queueing: each gets twice the share of the one below it.
 */
public final class CategoryQueues {
    private final Platform platform;
    private final MessageQueue common;
    private final StreamQueue[] streamed = new StreamQueue[Category.COUNT];

    // By category: how many of its messages are in the common queue, and the order of the newest.
    private final int[] commonCounts = new int[Category.COUNT];
    private final long[] lastOrders = new long[Category.COUNT];

    private boolean streamsUnicast;
    private boolean streamsGroups;
    private long streamedCount;

    /** From now on, it sorts what the common queue accepts. */
    public CategoryQueues(Platform platform, MessageQueue common) {
        this.platform = platform;
        this.common = common;
        common.categories = this;
        for (int category = 0; category < streamed.length; category++) {
            streamed[category] = new StreamQueue(common, common.newSibling());
        }
    }

    /** Says which kinds of message may leave the common queue. For start only. */
    public void stream(boolean unicast, boolean reliableGroups) {
        // 802.11 allows no fragments in an A-MPDU.
        streamsUnicast = unicast && platform.config.fragmentThresholdBytes == StationConfig.OFF;
        streamsGroups = reliableGroups;
    }

    public StreamQueue of(int category) {
        return streamed[category];
    }

    /** The queue in which a message is to wait. A station that is sent data at a legacy rate may know no QoS. */
    public MessageQueue queueFor(QueuedMessage message) {
        boolean isStreamed = message.slot == Neighbors.UNICAST_SLOT
                ? streamsUnicast && !platform.dataRate(message.destination).isLegacy()
                : streamsGroups && message.reliable;
        return isStreamed ? streamed[message.category].queue : common;
    }

    /** The most urgent category in the common queue, which contends as that, or else best effort. */
    public int commonCategory() {
        for (int rank = Category.COUNT - 1; rank >= 0; rank--) {
            if (commonCounts[Category.ofRank(rank)] > 0) {
                return Category.ofRank(rank);
            }
        }
        return Category.BEST_EFFORT;
    }

    /** It changes whenever a message joins one of the categories' own queues. */
    public long streamedCount() {
        return streamedCount;
    }

    void waitFor(Gaps gaps) {
        for (StreamQueue each : streamed) {
            each.queue.lists.waitFor(gaps);
        }
    }

    void stop() {
        for (StreamQueue each : streamed) {
            each.queue.endAll();
        }
    }

    void onAppended(QueuedMessage message) {
        message.isStreamed = message.queue != common;
        if (message.isStreamed) {
            message.order = ++streamedCount;
        } else {
            commonCounts[message.category]++;
            placeFairly(message);
        }
    }

    void onUnlinked(QueuedMessage message) {
        commonCounts[message.category] -= message.isStreamed ? 0 : 1;
    }

    /** Moves the newest message up, but never past one that has been given to a sender. */
    private void placeFairly(QueuedMessage message) {
        QueuedMessage ahead = message.previous;
        long present = 0;
        if (ahead != null) {
            present = requireNonNull(common.oldest()).order;
        } else {
            for (long last : lastOrders) {
                present = Math.max(present, last);
            }
        }
        int category = message.category;
        message.order = Math.max(present, lastOrders[category]) + (1 << (Category.COUNT - 1 - Category.rank(category)));
        lastOrders[category] = message.order;
        while (ahead != null && ahead.sender == null && ahead.order > message.order) {
            ahead = ahead.previous;
        }
        common.moveBehind(message, ahead);
    }
}
