/**
 * A sender's side of {@code rollcall}, under any framing. The {@link Planner} keeps several windows in flight, each a
 * {@link Flight}, and says what to send next: a first copy, a repair or a {@link Call}. It turns answers and silences into
 * claims and further repairs, within the station's {@link AirShare}.
 *
 * <p>Nothing here knows of frames, slots, timers or the channel. The framing hands in what it heard and the time, and
 * describes its costs as a {@link Link}.
 */
package org.rollcall.mac.multicast.rollcall.repair;
