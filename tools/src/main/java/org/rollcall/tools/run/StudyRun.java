package org.rollcall.tools.run;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.rollcall.host.Catalog;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Pace;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.TimedEvent;
import org.rollcall.tools.process.Workers;
import org.rollcall.tools.results.ResultsJson;
import org.rollcall.tools.results.ResultsTable;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;

/** The runs of one command, with their recordings and their printed results. */
public final class StudyRun implements AutoCloseable {
    /** What goes to standard output. */
    public enum Printed {
        TABLE,
        TABLE_AND_TIMELINES,
        JSON
    }

    private final Study study;
    private final Recordings recordings;
    private final Printed printed;
    private final Terminal terminal;

    /** One late event of each kind, so that the advice under the table can point to them. */
    private final Map<Class<?>, TimedEvent> lateKinds = new ConcurrentHashMap<>();

    public StudyRun(Study study, Recordings recordings, Printed printed, Terminal terminal) {
        this.study = study;
        this.recordings = recordings;
        this.printed = printed;
        this.terminal = terminal;
    }

    public Study study() {
        return study;
    }

    public Recordings recordings() {
        return recordings;
    }

    /** Runs every protocol in this process, and finishes. */
    public void simulate(Catalog catalog, Workers workers) {
        List<ProtocolChoice> protocols = study.protocols();
        String label = protocols.size() == 1 ? protocols.get(0).label() : protocols.size() + " protocols";
        List<Comparison.Run<RunResult>> runs = protocols.stream()
                .<Comparison.Run<RunResult>>map(protocol -> progress ->
                        run(protocol, Fleet.inProcess(catalog), Pace.FREE, recordings.observersFor(protocol, progress)))
                .toList();
        List<RunResult> results;
        try {
            results = Comparison.run(
                    runs,
                    recordings.needRunsInTurn() ? new Workers(1) : workers,
                    share -> terminal.showProgress(label, share));
        } finally {
            terminal.clearProgress();
        }
        finish(results);
    }

    public RunResult run(ProtocolChoice protocol, Fleet fleet, Pace pace) {
        return run(protocol, fleet, pace, observers -> observers);
    }

    /** With more observers than the recordings have. */
    public RunResult run(ProtocolChoice protocol, Fleet fleet, Pace pace, UnaryOperator<Observers> more) {
        DoubleConsumer progress =
                pace.isRealTime() ? share -> {} : share -> terminal.showProgress(protocol.label(), share);
        try {
            return run(protocol, fleet, pace, more.apply(recordings.observersFor(protocol, progress)));
        } finally {
            terminal.clearProgress();
        }
    }

    private RunResult run(ProtocolChoice protocol, Fleet fleet, Pace pace, Observers observers) {
        Consumer<TimedEvent> lateEvents = observers
                .lateEvents()
                .andThen(late -> lateKinds.put(late.event().getClass(), late));
        return Simulation.run(study.scenario(), protocol, fleet, observers.withLateEvents(lateEvents), pace);
    }

    /** Keeps the recordings, and prints the results. */
    public void finish(List<RunResult> results) {
        recordings.commit(results);
        if (printed == Printed.JSON) {
            ResultsJson.write(terminal.out(), results);
        } else {
            ResultsTable.print(terminal.out(), study.scenario().replaying(List.copyOf(lateKinds.values())), results);
        }
        if (printed == Printed.TABLE_AND_TIMELINES) {
            recordings.printTimelines(terminal.out());
        }
        terminal.out().flush();
    }

    @Override
    public void close() {
        recordings.close();
    }
}
