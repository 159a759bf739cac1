/**
 * Broadcast Support Multiple Access, as section 2.2 of Sun, Huang, Arora and Lai (2002) describes it. It adds a NAK to
 * Tang and Gerla's handshake.
 *
 * <pre>
 * sender                           [RTS group]     [DATA]
 * every member                                [CTS]                all at once
 * a member that then gets no data                        [NAK]
 * </pre>
 */
package org.rollcall.mac.multicast.bsma;
