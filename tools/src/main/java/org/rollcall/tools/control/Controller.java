package org.rollcall.tools.control;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Pace;
import org.rollcall.sim.run.RunningNetwork;
import org.rollcall.sim.run.StationStatus;
import org.rollcall.sim.run.WallClock;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.sim.scenario.TimedEvent;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.PostedEvent;
import org.rollcall.tools.scenario.Study;

/**
 * Carries requests from any thread to the runs of one command. While a run is under way they wait for its next pause
 * between stretches, and are carried out on its thread. Before and after, they are carried out at once.
 *
 * <p>A future fails with a {@link Conflict} if the run's state does not allow the request.
 */
public final class Controller {
    private static final long VIEW_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** The stations start at 0, before anything can reach the run. */
    private static final long FIRST_NANOS = 1;

    private final Study study;
    private final long endNanos;
    private final Viewer viewer;
    private final Consumer<String> warnings;
    private final RunClock clock = new RunClock();
    private Runnable onBegin = () -> {};

    // Guarded by this.
    private final ArrayDeque<Runnable> requests = new ArrayDeque<>();
    private final List<TimedEvent> early = new ArrayList<>();
    private ProtocolChoice protocol;
    private EventRecord record;
    private @Nullable WallClock wall;
    private @Nullable RunningNetwork network;
    private @Nullable CompletableFuture<RunState> step;
    private @Nullable String airDigest;
    private boolean isUnderWay;
    private boolean hasEnded;
    private long nowNanos;
    private long viewedNanos;

    private volatile boolean stopped;

    public Controller(Study study, Viewer viewer, Consumer<String> warnings) {
        this.study = study;
        endNanos = study.scenario().endNanos();
        this.viewer = viewer;
        this.warnings = warnings;
        protocol = study.protocols().get(0);
        record = new EventRecord(study.scenario(), viewer, warnings);
    }

    /** For setting the clock before the first run. */
    public RunClock clock() {
        return clock;
    }

    /** Sets what to do on the run's thread once the stations of a run have started. */
    public void onBegin(Runnable action) {
        onBegin = action;
    }

    /** Whether a request has ended the command's runs. */
    public boolean isStopped() {
        return stopped;
    }

    /** Runs one protocol on the calling thread. {@code pace} must follow {@code wallClock}, which this takes over. */
    public RunResult run(StudyRun runs, ProtocolChoice next, Fleet fleet, Pace pace, WallClock wallClock) {
        EventRecord events = start(next, wallClock);
        RunResult result = null;
        try {
            result = runs.run(
                    next,
                    fleet,
                    new ControlledPace(pace, wallClock),
                    observers -> viewer.onRunStart(study, next, observers.withLateEvents(events::add)));
            return result;
        } finally {
            end(result);
        }
    }

    public CompletableFuture<RunState> state() {
        return submit(this::snapshot);
    }

    public CompletableFuture<RunState> pause() {
        return change(clock::pause);
    }

    public CompletableFuture<RunState> resume(OptionalDouble speed) {
        return change(() -> {
            speed.ifPresent(clock::setSpeed);
            clock.resume();
        });
    }

    public CompletableFuture<RunState> setSpeed(double speed) {
        return change(() -> clock.setSpeed(speed));
    }

    /** Completes when the step is over. With 0, it goes to the end of the next frame. */
    public CompletableFuture<RunState> step(long nanos) {
        CompletableFuture<RunState> done = new CompletableFuture<>();
        return submit(() -> {
                    requireUnfinished();
                    if (network == null || step != null) {
                        throw new Conflict(
                                network == null
                                        ? "the run has not begun; wait until its stations have called"
                                        : "a step is under way; wait for its answer");
                    }
                    clock.step(nowNanos, nanos);
                    step = done;
                    return true;
                })
                .thenCompose(begun -> done);
    }

    /** Ends the run. If one is under way, the future completes with its last state. */
    public CompletableFuture<RunState> stop() {
        return submit(() -> stopped = true).thenCompose(unused -> state());
    }

    /** Carries out all the events or none, and gives the time of the first. */
    public CompletableFuture<Long> post(List<PostedEvent> posted) {
        return submit(() -> {
            requireUnfinished();
            long now = Math.max(nowNanos, FIRST_NANOS);
            List<TimedEvent> events =
                    posted.stream().map(event -> event.arrivingAt(now)).toList();
            events.forEach(event -> requireAhead(event.atNanos(), now));
            RunningNetwork running = network;
            events.forEach(running == null ? early::add : event -> running.play(event, now));
            view();
            return events.get(0).atNanos();
        });
    }

    /**
     * The scenario with every late event so far, in JSON. It ends at the present time if that is asked for, or if it
     * would never end.
     */
    public CompletableFuture<Supplier<String>> scenario(boolean untilNow) {
        return submit(() -> {
            boolean isCut = untilNow || study.scenario().durationNanos() == Scenario.FOREVER_NANOS;
            List<String> entries = record.entries(
                    network == null ? early : network.scheduled(),
                    isCut ? Math.max(nowNanos, FIRST_NANOS) : Long.MAX_VALUE);
            ProtocolChoice saved = protocol;
            return () -> study.source().save(saved, entries);
        });
    }

