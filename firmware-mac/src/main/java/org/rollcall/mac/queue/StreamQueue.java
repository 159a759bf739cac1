package org.rollcall.mac.queue;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.link.AccessListener;

/**
 * One category's messages that go as QoS data to one station at a time, oldest first. Their sender picks from all of them.
 * It is not told when one expires, so it asks {@link QueuedMessage#isStreamedAs} before it uses one that it kept.
 */
public final class StreamQueue {
    final MessageQueue queue;
    private final MessageQueue common;

    StreamQueue(MessageQueue common, MessageQueue queue) {
        this.common = common;
        this.queue = queue;
    }

    /** Charges accesses and data frames to its messages. */
    public AccessListener listener() {
        return queue;
    }

    public boolean isEmpty() {
        return queue.oldest() == null;
    }

    /** The message behind another, or with null the oldest. One that still waits for its members ends the line. */
    public @Nullable QueuedMessage after(@Nullable QueuedMessage message) {
        QueuedMessage next = message == null ? queue.oldest() : message.next;
        while (next != null && queue.prepare(next) && next.isServed()) {
            // It has nobody to ask, so it goes once to the whole group.
            QueuedMessage behind = next.next;
            queue.unlink(next);
            common.enter(next);
            next = behind;
        }
        return next != null && next.isListed() ? next : null;
    }

    /** Does what is due. An exchange under way is never cut short by a lifetime. */
    public void run(long nowNanos, boolean isExchanging) {
        if (queue.earliestListNanos() <= nowNanos) {
            queue.listDue(nowNanos);
        }
        if (!isExchanging && queue.earliestDeadlineNanos() <= nowNanos) {
            queue.expire(nowNanos);
        }
    }

    /** When {@link #run} is next needed. */
    public long deadlineNanos(boolean isExchanging) {
        return Math.min(queue.earliestListNanos(), isExchanging ? Clock.NEVER : queue.earliestDeadlineNanos());
    }
}
