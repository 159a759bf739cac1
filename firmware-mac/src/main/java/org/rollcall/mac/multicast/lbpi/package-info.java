/**
 * The improved leader-based protocol, from section 5.1 of Shankar (2006). Stations sense the carrier at twice their
 * range, and each RTS names the leader, so there is no election.
 *
 * <pre>
 * sender          [RTS, naming the leader]      [DATA]
 * leader                                  [CTS]       [ACK]
 * another member                          [NCTS]      [NAK]     only if it is not ready, or lacks the data
 * </pre>
 */
package org.rollcall.mac.multicast.lbpi;
