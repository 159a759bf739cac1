/**
 * {@code rollcall}: coded repair, and one roll call for a window of messages. It is Rollcall's own protocol, and
 * {@code docs/protocols/rollcall.md} specifies it.
 *
 * <pre>
 * sender    [DATA 1] ... [DATA k] [repair] ... [call a b c]             [repair] [call b]
 * members                                                  [a] [b] [c]                   [b]
 * </pre>
 *
 * It has two layers. {@code repair} decides what is sent and whom to ask, and rebuilds lost messages. A framing, such as
 * {@code timed}, decides how that looks on the air and when the answers come.
 */
package org.rollcall.mac.multicast.rollcall;