    private CompletableFuture<RunState> change(Runnable change) {
        return submit(() -> {
            requireUnfinished();
            change.run();
            view();
            return snapshot();
        });
    }

    private synchronized <T> CompletableFuture<T> submit(Supplier<T> request) {
        return CompletableFuture.supplyAsync(request, isUnderWay ? requests::add : Runnable::run);
    }

    private void requireUnfinished() {
        if (hasEnded || stopped) {
            throw new Conflict("the run has ended, so nothing can change");
        }
    }

    private void requireAhead(long atNanos, long now) {
        if (atNanos < now || atNanos >= endNanos) {
            throw new Conflict(
                    atNanos < now
                            ? "that time is past: it is now "
                                    + Json.seconds(now).toPlainString() + " s; give a later `at`, or leave it out"
                            : "the run is over by then; give an earlier time");
        }
    }

    private synchronized EventRecord start(ProtocolChoice next, WallClock wallClock) {
        protocol = next;
        wall = wallClock;
        record = new EventRecord(study.scenario(), viewer, warnings);
        network = null;
        airDigest = null;
        nowNanos = 0;
        hasEnded = false;
        isUnderWay = true;
        clock.onRunStart();
        return record;
    }

    private synchronized void onPause(long now, RunningNetwork running) {
        boolean isFirst = network == null;
        nowNanos = now;
        network = running;
        // Those that came before the run began count from its first instant.
        early.forEach(event -> running.play(event, now));
        early.clear();
        for (int waiting = requests.size(); waiting > 0; waiting--) {
            requests.remove().run();
        }
        clock.onPause(now, running.lastFrameEndNanos());
        if (step != null && !clock.isStepping()) {
            endStep();
        } else if (isFirst || System.nanoTime() - viewedNanos >= VIEW_NANOS) {
            view();
        }
        if (isFirst) {
            onBegin.run();
        }
    }

    private synchronized void end(@Nullable RunResult result) {
        isUnderWay = false;
        hasEnded = true;
        airDigest = result == null ? null : result.airDigest();
        endStep();
        while (!requests.isEmpty()) {
            requests.remove().run();
        }
    }

    private void endStep() {
        CompletableFuture<RunState> done = step;
        step = null;
        view();
        if (done != null) {
            done.complete(snapshot());
        }
    }

    private void view() {
        viewedNanos = System.nanoTime();
        if (viewer != Viewer.NONE && network != null) {
            viewer.onState(snapshot());
        }
    }

    private RunState snapshot() {
        Scenario scenario = study.scenario();
        RunState.Clock doing = clock.isPaused() ? RunState.Clock.PAUSED : RunState.Clock.RUNNING;
        return new RunState(
                scenario,
                protocol.label(),
                nowNanos,
                hasEnded ? RunState.Clock.ENDED : network == null ? RunState.Clock.WAITING : doing,
                clock.speed(),
                wall == null ? 0 : wall.lagNanos(),
                wall == null ? 0 : wall.stretchedNanos(),
                network == null ? scenario.errors() : network.errors(),
                network == null ? List.of() : network.setLinks(),
                network == null
                        ? scenario.stations().stream()
                                .map(Controller::unstarted)
                                .toList()
                        : stationsOf(network),
                airDigest);
    }

    private static RunState.Station unstarted(StationSpec spec) {
        return new RunState.Station(
                new StationStatus(spec.name(), true, false, 0, 0, 0, 0, 0), spec.address(), spec.position(), List.of());
    }

    private List<RunState.Station> stationsOf(RunningNetwork running) {
        List<StationStatus> statuses = running.stations();
        return IntStream.range(0, statuses.size())
                .mapToObj(station -> new RunState.Station(
                        statuses.get(station),
                        study.scenario().stations().get(station).address(),
                        running.positionOf(station, nowNanos),
                        running.groupsOf(station)))
                .toList();
    }

    private final class ControlledPace implements Pace {
        private final Pace pace;
        private final WallClock wallClock;
        private boolean hasPaused;

        ControlledPace(Pace pace, WallClock wallClock) {
            this.pace = pace;
            this.wallClock = wallClock;
        }

        @Override
        public boolean isRealTime() {
            return true;
        }

        /** The first stretch is empty, so that the events which came early happen at the time that was promised. */
        @Override
        public long allow(long now, long nextEventNanos, long limitNanos) {
            return hasPaused ? clock.allow(wallClock, now, nextEventNanos, limitNanos) : now;
        }

        @Override
        public void onPause(long now, RunningNetwork running) {
            hasPaused = true;
            pace.onPause(now, running);
            Controller.this.onPause(now, running);
        }

        @Override
        public RunResult.@Nullable RealTime realTime() {
            return pace.realTime();
        }

        @Override
        public boolean isStopped() {
            return stopped || pace.isStopped();
        }
    }
}
