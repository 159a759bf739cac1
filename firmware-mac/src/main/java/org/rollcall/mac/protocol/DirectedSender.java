package org.rollcall.mac.protocol;

/**
 * A sender whose whole scheme is an acknowledged copy for each member. On 802.11n and later the core sends those copies
 * itself, aggregated as unicast is, and gives the sender only the messages that have no members.
 */
public interface DirectedSender extends Sender {
    /** Whether RTS and CTS go first, whatever the station's threshold. */
    boolean sendsRts();
}
