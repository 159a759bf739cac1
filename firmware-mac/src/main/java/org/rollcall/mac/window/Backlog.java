package org.rollcall.mac.window;

import org.rollcall.mac.protocol.Message;

/** The messages that wait for a window, oldest first, each with the time that its first copy will take. */
public final class Backlog {
    private final Message[] messages;
    private final int[] sendingNanos;
    private int size;

    public Backlog(int capacity) {
        messages = new Message[capacity];
        sendingNanos = new int[capacity];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public Message oldest() {
        return messages[0];
    }

    public int oldestNanos() {
        return sendingNanos[0];
    }

    public void add(Message message, int nanos) {
        messages[size] = message;
        sendingNanos[size++] = nanos;
    }

    /** It must be here. */
    public void remove(Message message) {
        int index = 0;
        while (messages[index] != message) {
            index++;
        }
        size--;
        System.arraycopy(messages, index + 1, messages, index, size - index);
        System.arraycopy(sendingNanos, index + 1, sendingNanos, index, size - index);
    }

    /** Offers each message to a window, and keeps those that it does not take. */
    void offerTo(Window window) {
        int count = size;
        size = 0;
        for (int index = 0; index < count; index++) {
            if (!window.offer(messages[index], sendingNanos[index])) {
                add(messages[index], sendingNanos[index]);
            }
        }
    }
}
