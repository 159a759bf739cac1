package org.rollcall.mac.queue;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.link.Link;
import org.rollcall.mac.link.MessageUnicast;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.neighbor.SequenceNumbers;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Sender;

/**
 * Gives messages to the three senders, and takes back those that have expired. A message is served when all before it have
 * ended or stood aside; only a protocol with a window gets its later messages early. Where one sender carries several kinds,
 * each message is served as soon as its sender has room and all before it have been.
 */
public final class Dispatcher {
    /** How many unfinished messages a sender has been given. */
    static final class Held {
        int messages;
    }

    private final MessageQueue queue;
    private final SequenceNumbers numbers;
    private final Link link;
    private final Sender unicast;
    private final Sender plain;
    private final Sender reliable;
    private final boolean servesEarly;
    private final Held heldByReliable = new Held();
    private final Held heldByOthers = new Held();

    /** Null where no receiver goes by sequence numbers. */
    private @Nullable SequenceReset reset;

    public Dispatcher(
            MessageQueue queue, SequenceNumbers numbers, Link link, Sender unicast, Sender plain, Sender reliable) {
        this.queue = queue;
        this.numbers = numbers;
        this.link = link;
        this.unicast = reliable.carriesAll() ? reliable : unicast;
        this.plain = reliable.carriesAll() ? reliable : plain;
        this.reliable = reliable;
        servesEarly = this.plain.carriesAll();
    }

    /** For start only: a member whose duplicate filter may be stale is to be reset first. */
    public void sendResets(Mac mac, MessageUnicast.Source unicasts) {
        reset = new SequenceReset(numbers, this, mac, unicasts);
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
            QueuedMessage inHand = queue.inHand();
            // For unicast, the standard leaves the window to the station's retry counts.
            if (inHand != null
                    && inHand.deadlineNanos <= nowNanos
                    && !inHand.isAside
                    && inHand.slot != Neighbors.UNICAST_SLOT) {
                link.forgetFailures();
            }
            queue.expire(nowNanos);
        }
        while (queue.takeChanged()) {
            if (servesEarly) {
                serveEarly();
            } else {
                serveInTurn();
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

    /** It stops if a sender ends a message as it takes one, since the rest of the line may have gone too. */
    private void serveEarly() {
        for (QueuedMessage message = queue.firstUnserved();
                message != null && !queue.hasChanged();
                message = queue.firstUnserved()) {
            Sender sender = senderOf(message);
            Held held = sender == reliable ? heldByReliable : heldByOthers;
            if (held.messages >= sender.window() || !queue.prepare(message)) {
                return;
            }
            queue.onServed(message, held);
            handOver(message);
        }
    }

    private void serveInTurn() {
        if (reset != null && reset.isBusy()) {
            return;
        }
        QueuedMessage first = firstInLine();
        if (first != null && first.sender == null && queue.prepare(first)) {
            if (!needsReset(first)) {
                handOver(first);
            } else if (reset != null && !mayAnyBeRepeated()) {
                give(first, reset);
            }
        }
        if (reliable.window() > 1) {
            fillWindow();
        }
    }

    /** Passes over the messages that have stood aside, and over those that only wait for one of these to leave the window. */
    private @Nullable QueuedMessage firstInLine() {
        int aside = 0;
        QueuedMessage message = queue.oldest();
        while (message != null && (message.isAside || (aside >= reliable.window() && senderOf(message) == reliable))) {
            aside += message.isAside ? 1 : 0;
            message = message.next;
        }
        return message;
    }

    /** A reset makes its receiver forget what it has, so it must wait for the messages that may still be repeated. */
    private boolean mayAnyBeRepeated() {
        for (QueuedMessage message = queue.oldest(); message != null; message = message.next) {
            if (message.sender != null && !message.isAside) {
                return true;
            }
        }
        return false;
    }

    /** Stops at a message that needs a reset: that one waits until those before it have ended. */
    private void fillWindow() {
        int most = Math.min(reliable.window(), queue.groupMessages());
        int held = 0;
        QueuedMessage message = queue.oldest();
        while (message != null && held < most) {
            QueuedMessage following = message.next;
            if (message.sender == null ? needsReset(message) : message.sender == reset) {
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
        return reset != null && message.isListed() && senderOf(message).repeatsData() && reset.isNeededFor(message);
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
