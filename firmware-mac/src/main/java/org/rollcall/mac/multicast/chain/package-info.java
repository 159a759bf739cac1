/**
 * Choi's protocol, from section 2 of Choi (2009). In a contention-free period, one RAK polls a chain of members, each
 * of which hears the one before it. The point coordinator opens the periods, and polls any other sender for a turn in
 * one.
 *
 * <pre>
 * sender   PIFS [BEACON] [DATA] [RAK a b c d]       PIFS [RAK c d]               [DATA] [RAK b]       [CF-END]
 * members                                    [ACK a] b is silent  [ACK c] [ACK d]              [ACK b]
 * </pre>
 */
package org.rollcall.mac.multicast.chain;
