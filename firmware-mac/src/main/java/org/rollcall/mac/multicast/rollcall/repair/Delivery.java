package org.rollcall.mac.multicast.rollcall.repair;

/** Takes each message that a member has received or rebuilt, once. */
public interface Delivery {
    /** The bytes are valid only during the call. */
    void deliver(long sender, long group, byte[] bytes, int offset, int length);
}
