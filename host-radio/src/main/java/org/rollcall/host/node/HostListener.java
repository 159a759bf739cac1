package org.rollcall.host.node;

import java.util.OptionalInt;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.BssListener;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.SendOptions;

/** What a station reports to the network. */
public interface HostListener extends BssListener {
    /** The answer to {@link HostPort#send}. It may come after the message's outcome. */
    void onAdmission(int id, Admission admission);

    void onCounter(Counter counter, long value);

    /** One of the counters that its protocol adds. */
    default void onProtocolCounter(String name, long value) {}

    /**
     * The station's own program is about to send a message. Its id is negative, and the CRC-32 is of its bytes. A station
     * need not tell the bytes and the options, and the bytes are then empty.
     */
    default void onOffered(int id, long destination, int length, int crc, byte[] bytes, SendOptions options) {}

    /** Its program has begun or ceased to listen to the frames between other stations. */
    default void onOverhearing(boolean on) {}

    /** So many of its program's messages were refused before they came to the station. */
    default void onTurnedAway(long destination, int count) {}

    /** Its program has joined or left a group. */
    default void onJoined(long group, boolean member) {}

    /** Its program asks for it to be moved. */
    default void onMoved(int xCentimetres, int yCentimetres, OptionalInt zCentimetres) {}
}
