package org.rollcall.tools.cli;

import org.rollcall.host.Catalog;
import org.rollcall.tools.control.ControlPort;
import org.rollcall.tools.control.RunClock;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.LocalSession;
import org.rollcall.tools.watch.Browser;
import org.rollcall.tools.watch.LivePage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        description = "Run a scenario in real time, and show it in a browser, where you can change it.")
final class WatchCommand extends RollcallCommand {
    @Mixin
    private final StudyOptions options = new StudyOptions();

    @Option(names = "--speed", paramLabel = "FACTOR|max", description = "Simulated seconds in each second. Default: 1.")
    private String speed = "1";

    @Option(names = "--paused", description = "Begin with the clock paused.")
    private boolean paused;

    @Option(names = "--no-browser", description = "Only print the page's address.")
    private boolean noBrowser;

    @Mixin
    private final ControlOptions control = new ControlOptions();

    @Override
    void run(Terminal terminal) {
        double factor = speedFactor();
        Catalog catalog = options.plugins.catalog();
        Study study = options.read(catalog, true, terminal);
        LivePage page = new LivePage(options.title());
        try (Interruption interruption = new Interruption();
                Browser browser = new Browser();
                StudyRun runs = options.open(study, terminal);
                ControlPort port = control.openOrDefault(study, page, terminal)) {
            LocalSession session =
                    new LocalSession(runs, control.timekeeping(runs, port, terminal), terminal, interruption);
            port.clock().setSpeed(factor);
            if (paused) {
                port.clock().pause();
            }
            if (!noBrowser && terminal.isInteractive()) {
                browser.open(port.url());
            }
            session.run(catalog);
            if (page.wasOpened() && !interruption.isRequested()) {
                terminal.note("the run has ended; its page stays until Ctrl-C");
                interruption.await();
            }
        }
    }

    private double speedFactor() {
        if (speed.equals("max")) {
            return Double.POSITIVE_INFINITY;
        }
        double factor = speed.matches("\\d*\\.?\\d+") ? Double.parseDouble(speed) : 0;
        if (factor < RunClock.SLOWEST || factor > RunClock.FASTEST) {
            throw new BadInput(
                    "--speed " + speed + ": give a number from a millionth to a million, such as 0.1, or max");
        }
        return factor;
    }
}
