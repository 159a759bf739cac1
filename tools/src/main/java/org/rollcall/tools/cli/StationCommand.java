package org.rollcall.tools.cli;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.rollcall.sim.engine.RunFailure;
import org.rollcall.sim.node.Catalog;
import org.rollcall.sim.udp.UdpStations;
import org.rollcall.tools.scenario.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "station", description = "Be one or more stations of a medium, which sends them their settings.")
final class StationCommand extends RollcallCommand {
    /** For {@code testbed}: take the name from standard input, exit when that closes, and leave the reporting to it. */
    static final String SUPERVISED = "--supervised";

    @Option(names = "--medium", required = true, paramLabel = "HOST:PORT", description = "Where the medium listens.")
    private String medium = "";

    @Option(
            names = "--name",
            required = true,
            split = ",",
            paramLabel = "NAME",
            description = "The station's name in the scenario.")
    private List<String> names = new ArrayList<>();

    @Option(names = SUPERVISED, hidden = true)
    private boolean supervised;

    @Mixin
    private final LinkOptions link = new LinkOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        InetSocketAddress address = LinkOptions.loopback("--medium", medium, 1);
        Duration timeout = link.timeout();
        Catalog catalog = plugins.catalog();
        if (supervised) {
            serveSupervised(address, catalog, timeout);
            return;
        }
        List<String> own = names.stream().map(String::strip).toList();
        if (own.isEmpty() || own.contains("") || new HashSet<>(own).size() < own.size()) {
            throw new BadInput("--name: give each station's name once, such as --name ap,seat1");
        }
        terminal.note("calling the medium at " + LinkOptions.format(address) + " until it answers");
        UdpStations.serve(address, own, catalog, timeout);
    }

    private static void serveSupervised(InetSocketAddress address, Catalog catalog, Duration timeout) {
        BufferedReader supervisor = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String name = readLineOrHalt(supervisor);
        Thread lifeline = new Thread(() -> {
            while (true) {
                readLineOrHalt(supervisor);
            }
        });
        lifeline.setDaemon(true);
        lifeline.start();
        try {
            UdpStations.serve(address, List.of(name), catalog, timeout);
        } catch (RunFailure e) {
            Runtime.getRuntime().halt(Main.UNFINISHED);
        }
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
