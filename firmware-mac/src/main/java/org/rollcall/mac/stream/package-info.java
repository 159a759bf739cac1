/**
 * QoS data to one station at a time: unicast on 802.11n and later, and the copies of {@code dms}. A stream is the run of frames
 * to one receiver with one TID. It aggregates under a block ack agreement, and otherwise has an ACK for each frame.
 *
 * <pre>
 * sender    [ADDBA]                  [0 1 2 3]           ... [1 4 5]          ... [request]
 * receiver        [ACK] ... [ADDBA]           [block ack]           (lost)                 [block ack]
 * </pre>
 *
 * A message is confirmed only when a block ack shows that nothing before it is missing, since until then it lies in the
 * receiver's reorder buffer, where a restart would lose it.
 */
package org.rollcall.mac.stream;
