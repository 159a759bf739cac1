/**
 * Round-Robin Acknowledge and Retransmit (Xie et al. 2005), as section 3.3.1 of Shankar (2006) describes it. The data
 * goes first, with no RTS. One member in turn then says how far it has got.
 *
 * <pre>
 * sender    [DATA 9] [INQUIRY a: 7 to 9]           [DATA 8] [INQUIRY a: 8 to 9]
 * member a                              [RECEIPT 7]                            [RECEIPT 9]
 * </pre>
 */
package org.rollcall.mac.multicast.rrar;
