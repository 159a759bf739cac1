package org.rollcall.mac.stream;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.queue.QueuedMessage;
import org.rollcall.mac.queue.StreamQueue;

/** Whose turn it is in one category: the first open member of the oldest message, passing over those whose stream must wait. */
final class Turn {
    private static final int NO_MEMBER = -1;

    private final StreamQueue queue;
    private final Streams streams;
    private final int category;

    private @Nullable Stream stream;
    private @Nullable QueuedMessage message;
    private int member;
    private int unsentMember;
    private long retryNanos = Clock.NEVER;

    Turn(StreamQueue queue, Streams streams, int category) {
        this.queue = queue;
        this.streams = streams;
        this.category = category;
    }

    /** Whether it is a group's message, of which each member gets a copy. */
    static boolean isCopied(QueuedMessage message) {
        return Address.isGroup(message.destination());
    }

    /** Returns whether anything can be sent. */
    boolean choose(long nowNanos) {
        retryNanos = Clock.NEVER;
        boolean isTableFull = false;
        for (QueuedMessage next = queue.after(null); next != null; next = queue.after(next)) {
            for (int index = 0; index < next.memberCount(); index++) {
                if (!next.isOpen(index)) {
                    continue;
                }
                Stream found = streams.find(next.member(index), tidOf(next));
                if (found == null && !isTableFull) {
                    found = streams.add(next.member(index), tidOf(next));
                    isTableFull = found == null;
                }
                if (found != null && found.isWaiting(nowNanos)) {
                    retryNanos = Math.min(retryNanos, found.dueNanos);
                } else if (found != null) {
                    stream = found;
                    message = next;
                    member = index;
                    return true;
                }
            }
        }
        retryNanos = isTableFull ? Math.min(retryNanos, nowNanos + Stream.RESPONSE_NANOS) : retryNanos;
        return false;
    }

    /** After nothing could be sent: when to choose again, if nothing happens sooner. */
    long retryNanos() {
        return retryNanos;
    }

    Stream stream() {
        return requireNonNull(stream);
    }

    QueuedMessage message() {
        return requireNonNull(message);
    }

    int member() {
        return member;
    }

    /** The next message for the stream's receiver that the stream has not sent, behind another or, with null, the first. */
    @Nullable
    QueuedMessage nextUnsent(@Nullable QueuedMessage last) {
        Stream served = stream();
        unsentMember = last == null ? member : unsentMember;
        for (QueuedMessage next = last == null ? message : queue.after(last); next != null; next = queue.after(next)) {
            if (next.order() > served.frames.newestOrder() && tidOf(next) == served.tid) {
                int index = indexIn(next, served.receiver, unsentMember);
                if (index != NO_MEMBER && next.isOpen(index)) {
                    unsentMember = index;
                    return next;
                }
            }
        }
        return null;
    }

    /** The receiver's place among the members of the message that {@link #nextUnsent} gave. */
    int unsentMember() {
        return unsentMember;
    }

    /** Copies have a TID of their own, since those of an older sender have TID 0, and are numbered by their group. */
    private int tidOf(QueuedMessage message) {
        return isCopied(message) ? Category.secondTid(category) : Category.tid(category);
    }

    private static int indexIn(QueuedMessage message, long station, int likely) {
        if (likely < message.memberCount() && message.member(likely) == station) {
            return likely;
        }
        for (int index = 0; index < message.memberCount(); index++) {
            if (message.member(index) == station) {
                return index;
            }
        }
        return NO_MEMBER;
    }
}
