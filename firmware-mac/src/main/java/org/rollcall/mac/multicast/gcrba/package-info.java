/**
 * {@code gcr-ba}: groupcast with block ack, from IEEE 802.11aa. The sender first makes an agreement with each member by
 * ADDBA. It then sends a window of messages, asks each member for a block ack, and repeats what any of them lacks.
 *
 * <pre>
 * sender    [DATA 1] ... [DATA 64] [BAR a]    [BAR b]      DIFS, backoff  [gaps] [BAR b]
 * members                                 [BA]       [BA]                               [BA]
 * </pre>
 */
package org.rollcall.mac.multicast.gcrba;
