package org.rollcall.tools.testbed;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.api.LinkBuilder;
import org.rollcall.sim.api.LinkState;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Reception;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.sim.udp.UdpStations;
import org.rollcall.sim.wire.Board;
import org.rollcall.tools.bridge.BoardLine;
import org.rollcall.tools.bridge.Bridge;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.terminal.Terminal;

/** Keeps stations on the air of a medium, or on a link, until that ends or the user interrupts. */
public final class StationHost {
    /** How real programs reach a station: by a TAP device, which may be in a namespace, by a UDP port, or by both. */
    public record Programs(
            @Nullable String device,
            @Nullable String namespace,
            @Nullable InetSocketAddress port) {
        /** As {@code station} takes them. */
        List<String> asArguments() {
            List<String> arguments = new ArrayList<>();
            if (device != null) {
                arguments.add("--tap=" + device);
            }
            if (namespace != null) {
                arguments.add("--netns=" + namespace);
            }
            if (port != null) {
                arguments.add("--app=" + Endpoint.format(port));
            }
            return arguments;
        }
    }

    private interface Connector {
        LiveStation connect(Consumer<Reception> receiver, Consumer<LinkState> links)
                throws IOException, InterruptedException;
    }

    private final boolean supervised;
    private final Interruption interruption;
    private final Terminal terminal;

    public StationHost(boolean supervised, Interruption interruption, Terminal terminal) {

        this.supervised = supervised;
        this.interruption = interruption;
        this.terminal = terminal;
    }

    public void serve(Endpoint medium, List<String> names, Catalog catalog) {
        try (UdpStations stations = new UdpStations(medium, catalog)) {
            announce(medium, stations::leave);
            stations.onTrouble(terminal::warn);
            names.forEach(name -> stations.add(name, null));
            stations.serve();
        }
    }

    public void serveBoard(Endpoint medium, String name, BoardLine line, Catalog catalog) {
        try (UdpStations stations = new UdpStations(medium, catalog)) {
            announce(medium, stations::leave);
            stations.onTrouble(terminal::warn);
            stations.addBoard(
                    name,
                    new Board(line.in(), line.out(), medium.timeout(), note -> terminal.note(name + ": " + note)));
            stations.serve();
        }
    }

    public void servePrograms(
            Endpoint medium, String name, Programs programs, @Nullable Path keyFile, ClassLoader plugins) {
        servePrograms(name, programs, (receiver, links) -> {
            announce(medium, Thread.currentThread()::interrupt);
            return LiveStation.of(medium.address(), name)
                    .keyFile(keyFile)
                    .timeout(medium.timeout())
                    .plugins(plugins)
                    .onTrouble(terminal::warn)
                    .onReception(receiver)
                    .onLinkChange(links)
                    .connect();
        });
    }

    public void serveOnLink(LinkBuilder link, String name, Programs programs) {
        servePrograms(name, programs, (receiver, links) -> {
            interruption.onRequest(Thread.currentThread()::interrupt);
            return link.onTrouble(terminal::warn).onReception(receiver).connect();
        });
    }

    private void servePrograms(String name, Programs programs, Connector connector) {
        try (Bridge bridges = Bridges.open(name, programs, terminal);
                LiveStation station = connector.connect(bridges::onReception, bridges::onLinkChange)) {
            bridges.attach(station);
            if (!supervised) {
                terminal.note(name + " is on the air as " + station.address());
            }
            station.awaitEnd();
        } catch (IOException e) {
            throw new RunFailure(String.valueOf(e.getMessage()), e);
        } catch (InterruptedException e) {
            // Ctrl-C: the station has said farewell.
        }
    }

    /** Ctrl-C reaches a testbed's stations too. They serve on, so that their medium can finish in good order. */
    private void announce(Endpoint medium, Runnable leave) {
        if (!supervised) {
            interruption.onRequest(leave);
            terminal.note("calling the medium at " + Endpoint.format(medium.address()) + " until it answers");
        }
    }
}
