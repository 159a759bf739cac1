package org.rollcall.mac.queue;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.neighbor.Neighbor;
import org.rollcall.mac.protocol.Message;

/** What a {@link Router} asks of an access point, or of one of its stations. */
public interface Routes {
    /** The next hop of a message for a station at another access point. */
    long WIRE = -2;

    /** A station, the group itself, {@link #WIRE}, or {@code Address.NONE} while the message must wait. */
    long nextHop(long destination);

    /** For how long a message with no next hop may wait for one, if its lifetime allows. */
    long patienceNanos(Message message);

    /** Puts a message on the wire. */
    default void toWire(long source, Message message) {}

    /** Goes through the members of a slot's group that should be associated and are not. Null is before the first and after the last. */
    default @Nullable Neighbor nextAbsent(int slot, @Nullable Neighbor after) {
        return null;
    }
}
