package org.rollcall.mac.link;

import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Reception;

/** A station's part in a basic service set (BSS): an access point, and the stations that are associated with it. */
public interface Bss {
    /** Sees each readable frame before the protocols and the receiver do. Returns true to keep it from them. */
    boolean onFrame(Frame frame, Reception reception);

    /** Sees a readable frame between other stations, which need not come to {@link #onFrame}. */
    default void onOverheard(Frame frame, long endNanos) {}

    /** Moves the messages whose next hop has changed. It is called before every grant of the channel. */
    void run(long nowNanos);

    /** See {@link org.rollcall.mac.protocol.StationInfo#associationId}. */
    int associationId(long station);

    /** The station has joined or left a group. */
    default void onMembership() {}

    /** The configuration names a station that has an entry among the neighbours, or no longer does. Returns false if there is no room. */
    default boolean onConfigured(long station, boolean isExpected) {
        return true;
    }

    /** A station is another access point, or has associated with one. Returns false if there is no room to note it. */
    default boolean setElsewhere(long station) {
        return false;
    }

    /** Takes a message from another access point. */
    default void onWire(long source, long destination, byte[] bytes, int offset, int length) {}

    /** Ends the messages that wait for a link, as the station stops. */
    void stop();
}
