/**
 * The protocol of Gossain et al. (2004), as section 3.3.1 of Shankar (2006) describes it. The first round has no
 * handshake, only an order for the ACKs. A later round lists the missing members in an RTS.
 *
 * <pre>
 *          first round                            later round
 * sender   [ORDER a b] [DATA]                     [RTS b]       [DATA]
 * members                    [ACK a] b is silent         [CTS b]      [ACK b]
 * </pre>
 */
package org.rollcall.mac.multicast.mmp;
