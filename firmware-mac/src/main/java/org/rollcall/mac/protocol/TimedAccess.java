package org.rollcall.mac.protocol;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.RadioExtras;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;

/**
 * Puts frames on the air at exact times. Only a protocol that declares its need of timing may use this: on a packet radio,
 * every method throws {@link IllegalStateException}.
 */
public interface TimedAccess extends ChannelSource {
    /** How long before its start a frame must be armed. */
    int leadNanos();

    /** For start only. */
    Unicast newUnicast(Unicast.Listener listener);

    /** Whether the NAV is idle, or was set only by this station's exchange. */
    boolean isNavClearFor(long station);

    /**
     * Whether the station neither holds the channel nor has a frame armed. Ask before writing a reply: an armed
     * frame's bytes belong to the radio.
     */
    boolean canReply();

    /**
     * Arms a CTS or an ACK, a SIFS after the request's end and with what is left of its Duration. It is dropped unless
     * {@link #canReply} holds.
     */
    void answer(int kind, long receiver, Frame request, long endNanos);

    /** Arms a frame that needs no channel access. It is dropped unless {@link #canReply} holds. */
    default void reply(Frame frame, Rate rate, long startNanos) {
        reply(frame, rate.code(), startNanos);
    }

    /** The same, with the rate named by its speed. */
    void reply(Frame frame, int rateKbps, long startNanos);

    /** As {@link #reply}, on a subchannel. */
    default void replyOn(int subchannel, Frame frame, Rate rate, long startNanos) {
        replyOn(subchannel, frame, rate.code(), startNanos);
    }

    /** The same, with the rate named by its speed. */
    void replyOn(int subchannel, Frame frame, int rateKbps, long startNanos);

    /** Drops the armed reply, if its start is at least the lead time away. */
    void cancelReply();

    /** The optional parts of the radio. Their events come to {@link Machine}. */
    RadioExtras radio();

    /**
     * Takes over one attempt at the unicast message that is contending, if it is for this receiver, needs no fragments and is no longer than this. Send it as a data frame, and then always call {@link #returnUnicast}.
     */
    @Nullable
    Message borrowUnicast(long receiver, int maxLength);

    /** Ends that attempt. A message that was not acknowledged goes on by DCF's rules. */
    void returnUnicast(boolean acknowledged);
}
