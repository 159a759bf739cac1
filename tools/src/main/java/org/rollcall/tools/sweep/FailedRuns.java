package org.rollcall.tools.sweep;

import java.util.List;
import java.util.stream.Stream;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.terminal.Terminal;

/** The runs that threw, in the plan's order. The reason of each stays in its file until it is needed. */
record FailedRuns(List<Plan.Run> runs, SweepReader folder, Provenance planned) {
    private static final int MOST_NAMED = 10;

    String reasonOf(Plan.Run run) {
        return folder.readFailure(run, planned).map(SweepReader.Failure::reason).orElse("");
    }

    String describe(Plan.Run run) {
        return run + ": " + reasonOf(run);
    }

    Stream<String> firstFew() {
        return runs.stream().limit(MOST_NAMED).map(this::describe);
    }

    void nameFirstFew(Terminal terminal) {
        firstFew().forEach(failure -> terminal.note("failed: " + failure));
    }

    void requireNone(Terminal terminal) {
        nameFirstFew(terminal);
        if (!runs.isEmpty()) {
            throw new RunFailure(runs.size() + (runs.size() == 1 ? " run" : " runs") + " failed; each is in "
                    + folder.failuresFolder() + ", and `run` with the same values and seed repeats it");
        }
    }
}
