package org.rollcall.tools.fuzz;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostListener;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.sim.udp.UdpFleet;
import org.rollcall.tools.process.ShellCommand;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;

/** The first station that calls a UDP address, and whichever calls in its place after a crash. */
public final class ProcessStation implements FuzzedStation {
    /** Tells the start command where to call, so that any free port will do. */
    private static final String ADDRESS_VARIABLE = "ROLLCALL_MEDIUM";

    /** A program may take longer to start than a step should take. */
    private static final Duration LEAST_TIME_TO_START = Duration.ofSeconds(30);

    private final UdpFleet fleet;
    private final Duration timeout;
    private final @Nullable StartCommand command;
    private final Terminal terminal;

    /** The round trips when the watchdog last looked, and since when they have stood at that. */
    private long steps;

    private long sinceNanos;
    private boolean seenEnded;

    /** Returns when a station has called. */
    public ProcessStation(Endpoint link, @Nullable String start, Terminal terminal) {
        this.terminal = terminal;
        timeout = link.timeout();
        // The watchdog takes the place of the timeout, since a station that hangs may go on sending signs of life.
        fleet = new UdpFleet(
                new Endpoint(link.address(), link.key(), Duration.ofNanos(Long.MAX_VALUE)),
                List.of(UdpFleet.ANY_NAME),
                terminal::warn);
        String address = Endpoint.format(fleet.localAddress());
        command = start == null ? null : new StartCommand(start, Map.of(ADDRESS_VARIABLE, address));
        terminal.note("listening on " + address);
        try {
            if (command == null) {
                fleet.awaitStations(missing -> terminal.note("waiting for a station"));
            } else {
                start(command);
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public Connection connect(String name, SimRadio radio, HostListener listener) {
        steps = -1;
        seenEnded = false;
        fleet.setWatchdog(this::requireProgress);
        fleet.setListener((unused, reason) -> {
            throw new RunFailure("the station has gone: " + reason);
        });
        return fleet.connect(UdpFleet.ANY_NAME, radio, listener);
    }

    @Override
    public boolean renew(boolean isLost) {
        if (command == null && !isLost) {
            return true;
        }
        fleet.setListener((unused, reason) -> {});
        if (command != null) {
            command.close();
        }
        fleet.drop(UdpFleet.ANY_NAME, "the fuzzer made it fail");
        try {
            if (command != null) {
                start(command);
            } else {
                terminal.note("waiting " + seconds(timeout) + " for the station to be started again");
                awaitCall(timeout);
            }
            return true;
        } catch (BadInput e) {
            terminal.warn(String.valueOf(e.getMessage()));
            return false;
        } catch (RunFailure e) {
            return false;
        }
    }

    @Override
    public String lastWords() {
        return command == null ? "" : command.lastWords();
    }

    @Override
    public boolean canRestart() {
        return command != null;
    }

    @Override
    public void close() {
        if (command != null) {
            command.close();
            fleet.setListener((unused, reason) -> {});
            fleet.drop(UdpFleet.ANY_NAME, "the fuzzer has finished");
        }
        fleet.setEnding("");
        fleet.close();
    }

    private void start(StartCommand start) {
        Duration patience = timeout.compareTo(LEAST_TIME_TO_START) > 0 ? timeout : LEAST_TIME_TO_START;
        start.start();
        try {
            awaitCall(patience);
        } catch (RunFailure e) {
            throw start.refusal("no station called $" + ADDRESS_VARIABLE + " within " + seconds(patience));
        }
    }

    private void awaitCall(Duration patience) {
        long beganNanos = System.nanoTime();
        fleet.setWatchdog(() -> {
            if (System.nanoTime() - beganNanos > patience.toNanos() || (command != null && command.hasFailed())) {
                throw new RunFailure("no station has called");
            }
        });
        fleet.awaitStations(missing -> {});
    }

    /** Runs many times a second while a step is awaited. */
    private void requireProgress() {
        long roundTrips = fleet.roundTrips().getOrDefault(UdpFleet.ANY_NAME, 0L);
        if (roundTrips != steps) {
            steps = roundTrips;
            sinceNanos = System.nanoTime();
            return;
        }
        OptionalInt status = command == null ? OptionalInt.empty() : command.awaitStatus(Duration.ZERO);
        // Only at the second look, so that the station's own report of a fault is read first.
        if (seenEnded) {
            throw new RunFailure("the station crashed with " + ShellCommand.describe(status.orElseThrow()));
        }
        seenEnded = status.orElse(0) != 0;
        if (System.nanoTime() - sinceNanos > timeout.toNanos()) {
            throw new RunFailure(
                    (command != null && status.isEmpty() ? "the station hangs" : "the station hangs or has crashed")
                            + ": it did not answer a step within " + seconds(timeout));
        }
    }

    private static String seconds(Duration time) {
        return time.toMillis() / 1000.0 + " s";
    }
}
