package org.rollcall.mac.host;

/**
 * The program above an access point, or above one of its stations. The bytes in a call are valid only during it. It must not
 * stop the station from inside one.
 */
public interface BssListener extends StationListener {
    /** The id of a message that an access point had no room for. */
    int DROPPED = -1;

    /** An association has begun or ended. The peer is the access point or, at the access point, the station. */
    default void onLink(long peer, boolean isUp) {}

    /** An access point puts a message on the wire to the others. Hand it to the {@code Station.relay} of those that it is for. */
    default void onWired(long source, long destination, byte[] bytes, int offset, int length) {}

    /**
     * An access point has taken another station's message. Its source never learns what becomes of it.
     *
     * @param id {@link #DROPPED}, or else the id that comes back in {@link #onRelayOutcome}
     */
    default void onRelay(int id, long source, long destination, byte[] bytes, int offset, int length) {}

    /** Called exactly once for each message that {@link #onRelay} gave an id. */
    default void onRelayOutcome(Outcome outcome) {}
}
