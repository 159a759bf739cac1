/**
 * An RTS that nobody answers, from section 1 of Sun, Huang, Arora and Lai (2002).
 *
 * <pre>
 * sender  DIFS, backoff [RTS group] SIFS [DATA]
 * </pre>
 */
package org.rollcall.mac.multicast.rtsonly;
