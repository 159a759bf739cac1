package org.rollcall.tools.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.tools.bridge.BoardLine;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.StationHost;
import org.rollcall.tools.testbed.StationProcesses;
import org.rollcall.tools.testbed.Supervisor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "station", description = "Be one or more stations of a medium, or one station on a real link.")
final class StationCommand extends RollcallCommand {

    @Option(names = "--medium", paramLabel = "HOST:PORT", description = "Where the medium listens.")
    private @Nullable String medium;

    @Option(
            names = "--name",
            required = true,
            split = ",",
            paramLabel = "NAME",
            description = "The station's name in the scenario, or on the link.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--tap",
            paramLabel = "DEVICE",
            description = "Carry the traffic of this TAP device, which is made if it is missing. Linux only.")
    private @Nullable String device;

    @Option(
            names = "--netns",
            paramLabel = "NAME",
            description = "The network namespace of the TAP device, if it is not the station's own.")
    private @Nullable String namespace;

    @Option(
            names = "--app",
            paramLabel = "HOST:PORT",
            description = "Take messages as JSON on this loopback UDP port, and answer with their outcomes.")
    private @Nullable String app;

    /** For {@code testbed}: take the name from standard input, exit when that closes, and leave the reporting to it. */
    @Option(names = StationProcesses.SUPERVISED, hidden = true)
    private boolean supervised;

    @Mixin
    private final BoardOptions board = new BoardOptions();

    @Mixin
    private final TimeoutOption timeout = new TimeoutOption();

    @Mixin
    private final RadioOptions radio = new RadioOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        if (radio.hasLink() == (medium != null)) {
            throw new BadInput("give either --medium HOST:PORT, for a testbed, or --link, such as --link udp:eth0");
        }
        if (medium != null && radio.needsLink()) {
            throw new BadInput("--open, --rate and the other flags of a link do not apply to a medium; leave them out");
        }
        Endpoint link = medium == null ? null : LinkOptions.link("--medium", medium, 1, radio.keyFile, timeout);
        Catalog catalog = plugins.catalog();
        List<String> own = supervised
                ? List.of(Supervisor.awaitName())
                : names.stream().map(String::strip).toList();
        if (own.isEmpty() || own.contains("") || new HashSet<>(own).size() < own.size()) {
            throw new BadInput("--name: give each station's name once, such as --name ap,seat1");
        }
        boolean hasProgram = device != null || app != null;
        if (hasProgram && own.size() > 1) {
            throw new BadInput("--tap and --app serve one station; give one --name, and start a process for each");
        }
        if (board.isGiven() && (hasProgram || own.size() > 1)) {
            throw new BadInput("a board is one station, with no --tap or --app; give one --name");
        }
        if (namespace != null && device == null) {
            throw new BadInput("--netns says where a TAP device is; add --tap");
        }
        if (link == null && (own.size() > 1 || board.isGiven())) {
            throw new BadInput(
                    "--link serves one station, which is no board; give one --name, and start a process for each");
        }
        StationHost.Programs programs =
                new StationHost.Programs(device, namespace, app == null ? null : LinkOptions.address("--app", app, 1));
        try (Interruption interruption = new Interruption()) {
            StationHost host = new StationHost(supervised, interruption, terminal);
            if (link == null) {
                host.serveOnLink(radio.station(own.get(0)), own.get(0), programs);
            } else if (board.isGiven()) {
                try (BoardLine line = board.open()) {
                    host.serveBoard(link, own.get(0), line, catalog);
                }
            } else if (hasProgram) {
                host.servePrograms(link, own.get(0), programs, radio.keyFile, plugins.loader());
            } else {
                host.serve(link, own, catalog);
            }
            interruption.excuse();
        } catch (RunFailure e) {
            if (supervised) {
                if (String.valueOf(e.getMessage()).startsWith("the board")) {
                    terminal.warn(own.get(0) + ": " + e.getMessage());
                }
                Supervisor.halt();
            }
            throw e;
        }
    }
}
