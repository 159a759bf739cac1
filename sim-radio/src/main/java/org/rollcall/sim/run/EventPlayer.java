package org.rollcall.sim.run;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.hal.Clock;
import org.rollcall.sim.medium.Medium;
import org.rollcall.sim.medium.Noise;
import org.rollcall.sim.physics.Movement;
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
    private record Entry(long atNanos, Event event, boolean isLate, long number) {}

    private static final Comparator<Entry> ORDER = Comparator.comparingLong(Entry::atNanos)
            .thenComparing(entry -> !entry.isLate())
            .thenComparingLong(Entry::number);

    private final Medium medium;
    private final Space space;
    private final Stations stations;
    private final Consumer<TimedEvent> recorder;
    private final Noise noise;
    private final Scenario scenario;
    private final PriorityQueue<Entry> queue = new PriorityQueue<>(ORDER);
    private long entries;
    private long endNanos;

    EventPlayer(
            Scenario scenario,
            Medium medium,
            Space space,
            Noise noise,
            Stations stations,
            Consumer<TimedEvent> recorder) {
        this.scenario = scenario;
        this.noise = noise;
        this.medium = medium;
        this.space = space;
        this.stations = stations;
        this.recorder = recorder;
        endNanos = scenario.endNanos();
        scenario.lateEvents().forEach(this::schedule);
        Stream.concat(firstStarts(scenario).stream(), scenario.events().stream())
                .forEach(planned -> queue.add(new Entry(planned.atNanos(), planned.event(), false, entries++)));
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
        play(queue.remove());
    }

    /** The clock must rest at this time. Every station has answered when this returns. */
    void playLate(Event event, long nowNanos) {
        queue.add(new Entry(nowNanos, event, true, -1));
        playLateUpTo(nowNanos);
    }

    /** Adds an event that the scenario did not plan, for a time that is still to come. */
    void schedule(TimedEvent late) {
        queue.add(new Entry(late.atNanos(), late.event(), true, entries++));
    }

    /** The late events that are still to come, in their order. */
    List<TimedEvent> scheduled() {
        return queue.stream()
                .filter(Entry::isLate)
                .sorted(ORDER)
                .map(entry -> new TimedEvent(entry.atNanos(), entry.event()))
                .toList();
    }

    /** Gives programs their turns in one round trip, since no station's step depends on another's answer. */
    void playTurns(List<Integer> takers, long nowNanos) {
        takers.forEach(station -> apply(new Event.Turn(station, List.of()), nowNanos));
        medium.runUntil(nowNanos);
        takers.forEach(station -> recorder.accept(new TimedEvent(nowNanos, stations.endTurn(station))));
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
        play(new Entry(sinceNanos, new Event.Hang(station), true, -1));
    }

    private void play(Entry entry) {
        Event event = entry.event();
        if (event instanceof Event.Start start && stations.isRunning(start.station())) {
            // The old MAC must have answered its stop before the new one starts.
            queue.add(entry);
            event = new Event.Stop(start.station());
        }
        apply(event, entry.atNanos());
        if (entry.isLate()) {
            recorder.accept(new TimedEvent(entry.atNanos(), event));
        }
    }

    private void apply(Event event, long nowNanos) {
        if (event instanceof Event.Start start) {
            stations.start(start.station(), nowNanos);
        } else if (event instanceof Event.Stop stop) {
            stations.stop(stop.station(), nowNanos);
        } else if (event instanceof Event.SetMember set) {
            stations.setMember(set.station(), set.group(), set.member(), nowNanos);
        } else if (event instanceof Event.Move move) {
            space.place(move.station(), move.position(), nowNanos);
            onMoved(move.station(), nowNanos);
        } else if (event instanceof Event.SetLoss set) {
            noise.setRates(noise.rates().with(set.kind(), set.chance()));
        } else if (event instanceof Event.SetBursts set) {
            noise.setRates(noise.rates().with(set.bursts()));
        } else if (event instanceof Event.SetLink set) {
            space.setLink(set.link());
            stations.onLinksChanged();
        } else if (event instanceof Event.Inject inject) {
            medium.inject(inject.injection(), nowNanos);
        } else if (event instanceof Event.Turn turn) {
            stations.giveTurn(turn, nowNanos);
        } else if (event instanceof Event.Connect connect) {
            stations.connect(connect.station(), connect.hasProgram(), nowNanos);
        } else if (event instanceof Event.Hang hang) {
            stations.hang(hang.station());
            // Its radio goes off at the step that it failed, which a MAC that stands by would sleep through.
            medium.forceStep(hang.station(), nowNanos);
        } else if (event instanceof Event.Disconnect disconnect) {
            stations.disconnect(disconnect.station(), nowNanos);
        } else if (event instanceof Event.End) {
            endNanos = nowNanos;
        } else {
            throw new IllegalStateException("nothing applies " + event);
        }
    }

    /** One that moves of itself is told its place regularly, and one with fixed neighbours has no use for it. */
    private void onMoved(int station, long nowNanos) {
        stations.onLinksChanged();
        if (scenario.mac().membership().isLearnt()
                && scenario.stations().get(station).movement().equals(Movement.STILL)) {
            stations.locate(station, nowNanos);
        }
    }
}
