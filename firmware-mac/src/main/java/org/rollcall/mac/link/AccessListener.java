package org.rollcall.mac.link;

/** Told what the station's channel accesses cost, so that it can be charged to messages. */
public interface AccessListener {
    void onChannelWon();

    /** A data frame with this body has left the antenna. */
    void onDataSent(byte[] body);
}
