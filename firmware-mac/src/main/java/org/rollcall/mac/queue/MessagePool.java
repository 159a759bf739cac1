package org.rollcall.mac.queue;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.support.Platform;

/** The station's places for messages. Every queue takes from here, so that none needs memory of its own. */
public final class MessagePool {
    /** Null between peers, where every message goes straight into its queue. */
    @Nullable
    Router router;

    private final int capacity;
    private @Nullable QueuedMessage free;
    private int queued;

    public MessagePool(Platform platform, Neighbors neighbors, SequenceNumbers numbers) {
        capacity = platform.maxMessages;
        // One to spare, so that a full station can take a new message while an outcome is being read.
        for (int i = 0; i <= capacity; i++) {
            recycle(new QueuedMessage(platform, neighbors, numbers));
        }
    }

    /** The place that the next message is written into, or null if the station is full. It stays free until taken. */
    @Nullable
    QueuedMessage vacancy() {
        return queued == capacity || (router != null && router.isFull()) ? null : free;
    }

    void take(QueuedMessage vacancy) {
        free = vacancy.next;
        queued++;
    }

    /** A message has left its queue. Its place is in use until {@link #recycle}, but no longer counts. */
    void onEnded() {
        queued--;
    }

    void recycle(QueuedMessage message) {
        message.roll.clear();
        message.sender = null;

        message.next = free;
        free = message;
    }
}
