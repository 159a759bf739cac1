package org.rollcall.mac.protocol;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Frame;

/** The core of a station, as a protocol sees it. The methods that begin with {@code new} are for start only. */
public interface Mac {
    long address();

    long bssid();

    long nowNanos();

    Phy phy();

    /** How long before its start a frame must be armed. */
    int leadNanos();

    int dataRateKbps();

    int controlRateKbps();

    /** A uniform draw from 0 to {@code bound - 1}; the bound is positive. */
    int random(int bound);

    Channel newChannel(ChannelUser user);

    Unicast newUnicast(Unicast.Listener listener);

    Timer newTimer(Timer.Listener listener);

    /** Whether the station belongs to a group. Every station belongs to the broadcast address. */
    boolean isMemberOf(long group);

    /** Whether the NAV is idle, or was set only by this station's exchange. */
    boolean isNavClearFor(long station);

    /** Writes a message's data header, with Duration 0, and with Retry set if it has been on the air before. */
    Frame writeDataHeader(Frame into, Message message);

    /**
     * Whether the station neither holds the channel nor has a frame armed. Ask before writing a reply: an armed
     * frame's bytes belong to the radio.
     */
    boolean canReply();

    /** Arms a frame that needs no channel access. It is dropped unless {@link #canReply} holds. */
    void reply(Frame frame, int rateKbps, long startNanos);

    /** Drops the armed reply, if its start is at least the lead time away. */
    void cancelReply();

    /**
     * Hands up a group data frame through the duplicate filter, as the core does with those that no machine takes.
     *
     * @return whether the program above now has the message, from this copy or an earlier one
     */
    boolean accept(Frame data);

    /** Hands up a message that the protocol rebuilt, and has made sure is no duplicate. */
    void deliver(long source, long destination, byte[] bytes, int offset, int length);
}
