package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.tools.bridge.Namespaces;
import org.rollcall.tools.control.ControlPort;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.StationProcesses;
import org.rollcall.tools.testbed.TemporaryKey;
import org.rollcall.tools.testbed.TestbedStations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "testbed", description = "The same run, with every station a process of its own, over UDP.")
final class TestbedCommand extends RollcallCommand {
    /** Each is a JVM of some 60 MB. */
    private static final int MAX_PROCESSES = 256;

    private static final int MAX_PORT = 65_535;

    @Option(
            names = "--netns",
            description =
                    "Give each station a network namespace with a TAP device, and remove them afterwards. It implies --realtime, and needs root on Linux.")
    private boolean netns;

    @Option(
            names = "--netns-prefix",
            paramLabel = "TEXT",
            description = "What the namespaces' names begin with. Default: rc-.")
    private String prefix = "rc-";

    @Option(
            names = "--app-ports",
            paramLabel = "PORT",
            description =
                    "Give each station a UDP port for programs on 127.0.0.1, counting up from this. It implies --realtime.")
    private @Nullable Integer firstPort;

    @Option(
            names = "--mcu",
            split = ",",
            paramLabel = "NAME",
            description = "Run this station as the Cortex-M3 image under QEMU, building the image when needed.")
    private List<String> boards = new ArrayList<>();

    @Option(names = "--image", paramLabel = "FILE", description = "Your own image for --mcu.")
    private @Nullable Path image;

    @Mixin
    private final StudyOptions options = new StudyOptions();

    @Mixin
    private final SessionOptions session = new SessionOptions();

    @Mixin
    private final LinkOptions link = new LinkOptions();

    @Override
    void run(Terminal terminal) {
        session.realtime |= netns || firstPort != null;
        Study study = options.read(options.plugins.catalog(), session.isRealTime(), terminal);
        List<StationSpec> specs = study.scenario().stations();
        if (specs.size() > MAX_PROCESSES) {
            throw new BadInput("the scenario has " + specs.size() + " stations, and testbed starts at most "
                    + MAX_PROCESSES + " processes; use `run`, or `medium` with several names to each `station`");
        }
        if (firstPort != null && (firstPort < 1 || firstPort > MAX_PORT + 1 - specs.size())) {
            throw new BadInput("--app-ports " + firstPort + ": give a port from 1 to " + (MAX_PORT + 1 - specs.size()));
        }
        List<String> boardArguments = boardArguments(specs);
        try (TemporaryKey ownKey = link.keyFile == null ? TemporaryKey.create() : null) {
            link.keyFile = ownKey == null ? link.keyFile : ownKey.file();
            serve(study, boardArguments, terminal);
        }
    }

    private void serve(Study study, List<String> boardArguments, Terminal terminal) {
        List<StationSpec> specs = study.scenario().stations();
        Endpoint loopback = link.link("testbed", "127.0.0.1:0", 0);
        List<String> arguments = Stream.concat(options.plugins.asArguments().stream(), link.asArguments().stream())
                .toList();
        TestbedStations.Roles roles = new TestbedStations.Roles(boards, boardArguments, netns, firstPort);
        try (Interruption interruption = new Interruption();
                Namespaces namespaces = netns ? Namespaces.create(prefix, specs) : Namespaces.none();
                StationProcesses processes = new StationProcesses(arguments);
                StudyRun runs = options.open(study, terminal);
                ControlPort port = session.openPort(study, options.title(), terminal)) {
            Path keyToReturn = session.goesOnWithoutTheLost() ? link.keyFile : null;
            session.newSession(runs, port, terminal, interruption)
                    .serve(
                            loopback,
                            new TestbedStations(
                                    study.scenario().names(), roles, processes, namespaces, keyToReturn, terminal));
        }
    }

    private List<String> boardArguments(List<StationSpec> specs) {
        for (String name : boards) {
            if (specs.stream().noneMatch(spec -> spec.name().equals(name))) {
                throw new BadInput("--mcu " + name + ": the scenario has no such station; name one, such as "
                        + specs.get(0).name());
            }
        }
        if (boards.isEmpty() && image != null) {
            throw new BadInput("--image is for a station under QEMU; name that with --mcu");
        }
        return boards.isEmpty() ? List.of() : List.of("--image=" + BoardOptions.imageOr(image));
    }
}
