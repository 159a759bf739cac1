package org.rollcall.tools.scenario;

import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.TimedEvent;

/** An event for a run that is under way. Its time counts from the start of the run, or from the moment that it arrives. */
public record PostedEvent(Event event, long nanos, boolean isFromNow) {
    public TimedEvent arrivingAt(long nowNanos) {
        return new TimedEvent(isFromNow ? nowNanos + nanos : nanos, event);
    }
}
