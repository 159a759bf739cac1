/**
 * {@code rollcall}: coded repair, and one roll call for many messages. It is Rollcall's own protocol, and
 * {@code docs/protocols/rollcall.md} specifies it.
 *
 * <pre>
 * sender    [DATA 1] ... [DATA k] [repair] ... [call a b c]             [repair] [call b]
 * members                                                  [a] [b] [c]                   [b]
 * </pre>
 *
 * {@code repair} decides what is sent and whom to ask, and {@code receive} rebuilds lost messages. The framings {@code timed}
 * and {@code packet} decide how that looks on each kind of radio, and share {@code frames} and {@code late}.
 */
package org.rollcall.mac.multicast.rollcall;
