/**
 * {@code dms}: the directed multicast service of IEEE 802.11v. Each member gets a copy of its own, as acknowledged unicast.
 * The core's receiver takes such copies, so the member has nothing to do.
 *
 * <pre>
 * sender    DIFS, backoff [copy for a]     [copy for b]     ...
 * members                             [ACK]            [ACK]        a SIFS apart, for up to 3 ms
 * </pre>
 */
package org.rollcall.mac.multicast.dms;
