package org.rollcall.tools.testbed;

import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.udp.UdpFleet;
import org.rollcall.sim.wire.HostedFleet;
import org.rollcall.tools.bridge.Bridge;
import org.rollcall.tools.bridge.Namespaces;
import org.rollcall.tools.terminal.Terminal;

/** Starts the stations of {@code testbed}, in its own process or in theirs, and tells the medium of any that dies. */
public final class TestbedStations implements MediumSession.Hooks, AutoCloseable {
    /**
     * Which stations are boards, and how programs reach the others.
     *
     * @param areProcesses whether every station has a process of its own, as a board always has
     * @param firstPort the first station's UDP port for programs, if they have ports
     */
    public record Roles(
            boolean areProcesses,
            List<String> boards,
            List<String> boardArguments,
            boolean netns,
            @Nullable Integer firstPort) {}

    private final List<String> names;
    private final Roles roles;
    private final StationProcesses processes;
    private final Namespaces namespaces;
    private final @Nullable Path keyToReturn;
    private final Terminal terminal;
    private final List<Bridge> bridges = new ArrayList<>();
    private boolean isListening;

    /** {@code keyToReturn} is null unless a lost station may come back. */
    public TestbedStations(
            List<String> names,
            Roles roles,
            StationProcesses processes,
            Namespaces namespaces,
            @Nullable Path keyToReturn,
            Terminal terminal) {
        this.names = names;
        this.roles = roles;
        this.processes = processes;
        this.namespaces = namespaces;
        this.keyToReturn = keyToReturn;
        this.terminal = terminal;
    }

    @Override
    public void host(HostedFleet fleet) {
        for (int i = 0; i < names.size(); i++) {
            if (isProcess(i)) {
                continue;
            }
            if (roles.netns || roles.firstPort != null) {
                Bridge bridge = Bridges.open(names.get(i), programsOf(i), terminal);
                bridges.add(bridge);
                LiveStation.hostIn(fleet, names.get(i), bridge::onReception, bridge::onLinkChange, bridge::attach);
            } else {
                fleet.add(names.get(i));
            }
        }
    }

    @Override
    public void onListening(InetSocketAddress address) {
        isListening = true;
        for (int i = 0; i < names.size(); i++) {
            if (isProcess(i)) {
                processes.start(
                        names.get(i),
                        address,
                        isBoard(i) ? roles.boardArguments : programsOf(i).asArguments());
            }
        }
    }

    @Override
    public void watch(UdpFleet fleet, boolean begun) {
        processes.forEachNewlyDead((name, reason) -> {
            if (!begun) {
                throw new RunFailure("station " + name + " is lost: " + reason);
            }
            fleet.drop(name, reason);
        });
    }

    @Override
    public void onBegin() {
        for (int i = 0; i < names.size(); i++) {
            List<String> waysIn = new ArrayList<>();
            if (roles.netns) {
                waysIn.add(namespaces.describe(i));
            }
            if (roles.firstPort != null) {
                waysIn.add("port " + (roles.firstPort + i));
            }
            if (!waysIn.isEmpty() && !isBoard(i)) {
                terminal.note(names.get(i) + ": " + String.join(", ", waysIn));
            }
        }
        if (keyToReturn != null && isListening) {
            terminal.note("a lost station may call again at " + processes.mediumAddress() + " with --key-file "
                    + keyToReturn);
        }
    }

    @Override
    public void close() {
        bridges.forEach(Bridge::close);
    }

    private boolean isProcess(int station) {
        return roles.areProcesses || isBoard(station);
    }

    private boolean isBoard(int station) {
        return roles.boards.contains(names.get(station));
    }

    private StationHost.Programs programsOf(int station) {
        return new StationHost.Programs(
                roles.netns ? Namespaces.DEVICE : null,
                roles.netns ? namespaces.nameOf(station) : null,
                roles.firstPort == null ? null : new InetSocketAddress(NetUtil.LOCALHOST4, roles.firstPort + station));
    }
}
