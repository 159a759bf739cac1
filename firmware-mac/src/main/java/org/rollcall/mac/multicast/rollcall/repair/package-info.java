/**
 * What {@code rollcall} does under any framing. The sender's {@link RepairPlanner} turns answers and silences into the
 * repairs of a {@link RepairQueue}. A member's {@link RepairReceiver} turns first copies and repairs into messages, and says
 * what it still lacks.
 *
 * <p>Nothing here knows of frames, slots, timers or the channel. The framing hands in what it heard and the time, and
 * describes its costs as a {@link Link}.
 */
package org.rollcall.mac.multicast.rollcall.repair;
