/**
 * Batch Mode Multicast MAC, from section 4 of Sun, Huang, Arora and Lai, "Reliable MAC Layer Multicast in IEEE 802.11
 * Wireless Networks" (2002). One contention serves a whole batch of members; those that do not acknowledge are
 * served again in the next round.
 *
 * <pre>
 * sender    [RTS a]     [RTS b]     [DATA] [RAK a]     [RAK b]
 * member a         [CTS]                          [ACK]
 * member b                     [CTS]                          [ACK]     a SIFS apart; PIFS after silence
 * </pre>
 */
package org.rollcall.mac.multicast.bmmm;
