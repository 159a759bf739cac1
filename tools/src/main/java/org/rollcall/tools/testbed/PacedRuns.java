package org.rollcall.tools.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.WallClock;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.tools.control.Controller;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.terminal.Terminal;

/** Runs a study's protocols one after another on a fleet, in real time or not, and prints what they came to. */
final class PacedRuns {
    private final StudyRun runs;
    private final @Nullable Timekeeping realTime;
    private final Terminal terminal;

    PacedRuns(StudyRun runs, @Nullable Timekeeping realTime, Terminal terminal) {
        this.runs = runs;
        this.realTime = realTime;
        this.terminal = terminal;
    }

    /**
     * A run that ends early still prints what it has. {@code detail} is for the note on each run.
     *
     * @throws RunFailure if a run lost too much time
     */
    void run(Fleet fleet, LongConsumer await, BooleanSupplier stopped, Supplier<String> detail) {
        Controller controller = realTime == null ? null : realTime.controller();
        List<RunResult> results = new ArrayList<>();
        Optional<String> failure = Optional.empty();
        for (ProtocolChoice protocol : runs.study().protocols()) {
            WallClock clock = realTime == null ? null : new WallClock(System::nanoTime, await);
            TestbedPace pace = new TestbedPace(
                    protocol.label(),
                    clock,
                    realTime == null ? 0 : realTime.mostStretchNanos(),
                    stopped,
                    runs,
                    terminal);
            RunResult result = controller == null || clock == null
                    ? runs.run(protocol, fleet, pace)
                    : controller.run(runs, protocol, fleet, pace, clock);
            terminal.note(result.protocol() + ": " + result.transmissions() + " frames" + detail.get() + pace.lag());
            results.add(result);
            failure = pace.failure();
            if (pace.isStopped() || (controller != null && controller.isStopped())) {
                break;
            }
        }
        OutputFile saved = realTime == null ? null : realTime.saved();
        if (saved != null && controller != null) {
            byte[] json = controller.scenario(false).join().get().getBytes(UTF_8);
            saved.write(json, 0, json.length);
        }
        runs.finish(results);
        if (failure.isPresent()) {
            throw new RunFailure(failure.get());
        }
    }
}
