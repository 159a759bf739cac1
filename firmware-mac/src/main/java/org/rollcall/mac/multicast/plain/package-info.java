/**
 * 802.11's own multicast: once, with no feedback.
 *
 * <pre>
 * sender   DIFS, backoff [DATA]
 * </pre>
 */
package org.rollcall.mac.multicast.plain;
