/**
 * Negative leader-based feedback, from section 4.2.4 of Shankar (2006). Only the leader may send a NAK.
 *
 * <pre>
 * sender  [RTS, naming the leader] SIFS [DATA] SIFS
 * leader                                           [NAK]     only if it lacks the data
 * </pre>
 */
package org.rollcall.mac.multicast.nlbp;
