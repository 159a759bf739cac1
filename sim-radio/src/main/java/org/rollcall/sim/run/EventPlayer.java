package org.rollcall.sim.run;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.hal.Clock;
import org.rollcall.sim.medium.Medium;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;

/**
 * Applies a run's events, whether the scenario planned them or they arrive late, and records the late ones.
 *
 * <p>A late event arrives while the clock rests before an instant, so it goes ahead of all that is planned for that
 * instant. A replay gives it the same place.
 */
final class EventPlayer {
    private record Entry(long atNanos, Event event, boolean isLate) {}

    private final Medium medium;
    private final Space space;
    private final Stations stations;
    private final Consumer<TimedEvent> recorder;
    private final ArrayDeque<Entry> queue = new ArrayDeque<>();
    private long endNanos;

    EventPlayer(Scenario scenario, Medium medium, Space space, Stations stations, Consumer<TimedEvent> recorder) {
        this.medium = medium;
        this.space = space;
        this.stations = stations;
        this.recorder = recorder;
        endNanos = Stream.concat(scenario.lateEvents().stream(), scenario.events().stream())
                .filter(timed -> timed.event() instanceof Event.End)
                .mapToLong(TimedEvent::atNanos)
                .reduce(scenario.durationNanos(), Math::min);
        Stream.concat(
                        scenario.lateEvents().stream().map(late -> new Entry(late.atNanos(), late.event(), true)),
                        Stream.concat(firstStarts(scenario).stream(), scenario.events().stream())
                                .map(planned -> new Entry(planned.atNanos(), planned.event(), false)))
                .sorted(Comparator.comparingLong(Entry::atNanos))
                .forEach(queue::add);
    }

    /** A station that is stopped from the outset never ran, so its first start is no restart. */
    private static List<TimedEvent> firstStarts(Scenario scenario) {
        Set<Event> atOutset = scenario.events().stream()
                .filter(timed -> timed.atNanos() == 0)
                .map(TimedEvent::event)
                .collect(Collectors.toSet());
        return IntStream.range(0, scenario.stations().size())
                .filter(station -> !atOutset.contains(new Event.Stop(station)))
                .mapToObj(station -> new TimedEvent(0, new Event.Start(station)))
                .toList();
    }

    /** When the run ends: after its duration, unless an event ends it sooner. */
    long endNanos() {
        return endNanos;
    }

    /** When the next event is due. */
    long dueNanos() {
        return queue.isEmpty() ? Clock.NEVER : queue.element().atNanos();
    }

    /** One event at a time, so that each finds every station's answer to the one before. */
    void playNext() {
        apply(queue.remove());
    }

    /** The clock must rest at this time. Every station has answered when this returns. */
    void playLate(Event event, long nowNanos) {
        queue.addFirst(new Entry(nowNanos, event, true));
        playLateUpTo(nowNanos);
    }

    /** As {@link #playLate}, in one round trip: no station's step depends on another's answer. */
    void playSteps(List<Event.Step> steps, long nowNanos) {
        steps.forEach(step -> apply(new Entry(nowNanos, step, true)));
        medium.runUntil(nowNanos);
    }

    /** Plays the late events of the instant at which the clock rests, which the medium does not run. */
    void playLateUpTo(long nowNanos) {
        while (dueNanos() <= nowNanos && queue.element().isLate()) {
            playNext();
            medium.runUntil(nowNanos);
        }
    }

    /** A hang is noticed only afterwards, so it alone is recorded with a time that is past. */
    void playHang(int station, long sinceNanos) {
        apply(new Entry(sinceNanos, new Event.Hang(station), true));
    }

    private void apply(Entry entry) {
        long nowNanos = entry.atNanos();
        Event event = entry.event();
        if (event instanceof Event.Start start && stations.isRunning(start.station())) {
            // The old MAC must have answered its stop before the new one starts.
            queue.addFirst(entry);
            event = new Event.Stop(start.station());
        }
        if (event instanceof Event.Start start) {
            stations.start(start.station(), nowNanos);
        } else if (event instanceof Event.Stop stop) {
            stations.stop(stop.station(), nowNanos);
        } else if (event instanceof Event.SetMember set) {
            stations.setMember(set.station(), set.group(), set.member(), nowNanos);
        } else if (event instanceof Event.Move move) {
            space.place(move.station(), move.position());
        } else if (event instanceof Event.Step step) {
            stations.step(step.station(), nowNanos);
        } else if (event instanceof Event.Connect connect) {
            stations.connect(connect.station(), connect.hasProgram(), nowNanos);
        } else if (event instanceof Event.Hang hang) {
            stations.hang(hang.station());
        } else if (event instanceof Event.Disconnect disconnect) {
            stations.disconnect(disconnect.station(), nowNanos);
        } else if (event instanceof Event.End) {
            endNanos = nowNanos;
        } else {
            throw new IllegalStateException("nothing applies " + event);
        }
        if (entry.isLate()) {
            recorder.accept(new TimedEvent(nowNanos, event));
        }
    }
}
