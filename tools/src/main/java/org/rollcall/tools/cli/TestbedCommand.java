package org.rollcall.tools.cli;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "testbed", description = "The same run, with every station a process of its own, over UDP.")
final class TestbedCommand extends RollcallCommand {
    /** Each is a JVM of some 60 MB. */
    private static final int MAX_PROCESSES = 256;

    @Mixin
    private final StudyOptions options = new StudyOptions();

    @Mixin
    private final LinkOptions link = new LinkOptions();

    @Override
    void run(Terminal terminal) {
        Study study = options.read(options.plugins.catalog(), terminal);
        List<String> names = study.scenario().names();
        if (names.size() > MAX_PROCESSES) {
            throw new BadInput("the scenario has " + names.size() + " stations, and testbed starts at most "
                    + MAX_PROCESSES + " processes; use `run`, or `medium` with several names to each `station`");
        }
        List<String> arguments = new ArrayList<>(options.plugins.asArguments());
        arguments.add(link.asArgument());
        try (StationProcesses stations = new StationProcesses(arguments)) {
            new MediumSession(options, study, terminal)
                    .serve(
                            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                            link.timeout(),
                            address -> names.forEach(name -> stations.start(name, address)),
                            missing -> {},
                            stations::checkAlive);
        }
    }
}
