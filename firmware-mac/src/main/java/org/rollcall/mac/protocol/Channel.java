package org.rollcall.mac.protocol;

import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;

/**
 * One machine's claim on the medium: ask, be granted, send frames and await replies, release. It needs no message.
 * A station's channels are granted in the order of their requests.
 */
public interface Channel {
    /** Asks for the medium by DCF's rules. */
    void request();

    /** Asks for the medium once it has been free for PIFS, with no backoff, and before the station's other channels. */
    void requestAfterPifs();

    /** Takes the channel at once, having been polled. Returns false, and does nothing, unless {@link Mac#canReply} holds. */
    boolean seize();

    /** Takes back a request that has not been granted. */
    void withdraw();

    /**
     * Arms a frame while the channel is held. The user is next called when the frame has ended or, if it now awaits
     * a reply, when that is decided. A frame that the radio refuses is like one that nobody heard.
     *
     * @return when the frame will end
     */
    default long transmit(Frame frame, Rate rate, long startNanos) {
        return transmit(frame, rate.code(), startNanos);
    }

    /** The same, with the rate named by its speed. */
    long transmit(Frame frame, int rateKbps, long startNanos);

    /** The same for a header and a slice of a body, which is not copied. */
    default long transmit(Frame header, byte[] body, int offset, int length, Rate rate, long startNanos) {
        return transmit(header, body, offset, length, rate.code(), startNanos);
    }

    /** The same, with the rate named by its speed. */
    long transmit(Frame header, byte[] body, int offset, int length, int rateKbps, long startNanos);

    /**
     * Copies a frame to the end of the next aggregate, while the channel is held and nothing is armed. Plan it with an {@link
     * Aggregate}. Data must be QoS data, and all frames must have one receiver and one Duration.
     */
    default void addSubframe(Frame header, byte[] body, int offset, int length) {
        throw new UnsupportedOperationException("this channel takes no aggregates");
    }

    /** Arms the frames that were added, as {@link #transmit} arms one. */
    default long transmitAggregate(Rate rate, long startNanos) {
        throw new UnsupportedOperationException("this channel takes no aggregates");
    }

    /**
     * Awaits the reply to the frame just armed, as DCF does: if a reception starts within the timeout, its end
     * decides, and anything but the reply is a failure.
     */
    void awaitReply();

    /**
     * Awaits the reply to the frame just armed without losing the medium. If nothing is sensed, the exchange goes on
     * after PIFS, or a little later for a station too far away for that; otherwise a SIFS after the reply is due to end.
     */
    void awaitReplyOrGoOn(int replyAirtimeNanos, int roundTripNanos);

    /** Ends the exchange, and draws the next backoff. */
    void release(NextWindow nextWindow);
}
