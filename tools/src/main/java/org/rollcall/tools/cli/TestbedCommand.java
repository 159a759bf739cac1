package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.tools.bridge.Namespaces;
import org.rollcall.tools.control.ControlPort;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.StationProcesses;
import org.rollcall.tools.testbed.TemporaryKey;
import org.rollcall.tools.testbed.TestbedStations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "testbed",
        description = "The same run, with a process for each station, or in real time for real programs.")
final class TestbedCommand extends RollcallCommand {
    /** Each is a JVM of some 60 MB. */
    private static final int MAX_PROCESSES = 256;

    private static final int MAX_PORT = 65_535;

    @Option(
            names = "--processes",
            paramLabel = "each|none",
            description =
                    "Whether each station has a process of its own, or runs in the medium's, which is far faster. Default: none in real time without --on-lost continue, and otherwise each.")
    private @Nullable String processes;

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
        Catalog catalog = options.plugins.catalog();
        Study study = options.read(catalog, session.isRealTime(), terminal);
        List<StationSpec> specs = study.scenario().stations();
        if (hasProcesses() && specs.size() > MAX_PROCESSES) {
            throw new BadInput(
                    "the scenario has " + specs.size() + " stations, and testbed starts at most " + MAX_PROCESSES
                            + " processes; use --processes none, or `medium` with several names to each `station`");
        }
        if (firstPort != null && (firstPort < 1 || firstPort > MAX_PORT + 1 - specs.size())) {
            throw new BadInput("--app-ports " + firstPort + ": give a port from 1 to " + (MAX_PORT + 1 - specs.size()));
        }
        List<String> boardArguments = boardArguments(specs);
        try (TemporaryKey ownKey = link.keyFile == null ? TemporaryKey.create() : null) {
            link.keyFile = ownKey == null ? link.keyFile : ownKey.file();
            serve(study, catalog, boardArguments, terminal);
        }
    }

    /** Only a process can be lost and come back, and only the medium's own thread keeps time with a busy air. */
    private boolean hasProcesses() {
        return processes == null
                ? !session.isRealTime() || session.goesOnWithoutTheLost()
                : Flags.oneOf("--processes", processes, List.of("each", "none")).equals("each");
    }

    private void serve(Study study, Catalog catalog, List<String> boardArguments, Terminal terminal) {
        List<StationSpec> specs = study.scenario().stations();
        Endpoint loopback = link.link("testbed", "127.0.0.1:0", 0);
        List<String> arguments = Stream.concat(options.plugins.asArguments().stream(), link.asArguments().stream())
                .toList();
        TestbedStations.Roles roles =
                new TestbedStations.Roles(hasProcesses(), boards, boardArguments, netns, firstPort);
        Path keyToReturn = session.goesOnWithoutTheLost() ? link.keyFile : null;
        try (Interruption interruption = new Interruption();
                Namespaces namespaces = netns ? Namespaces.create(prefix, specs) : Namespaces.none();
                StationProcesses children = new StationProcesses(arguments);
                TestbedStations stations = new TestbedStations(
                        study.scenario().names(), roles, children, namespaces, keyToReturn, terminal);
                StudyRun runs = options.open(study, terminal);
                ControlPort port = session.openPort(study, options.title(), terminal)) {
            session.newSession(runs, port, terminal, interruption).serve(loopback, catalog, stations);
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
