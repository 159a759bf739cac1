/**
 * A member's side of {@code rollcall}, under any framing. The {@link RepairReceiver} turns first copies and repairs into
 * messages, and says what it still lacks. What it remembers of one life of one sender is an {@link Inflow}.
 *
 * <p>Nothing here knows of frames, slots, timers or the channel.
 */
package org.rollcall.mac.multicast.rollcall.receive;
