package org.rollcall.mac.queue;

import org.rollcall.hal.Clock;
import org.rollcall.mac.link.Link;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Sender;

/**
 * Gives messages to the three senders, and takes back those that have expired. A message is served when it is the
 * oldest; only a protocol with a window gets its later messages early.
 */
public final class Dispatcher {
    private final MessageQueue queue;
    private final SequenceNumbers numbers;
    private final Link link;
    private final Sender unicast;
    private final Sender plain;
    private final Sender reliable;
    private final SequenceReset reset;

    public Dispatcher(
            MessageQueue queue,
            SequenceNumbers numbers,
            Link link,
            Mac mac,
            Sender unicast,
            Sender plain,
            Sender reliable) {
        this.queue = queue;
        this.numbers = numbers;
        this.link = link;
        this.unicast = unicast;
        this.plain = plain;
        this.reliable = reliable;
        reset = new SequenceReset(numbers, this, mac);
    }

    /** When {@link #run} is next needed. */
    public long deadlineNanos() {
        return Math.min(expiryNanos(), queue.earliestListNanos());
    }

    /** An exchange under way is never cut short by a lifetime. */
    private long expiryNanos() {
        return link.isInUse() ? Clock.NEVER : queue.earliestDeadlineNanos();
    }

    public void run(long nowNanos) {
        if (queue.earliestListNanos() <= nowNanos) {
            queue.listDue(nowNanos);
        }
        if (expiryNanos() <= nowNanos) {
            QueuedMessage oldest = queue.oldest();
            // For unicast, the standard leaves the window to the station's retry counts.
            if (oldest != null && oldest.deadlineNanos <= nowNanos && oldest.slot != Neighbors.UNICAST_SLOT) {
                link.forgetFailures();
            }
            queue.expire(nowNanos);
        }
        while (queue.takeChanged()) {
            QueuedMessage oldest = queue.oldest();
            if (oldest != null && oldest.sender == null && queue.prepare(oldest)) {
                start(oldest);
            }
            if (reliable.window() > 1) {
                fillWindow();
            }
        }
    }

    /** Numbers a message and gives it to its sender. */
    void handOver(QueuedMessage message) {
        message.count = message.slot == Neighbors.UNICAST_SLOT
                ? numbers.takeForUnicast(message.roll.neighbor(0))
                : numbers.takeForGroup(message.slot);
        give(message, senderOf(message));
    }

    private void start(QueuedMessage message) {
        if (!needsReset(message)) {
            handOver(message);
        } else if (!isWindowInUse()) {
            give(message, reset);
        }
    }

    /** A reset makes its receiver forget what it has, so it must wait for the messages that may still be repeated. */
    private boolean isWindowInUse() {
        for (QueuedMessage message = queue.oldest(); message != null; message = message.next) {
            if (message.sender == reliable) {
                return true;
            }
        }
        return false;
    }

    /** Stops at a message that needs a reset: that one waits until those before it have ended. */
    private void fillWindow() {
        int held = 0;
        QueuedMessage message = queue.oldest();
        while (message != null && held < reliable.window()) {
            QueuedMessage following = message.next;
            if (message.sender == reset || (message.sender == null && needsReset(message))) {
                return;
            }
            if (senderOf(message) == reliable) {
                if (message.sender != reliable) {
                    if (held == 0 || !message.isListed()) {
                        return;
                    }
                    handOver(message);
                }
                held++;
            }
            message = following;
        }
    }

    private boolean needsReset(QueuedMessage message) {
        return message.isListed() && senderOf(message).repeatsData() && reset.isNeededFor(message);
    }

    Sender senderOf(QueuedMessage message) {
        if (message.slot == Neighbors.UNICAST_SLOT) {
            return unicast;
        }
        return message.reliable ? reliable : plain;
    }

    private static void give(QueuedMessage message, Sender sender) {
        message.sender = sender;
        sender.onMessage(message);
    }
}
