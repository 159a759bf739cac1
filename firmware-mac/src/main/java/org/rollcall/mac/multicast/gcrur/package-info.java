/**
 * {@code gcr-ur}: groupcast with unsolicited retries, from IEEE 802.11aa. Each message is sent a fixed number of times, and
 * nobody answers. The repeats go to the concealment address, which legacy stations ignore.
 *
 * <pre>
 * sender    [DATA 1] [DATA 2] [DATA 3]  DIFS, backoff  [1] [2] [3]  DIFS, backoff  [1] [2] [3] ...
 * </pre>
 */
package org.rollcall.mac.multicast.gcrur;
