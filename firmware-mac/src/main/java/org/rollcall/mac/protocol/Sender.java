package org.rollcall.mac.protocol;

/** The half of a protocol that sends. It ends each message that it is given, unless the core withdraws it first. */
public interface Sender extends Machine {
    /** Takes a message. They come oldest first, and may be finished in any order. */
    void onMessage(Message message);

    /** Forget this message: its lifetime is over. Never called while the station holds the channel. Others may be ended here. */
    void onWithdrawn(Message message);

    /** How many messages it holds at once. */
    default int window() {
        return 1;
    }

    /**
     * Whether it takes the station's unicast and {@code plain} messages too. It then gets every message in the order of their
     * acceptance, as many as its {@link #window} holds, and the core sends no sequence resets.
     */
    default boolean carriesAll() {
        return false;
    }

    /**
     * Whether it repeats data frames and relies on its members' duplicate filters. If so, the core first resets
     * any filter that may hold a stale number.
     */
    default boolean repeatsData() {
        return true;
    }

    /**
     * Whether its claims are about members, so that a station which learns them holds its first messages back until
     * their beacons have come. One that only ever claims {@code sent} need not wait.
     */
    default boolean needsMembers() {
        return true;
    }

    /** If it sends out of order: how many numbers before their newest its members take as old. Resets come that much sooner. */
    default int reorderSpan() {
        return 0;
    }
}
