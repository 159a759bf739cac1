/**
 * The protocol of Chiu et al. (2004), as section 3.3.1 of Shankar (2006) describes it. The listed members send CTS and
 * ACK frames in order, and guard the exchange with busy tones.
 *
 * <pre>
 * sender          [RTS a b]               [DATA]
 * members                  [CTS a] [CTS b]      [ACK a] [ACK b]
 * busy tone of a           ============================
 * busy tone of b           ====================================
 * </pre>
 */
package org.rollcall.mac.multicast.bpbt;
