/**
 * The framing of {@code rollcall} for a packet radio. Every frame carries its stream's life and its positions in its body,
 * so it may come late, twice or out of order. It also carries the station's unicast and {@code plain} messages.
 *
 * <pre>
 * sender    [1] ... [64] [repair] [call] [65] [66] [67] ... [repair of 1 to 64] [call] [71] ...
 * members                                        [a]    [b]                                [b]
 * </pre>
 */
package org.rollcall.mac.multicast.rollcall.packet;
