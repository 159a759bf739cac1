/**
 * Location Aware Multicast MAC, from section 5 of Sun, Huang, Arora and Lai, "Reliable MAC Layer Multicast in IEEE
 * 802.11 Wireless Networks" (2002). It is BMMM, but asks only the members whose ranges cover those of the others.
 *
 * <pre>
 * sender           [RTS a]     [RTS b]     [DATA] [RAK a]     [RAK b]
 * members a and b         [CTS]       [CTS]              [ACK]       [ACK]
 * member c                                  not asked: the ranges of a and b cover its own
 * </pre>
 */
package org.rollcall.mac.multicast.lamm;
