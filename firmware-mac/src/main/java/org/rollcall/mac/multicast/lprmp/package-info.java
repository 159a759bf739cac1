/**
 * The protocol of Ding et al. (2004), as section 3.2 of Shankar (2006) describes it. Senders that hear one another
 * share out the idle slots, so no two of them start together.
 *
 * <pre>
 * sender  DIFS, backoff, wait for its own slot [RTS group] SIFS [DATA]
 * </pre>
 */
package org.rollcall.mac.multicast.lprmp;
