/**
 * Calls and answers as ordinary frames, spread in time. They are all that a packet radio has, and a timed radio uses them in
 * a crowd, where one report answers many senders.
 *
 * <pre>
 * sender x  [call]
 * sender y           [call]
 * member a                      [report: x, y]
 * member b                                          [report: x, y]
 * </pre>
 */
package org.rollcall.mac.multicast.rollcall.late;
