/**
 * The multicast of IEEE 802.11 itself: the data goes once, with no feedback.
 *
 * <pre>
 * sender   DIFS, backoff [DATA]
 * </pre>
 */
package org.rollcall.mac.multicast.plain;
