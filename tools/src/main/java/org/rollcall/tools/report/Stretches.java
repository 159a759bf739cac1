package org.rollcall.tools.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;

/** The frames that a page holds of one run: a main stretch, and short ones after events and all along the run. */
final class Stretches implements AirObserver {
    private static final int MOST_SHORT = 20;
    private static final int FEWEST_FRAMES = 30;

    private final Scenario scenario;
    private final Trace main;
    private final List<Trace> others = new ArrayList<>();
    private final TreeSet<Long> planned = new TreeSet<>();
    private final int framesEach;

    // A stretch that begins late is told what went before.
    private final BitSet busy = new BitSet();
    private final BitSet contending = new BitSet();

    /** The main stretch has at most {@code mainFrames}, and the short ones share {@code otherFrames}. */
    Stretches(Scenario scenario, long fromNanos, int mainFrames, int otherFrames) {
        this.scenario = scenario;
        main = new Trace(scenario, fromNanos, mainFrames);
        int count = Math.min(MOST_SHORT, otherFrames / FEWEST_FRAMES);
        framesEach = otherFrames / Math.max(1, count);
        List<Long> events = Stream.concat(
                        scenario.events().stream(),
                        scenario.lateEvents().stream()
                                .filter(late -> late.event() instanceof Event.Inject
                                        || EventMarks.of(scenario, late)
                                                .findAny()
                                                .isPresent()))
                .map(TimedEvent::atNanos)
                .filter(nanos -> nanos > 0)
                .distinct()
                .sorted()
                .toList();
        int afterEvents = Math.min(events.size(), count - count / 2);
        IntStream.range(0, afterEvents).forEach(i -> planned.add(events.get(i * events.size() / afterEvents)));
        int spread = count - afterEvents;
        LongStream.range(0, spread)
                .map(i -> scenario.durationNanos() == Scenario.FOREVER_NANOS
                        ? 1_000_000_000L << i
                        : scenario.durationNanos() / spread * i)
                .forEach(planned::add);
    }

    Trace main() {
        return main;
    }

    /** In the order of time. */
    List<Trace> all() {
        return Stream.concat(Stream.of(main), others.stream())
                .sorted(Comparator.comparingLong(trace -> trace.fromNanos))
                .toList();
    }

    @Override
    public void onTransmission(Transmission frame) {
        onFrame(frame, trace -> trace.onTransmission(frame));
    }

    private void onFrame(Transmission frame, Consumer<Trace> tell) {
        forEachOpen(tell);
        long start = frame.startNanos();
        Long due = planned.floor(start);
        if (due == null) {
            return;
        }
        planned.headSet(start, true).clear();
        if (!main.covers(start)
                && (others.isEmpty() || !others.get(others.size() - 1).covers(start))) {
            Trace trace = new Trace(scenario, start, framesEach);
            busy.stream().forEach(station -> trace.onCarrier(station, true, start));
            contending.stream().forEach(station -> trace.onContending(station, true, start));
            tell.accept(trace);
            others.add(trace);
        }
    }

    @Override
    public void onInjected(Transmission frame, Position place) {
        onFrame(frame, trace -> trace.onInjected(frame, place));
    }

    @Override
    public void onTone(int station, int tone, boolean on, long nanos) {
        forEachOpen(trace -> trace.onTone(station, tone, on, nanos));
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {
        forEachOpen(trace -> trace.onMissed(frame, station, cause));
    }

    @Override
    public void onOutOfReach(Transmission frame) {}

    @Override
    public void onReceived(Transmission frame, int station, long endNanos) {
        forEachOpen(trace -> trace.onReceived(frame, station, endNanos));
    }

    @Override
    public void onCarrier(int station, boolean isBusy, long nanos) {
        busy.set(station, isBusy);
        forEachOpen(trace -> trace.onCarrier(station, isBusy, nanos));
    }

    @Override
    public void onContending(int station, boolean isContending, long nanos) {
        contending.set(station, isContending);
        forEachOpen(trace -> trace.onContending(station, isContending, nanos));
    }

    /** The last frames of the stretch before the newest may still be on the air. */
    private void forEachOpen(Consumer<Trace> action) {
        action.accept(main);
        for (int i = Math.max(0, others.size() - 2); i < others.size(); i++) {
            action.accept(others.get(i));
        }
    }
}
