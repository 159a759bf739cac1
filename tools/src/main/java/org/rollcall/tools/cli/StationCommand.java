package org.rollcall.tools.cli;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.sim.udp.UdpStations;
import org.rollcall.sim.wire.Board;
import org.rollcall.tools.bridge.AppPort;
import org.rollcall.tools.bridge.BoardLine;
import org.rollcall.tools.bridge.Bridge;
import org.rollcall.tools.bridge.TapBridge;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.StationProcesses;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "station", description = "Be one or more stations of a medium, which sends them their settings.")
final class StationCommand extends RollcallCommand {
    /** For {@code testbed}: take the name from standard input, exit when that closes, and leave the reporting to it. */
    @Option(names = "--medium", required = true, paramLabel = "HOST:PORT", description = "Where the medium listens.")
    private String medium = "";

    @Option(
            names = "--name",
            required = true,
            split = ",",
            paramLabel = "NAME",
            description = "The station's name in the scenario.")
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

    @Option(names = StationProcesses.SUPERVISED, hidden = true)
    private boolean supervised;

    @Mixin
    private final BoardOptions board = new BoardOptions();

    @Mixin
    private final LinkOptions options = new LinkOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        Endpoint link = options.link("--medium", medium, 1);
        Catalog catalog = plugins.catalog();
        List<String> own = supervised
                ? List.of(awaitSupervisor())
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
        try (Interruption interruption = new Interruption()) {
            if (board.isGiven()) {
                serveBoard(link, own.get(0), catalog, interruption, terminal);
            } else if (hasProgram) {
                servePrograms(link, own.get(0), interruption, terminal);
            } else {
                serve(link, own, catalog, interruption, terminal);
            }
            interruption.excuse();
        } catch (RunFailure e) {
            if (supervised) {
                if (String.valueOf(e.getMessage()).startsWith("the board")) {
                    terminal.warn(own.get(0) + ": " + e.getMessage());
                }
                Runtime.getRuntime().halt(Main.UNFINISHED);
            }
            throw e;
        }
    }

    private void serve(Endpoint link, List<String> own, Catalog catalog, Interruption interruption, Terminal terminal) {
        try (UdpStations stations = new UdpStations(link, catalog)) {
            announce(link, stations::leave, interruption, terminal);
            stations.onTrouble(terminal::warn);
            own.forEach(name -> stations.add(name, null));
            stations.serve();
        }
    }

    private void serveBoard(Endpoint link, String name, Catalog catalog, Interruption interruption, Terminal terminal) {
        try (BoardLine line = board.open();
                UdpStations stations = new UdpStations(link, catalog)) {
            announce(link, stations::leave, interruption, terminal);
            stations.onTrouble(terminal::warn);
            stations.addBoard(
                    name, new Board(line.in(), line.out(), link.timeout(), note -> terminal.note(name + ": " + note)));
            stations.serve();
        }
    }

    private void servePrograms(Endpoint link, String name, Interruption interruption, Terminal terminal) {
        Set<String> warned = ConcurrentHashMap.newKeySet();
        Consumer<String> warnings = warning -> {
            if (warned.add(warning)) {
                terminal.warn(name + ": " + warning);
            }
        };
        List<Bridge> bridges = new ArrayList<>();
        try {
            if (device != null) {
                bridges.add(TapBridge.open(device, namespace, warnings));
            }
            if (app != null) {
                bridges.add(AppPort.open(LinkOptions.address("--app", app, 1), warnings));
            }
            announce(link, Thread.currentThread()::interrupt, interruption, terminal);
            try (LiveStation station = LiveStation.of(link.address(), name)
                    .keyFile(options.keyFile)
                    .timeout(link.timeout())
                    .plugins(plugins.loader())
                    .onTrouble(terminal::warn)
                    .onReception(reception -> bridges.forEach(bridge -> bridge.onReception(reception)))
                    .connect()) {
                bridges.forEach(bridge -> bridge.attach(station));
                if (!supervised) {
                    terminal.note(name + " is on the air as " + station.address());
                }
                station.awaitEnd();
            }
        } catch (IOException e) {
            throw new RunFailure(String.valueOf(e.getMessage()), e);
        } catch (InterruptedException e) {
            // Ctrl-C: the station has said farewell.
        } finally {
            bridges.forEach(Bridge::close);
        }
    }

    /** Ctrl-C reaches a testbed's stations too. They serve on, so that their medium can finish in good order. */
    private void announce(Endpoint link, Runnable leave, Interruption interruption, Terminal terminal) {
        if (!supervised) {
            interruption.onRequest(leave);
            terminal.note("calling the medium at " + Endpoint.format(link.address()) + " until it answers");
        }
    }

    private static String awaitSupervisor() {
        BufferedReader supervisor = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String name = readLineOrHalt(supervisor);
        Thread lifeline = new Thread(() -> {
            while (true) {
                readLineOrHalt(supervisor);
            }
        });
        lifeline.setDaemon(true);
        lifeline.start();
        return name;
    }

    private static String readLineOrHalt(BufferedReader supervisor) {
        String line;
        try {
            line = supervisor.readLine();
        } catch (IOException e) {
            line = null;
        }
        if (line == null) {
            Runtime.getRuntime().halt(Main.UNFINISHED);
        }
        return requireNonNull(line);
    }
}
