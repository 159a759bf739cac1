package org.rollcall.mac.protocol;

import org.rollcall.hal.RadioExtras;
import org.rollcall.hal.Tone;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.Frame;

/** What both halves of a protocol may see of the air. The member sees each event before the sender. */
public interface Machine {
    /** What a beacon has room for, beyond the core's elements, unless the radio's largest frame leaves less. */
    int BEACON_ROOM_BYTES = 64;

    /**
     * The {@link Wake} bits of the events that this machine must act on at once, in its present state. Frames for
     * this station and for groups always come at once; other events may come late, with their own times.
     */
    default int wakeOn() {
        return 0;
    }

    /**
     * Whether this machine, in its present state, has any use for the carrier, for the starts of receptions, or for
     * frames that are damaged or for another station. While neither half has, a radio may spare the station those.
     */
    default boolean overhears() {
        return true;
    }

    /**
     * A readable frame arrived, for anyone, and the NAV already includes it. A reply that a {@link ChannelUser}
     * took does not come here.
     *
     * @return true to keep the core from answering the frame or handing it up
     */
    default boolean onFrame(Frame frame, Reception reception) {
        return false;
    }

    /** The last good frame of an aggregate has come to {@link #onFrame}. */
    default void onAggregateEnd(Reception reception) {}

    /** A frame's PHY header was decoded. */
    default void onReceiveStart(long atNanos) {}

    /** A readable frame arrived on a subchannel, and the NAV already includes it. The core does no more with it. */
    default void onSubchannelFrame(int subchannel, Frame frame, Reception reception) {}

    /** A {@link Tone} was sensed, or is gone. */
    default void onTone(int tone, boolean present, long atNanos) {}

    /** The answer to {@link RadioExtras#measureRssi}. */
    default void onRssi(int centiDbm, long atNanos) {}

    /** A reception ended without a good frame. */
    default void onDamaged(Reception reception) {}

    /** The medium turned busy or idle, by this station's own frames too. */
    default void onCarrier(boolean busy, long atNanos) {}

    /** This station joined or left a group. */
    default void onMembership(long group, boolean joined) {}

    /** This {@link Mac#groupIndex} is another group's now: forget what is kept under it. No queued message has it. */
    default void onGroupIndexReused(int index) {}

    /** Another station's sequence numbers start afresh: forget what is remembered of its messages. */
    default void onSequenceReset(long sender) {}

    /**
     * The station's beacon is about to go out, and {@link org.rollcall.mac.frame.Beacon#addElement} may add to it. Only
     * a station that learns sends any.
     */
    default void onBeacon(Frame beacon) {}
}
