package org.rollcall.tools.report;

import java.util.List;
import java.util.stream.Stream;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;

/** The events that a page marks in the rows of its members. */
public final class EventMarks {
    private EventMarks() {}

    /** For each station that the event is about: the microsecond, the station, and what it does. */
    public static Stream<List<Object>> of(Scenario scenario, TimedEvent timed) {
        long micros = timed.atNanos() / 1000;
        if (timed.event() instanceof Event.SetMember set) {
            String what = (set.member() ? "joins " : "leaves ") + scenario.groupName(set.group());
            return Stream.of(List.of(micros, set.station(), what));
        }
        if (timed.event() instanceof Event.Stop stop) {
            return Stream.of(List.of(micros, stop.station(), "stops"));
        }
        if (timed.event() instanceof Event.Move move) {
            return Stream.of(List.of(micros, move.station(), "moves"));
        }
        return timed.event() instanceof Event.Start start
                ? Stream.of(List.of(micros, start.station(), "starts"))
                : Stream.empty();
    }
}
