package org.rollcall.tools.testbed;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.udp.UdpFleet;
import org.rollcall.tools.bridge.Namespaces;
import org.rollcall.tools.terminal.Terminal;

/** Starts the stations of {@code testbed} once its medium listens, and tells the medium of any that dies. */
public final class TestbedStations implements MediumSession.Hooks {
    /**
     * Which stations are boards, and how programs reach the others.
     *
     * @param firstPort the first station's UDP port for programs, if they have ports
     */
    public record Roles(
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
    public void onListening(InetSocketAddress address) {
        for (int i = 0; i < names.size(); i++) {
            processes.start(names.get(i), address, isBoard(i) ? roles.boardArguments : programArguments(i));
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
        if (keyToReturn != null) {
            terminal.note("a lost station may call again at " + processes.mediumAddress() + " with --key-file "
                    + keyToReturn);
        }
    }

    private boolean isBoard(int station) {
        return roles.boards.contains(names.get(station));
    }

    private List<String> programArguments(int station) {
        List<String> arguments = new ArrayList<>();
        if (roles.netns) {
            arguments.addAll(List.of("--tap=" + Namespaces.DEVICE, "--netns=" + namespaces.nameOf(station)));
        }
        if (roles.firstPort != null) {
            arguments.add("--app=127.0.0.1:" + (roles.firstPort + station));
        }
        return arguments;
    }
}
