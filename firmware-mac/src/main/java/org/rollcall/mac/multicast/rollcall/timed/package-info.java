/**
 * The framing of {@code rollcall} for a radio that can send at a given time. Frames go in bursts, each member answers in a
 * slot of its own, and time tells the lives of a sender apart.
 *
 * <pre>
 * sender    [clear a]     [DATA] ... [repair] ... [call a b c]
 * members            [CTS]                                    [a] [b] [c]      in one channel access
 * </pre>
 */
package org.rollcall.mac.multicast.rollcall.timed;
