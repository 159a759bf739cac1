package org.rollcall.tools.testbed;

import org.rollcall.host.Catalog;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.fleet.Sleeper;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.terminal.Terminal;

/** Runs a study in real time with every station in this process. */
public final class LocalSession {
    private final PacedRuns paced;
    private final StudyRun runs;
    private final Terminal terminal;
    private final Interruption interruption;

    public LocalSession(StudyRun runs, Timekeeping time, Terminal terminal, Interruption interruption) {
        this.runs = runs;
        this.terminal = terminal;
        this.interruption = interruption;
        paced = new PacedRuns(runs, time, terminal);
    }

    /** Returns once the results are printed. Ctrl-C is a good way to end it. */
    public void run(Catalog catalog) {
        runs.recordings().publish(terminal::warn);
        paced.run(Fleet.inProcess(catalog), new Sleeper()::sleep, interruption::isRequested, () -> "");
        interruption.excuse();
    }
}
