package org.rollcall.mac.stream;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.queue.QueuedMessage;
import org.rollcall.mac.support.Counters;

/**
 * A stream's frames that have been sent, from the oldest that the receiver may not have handed up. They have consecutive
 * sequence numbers. A frame is a gap once its message has expired or has been given up.
 */
final class Outstanding {
    private final Counters counters;
    private final @Nullable QueuedMessage[] messages;
    private final long[] orders;
    private final int[] members;
    private final int[] attempts;
    private final boolean[] acknowledged;

    /** Where the oldest frame is in the arrays. */
    private int first;

    private int firstNumber;
    private int size;

    Outstanding(int capacity, Counters counters) {
        this.counters = counters;
        messages = new QueuedMessage[capacity];
        orders = new long[capacity];
        members = new int[capacity];
        attempts = new int[capacity];
        acknowledged = new boolean[capacity];
    }

    int capacity() {
        return messages.length;
    }

    int size() {
        return size;
    }

    /** The sequence number of the oldest frame or, if there is none, of the next. */
    int firstNumber() {
        return firstNumber;
    }

    int numberAt(int place) {
        return (firstNumber + place) & (Frame.SEQUENCE_NUMBERS - 1);
    }

    /** The order of the newest message here; 0 if there is none. */
    long newestOrder() {
        return size == 0 ? 0 : orders[indexOf(size - 1)];
    }

    QueuedMessage messageAt(int place) {
        return requireNonNull(messages[indexOf(place)]);
    }

    int attemptsAt(int place) {
        return attempts[indexOf(place)];
    }

    boolean isDue(int place) {
        return !acknowledged[indexOf(place)] && isOpen(place);
    }

    boolean beginsWithGap() {
        return size > 0 && !isOpen(0);
    }

    /** The first place that is no gap, or else the size. */
    int firstOpen() {
        int place = 0;
        while (place < size && !isOpen(place)) {
            place++;
        }
        return place;
    }

    void add(QueuedMessage message, int member) {
        int index = indexOf(size++);
        messages[index] = message;
        orders[index] = message.order();
        members[index] = member;
        attempts[index] = 0;
        acknowledged[index] = false;
    }

    void onSent(int place) {
        attempts[indexOf(place)]++;
    }

    /** For the one frame of a stream with no agreement. */
    void onAck() {
        confirm(0);
        dropFirst();
    }

    /** Whether the receiver's window has passed a frame that it lacks and was never told to give up, as a stray frame can make it. */
    boolean isOvertakenBy(Frame blockAck) {
        int passed = Frame.distance(firstNumber, BlockAck.startingSequence(blockAck));
        if (passed > size) {
            return passed <= Frame.SEQUENCE_NUMBERS / 2;
        }
        for (int place = 0; place < passed; place++) {
            if (isDue(place)) {
                return true;
            }
        }
        return false;
    }

    /** For one that it is not {@link #isOvertakenBy}. Returns how many frames it acknowledges for the first time. */
    int onBlockAck(Frame blockAck) {
        int passed = Frame.distance(firstNumber, BlockAck.startingSequence(blockAck));
        passed = passed <= size ? passed : 0;
        int news = 0;
        for (int place = passed; place < size; place++) {
            boolean has = BlockAck.acknowledges(blockAck, numberAt(place));
            news += has && !acknowledged[indexOf(place)] ? 1 : 0;
            acknowledged[indexOf(place)] = has;
        }
        // The receiver hands up whatever lies before its window, and from there all that follows without a gap.
        for (; size > 0 && (passed > 0 || acknowledged[first]); passed--) {
            confirm(0);
            dropFirst();
        }
        for (int place = 0; place < size; place++) {
            if (isDue(place) && attemptsAt(place) >= messageAt(place).retryLimit()) {
                fail(place);
            }
        }
        return news;
    }

    /** Returns whether any was still open. */
    boolean failAll() {
        int firstOpen = firstOpen();
        for (int place = firstOpen; place < size; place++) {
            fail(place);
        }
        return firstOpen < size;
    }

    /** Forgets the frames. Their messages, if still open, count as unsent, and will get new numbers. */
    void clear() {
        while (size > 0) {
            dropFirst();
        }
    }

    /** Gives up on one member of a message, which need not be here. */
    void fail(QueuedMessage message, int member) {
        counters.increment(Counter.FAILED);
        message.fail(member);
        endIfServed(message);
    }

    private void fail(int place) {
        if (isOpen(place)) {
            fail(messageAt(place), members[indexOf(place)]);
        }
    }

    private void confirm(int place) {
        if (!isOpen(place)) {
            return;
        }
        QueuedMessage message = messageAt(place);
        if (!Address.isGroup(message.destination())) {
            counters.increment(Counter.TRANSMITTED_FRAGMENT);
            counters.increment(Counter.TRANSMITTED_FRAME);
            if (attemptsAt(place) > 1) {
                counters.increment(Counter.RETRY);
            }
            if (attemptsAt(place) > 2) {
                counters.increment(Counter.MULTIPLE_RETRY);
            }
        }
        message.confirm(members[indexOf(place)]);
        endIfServed(message);
    }

    /** Members beyond a quorum may have got no copy, so they must not count as sent. */
    private static void endIfServed(QueuedMessage message) {
        if (message.isServed()) {
            message.giveUp();
        }
    }

    private boolean isOpen(int place) {
        int index = indexOf(place);
        QueuedMessage message = messageAt(place);
        return message.isStreamedAs(orders[index]) && message.isOpen(members[index]);
    }

    private void dropFirst() {
        first = indexOf(1);
        firstNumber = numberAt(1);
        size--;
    }

    private int indexOf(int place) {
        int index = first + place;
        return index < messages.length ? index : index - messages.length;
    }
}
