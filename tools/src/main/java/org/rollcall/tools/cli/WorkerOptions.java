package org.rollcall.tools.cli;

import org.rollcall.tools.process.Workers;
import org.rollcall.tools.scenario.BadInput;
import picocli.CommandLine.Option;

/** The flag for how many runs go at once. */
final class WorkerOptions {
    private static final int MOST = 1024;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "How many runs go at once. By default, one for each core.")
    private int jobs = Workers.oneForEachCore().count();

    Workers workers() {
        if (jobs < 1 || jobs > MOST) {
            throw new BadInput("--jobs: " + jobs + " is out of range; use 1 to " + MOST);
        }
        return new Workers(jobs);
    }
}
