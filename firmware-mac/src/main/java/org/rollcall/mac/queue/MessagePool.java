package org.rollcall.mac.queue;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.support.Platform;

/** The station's places for messages. Every queue takes from here, so that none needs memory of its own. */
public final class MessagePool {
    /** Null between peers, where every message goes straight into its queue. */
    @Nullable
    Router router;

    private final Platform platform;
    private final Neighbors neighbors;
    private final SequenceNumbers numbers;
    private final int capacity;

    /** The places that are still to be made. */
    private int unmade;

    private @Nullable QueuedMessage free;
    private int queued;

    /** Each category has the whole of the station's limit, so that one's backlog gets no other refused. */
    private final int limit;

    private final int[] queuedByCategory = new int[Category.COUNT];

    public MessagePool(Platform platform, Neighbors neighbors, SequenceNumbers numbers) {
        this.platform = platform;
        this.neighbors = neighbors;
        this.numbers = numbers;
        limit = platform.config.queueCapacity;
        capacity = platform.maxMessages;
        // One to spare, so that a full station can take a new message while an outcome is being read.
        unmade = capacity + 1;
        while (unmade > 0 && !platform.config.allocatesOnDemand()) {
            makePlace();
        }
    }

    /** The place that the next message is written into, or null if the station is full. It stays free until taken. */
    @Nullable
    QueuedMessage vacancy(int category) {
        boolean isFull = router != null ? router.isFull(category) : queuedByCategory[category] == limit;
        if (queued == capacity || isFull) {
            return null;
        }
        if (free == null && unmade > 0) {
            makePlace();
        }
        return free;
    }

    /** The places that are free follow it. */
    @Nullable
    QueuedMessage firstFree() {
        return free;
    }

    void take(QueuedMessage vacancy) {
        free = vacancy.next;
        queued++;
        queuedByCategory[vacancy.category]++;
    }

    /** A message has left its queue. Its place is in use until {@link #recycle}, but no longer counts. */
    void onEnded(QueuedMessage message) {
        queued--;
        queuedByCategory[message.category]--;
    }

    void recycle(QueuedMessage message) {
        message.roll.clear();
        message.sender = null;

        message.next = free;
        free = message;
    }

    private void makePlace() {
        QueuedMessage place = new QueuedMessage(platform, neighbors, numbers);
        if (router != null) {
            router.adopt(place);
        }
        unmade--;
        recycle(place);
    }
}
