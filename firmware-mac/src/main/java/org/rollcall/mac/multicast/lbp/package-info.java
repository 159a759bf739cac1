/**
 * The leader-based protocol, from sections 3.3.2 and 5.1 of Shankar (2006). An elected leader answers for the group,
 * and any other member can destroy its answer.
 *
 * <pre>
 * sender          [APPOINT]      ...  [RTS]      [DATA]
 * leader                   [ACK]           [CTS]       [ACK]
 * another member                           [NCTS]      [NAK]     only if it is not ready, or lacks the data
 * </pre>
 */
package org.rollcall.mac.multicast.lbp;
