package org.rollcall.tools.cli;

import org.rollcall.host.Catalog;
import org.rollcall.tools.process.Workers;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Simulate a scenario in one process, and print a row for each protocol.")
final class RunCommand extends RollcallCommand {
    @Mixin
    private final StudyOptions options = new StudyOptions();

    @Mixin
    private final WorkerOptions jobs = new WorkerOptions();

    @Override
    void run(Terminal terminal) {
        Workers workers = jobs.workers();
        Catalog catalog = options.plugins.catalog();
        Study study = options.read(catalog, false, terminal);
        try (StudyRun run = options.open(study, terminal)) {
            run.simulate(catalog, workers);
        }
    }
}
