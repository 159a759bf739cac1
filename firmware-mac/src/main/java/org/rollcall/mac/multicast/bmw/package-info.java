/**
 * Broadcast Medium Window, as section 2.2 of Sun, Huang, Arora and Lai (2002) and section 2.2 of Song et al. describe
 * it. The members are served in turn. The RTS names a run of messages, the CTS asks for the first that is missing, and
 * the other members overhear the data.
 *
 * <pre>
 * sender    [RTS a: 7 to 9]       [DATA 8]     [RTS a: 9 to 9]       [DATA 9]
 * member a                 [CTS 8]        [ACK]               [CTS 9]        [ACK]     a SIFS apart
 * </pre>
 */
package org.rollcall.mac.multicast.bmw;
