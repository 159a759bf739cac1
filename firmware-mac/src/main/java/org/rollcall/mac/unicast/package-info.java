/**
 * DCF's acknowledged transfer.
 *
 * <pre>
 * sender    [RTS]     [fragment 0]     [fragment 1]
 * receiver       [CTS]            [ACK]            [ACK]      all a SIFS apart
 * </pre>
 */
package org.rollcall.mac.unicast;
