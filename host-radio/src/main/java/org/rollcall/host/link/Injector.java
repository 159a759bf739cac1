package org.rollcall.host.link;

import org.jspecify.annotations.Nullable;

/** An interface in monitor mode. A record is a radiotap header and a frame. */
interface Injector extends AutoCloseable {
    enum Result {
        TAKEN,
        /** The system has no room now. {@link #await} returns when it has. */
        FULL,
        /** The driver's queue had no room, and the record is lost. */
        DROPPED,
        DOWN
    }

    int mtu();

    /** The name of its driver, if the system tells. */
    String driver();

    Result inject(byte[] record, int length);

    /** The next record that was heard, or null if none waits. */
    byte @Nullable [] receive();

    /** Waits for a record, for room if it is wanted, for {@link #wake}, or for the time to pass. */
    void await(int timeoutMillis, boolean wantsRoom);

    /** From any thread. */
    void wake();

    @Override
    void close();
}
