package org.rollcall.mac.family.roundrobin;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Scoreboard;

/** The unfinished messages, oldest first, and which of them the member whose turn it is has yet to confirm. */
final class SendBuffer {
    static final int NONE = -1;

    private final Message[] messages;
    private int size;
    private int hint;

    SendBuffer(int capacity) {
        messages = new Message[capacity];
    }

    int capacity() {
        return messages.length;
    }

    int size() {
        return size;
    }

    Message get(int place) {
        return messages[place];
    }

    void add(Message message) {
        messages[size++] = message;
    }

    void remove(Message message) {
        int place = 0;
        while (messages[place] != message) {
            place++;
        }
        System.arraycopy(messages, place + 1, messages, place, --size - place);
    }

    /** The oldest message that has not been sent, unless it is too far ahead for members to keep track. */
    @Nullable
    Message upcoming() {
        int place = 0;
        while (place < size && messages[place].dataFrames() > 0) {
            place++;
        }
        for (int older = 0; place < size && older < place; older++) {
            if (messages[older].destination() == messages[place].destination()
                    && Frame.distance(messages[older].sequenceNumber(), messages[place].sequenceNumber())
                            >= Scoreboard.SPAN) {
                return null;
            }
        }
        return place < size ? messages[place] : null;
    }

    /** A member's index in a message, if it is open there. Most messages list the same members in the same order. */
    int openIndex(Message message, long member) {
        int count = message.memberCount();
        for (int step = 0; step < count; step++) {
            int index = (hint + step) % count;
            if (message.member(index) == member) {
                hint = index;
                return message.isOpen(index) ? index : NONE;
            }
        }
        return NONE;
    }

    /** The open member of a message whose address comes next after this one, going round. There must be one. */
    static long memberAfter(Message message, long address) {
        long next = Address.NONE;
        long nearest = Long.MAX_VALUE;
        for (int index = 0; index < message.memberCount(); index++) {
            long distance = (message.member(index) - address - 1) & Address.BROADCAST;
            if (message.isOpen(index) && distance < nearest) {
                nearest = distance;
                next = message.member(index);
            }
        }
        return next;
    }

    /** Ends the messages that have been sent, or had members, and need no more. */
    void finishServed(@Nullable Message alsoIfUnsent) {
        int place = 0;
        while (place < size) {
            Message message = messages[place];
            if (message.isServed() && (message.dataFrames() > 0 || message == alsoIfUnsent)) {
                remove(message);
                message.finish();
            } else {
                place++;
            }
        }
    }
}
