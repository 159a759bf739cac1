package org.rollcall.tools.testbed;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.sim.udp.UdpFleet;
import org.rollcall.sim.wire.HostedFleet;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;

/** The medium's part in a testbed, from the wait for its stations to its farewell, however it ends. */
public final class MediumSession implements UdpFleet.Listener {
    private static final int MOST_NAMES_SHOWN = 8;
    private static final long WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(4);

    /** Shorter, since it is not known how much the real programs will send. */
    private static final long STAND_IN_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** What differs between {@code medium} and {@code testbed}. */
    public interface Hooks {
        /** Adds the stations that run in the medium's own process. */
        void host(HostedFleet fleet);

        /** Gets the address that the other stations are to call, if there are any. */
        void onListening(InetSocketAddress address);

        default void onWaiting(String names) {}

        /** Runs many times a second. */
        default void watch(UdpFleet fleet, boolean begun) {}

        default void onBegin() {}
    }

    private final StudyRun runs;
    private final PacedRuns paced;
    private final Study study;
    private final Terminal terminal;
    private final Interruption interruption;
    private final boolean realtime;
    private final boolean goesOn;
    private boolean begun;

    /** Why the session is ending early, if that is a failure. */
    private @Nullable String failure;

    /** With {@code goesOn}, a lost station does not end the run, and may come back. */
    public MediumSession(
            StudyRun runs,
            @Nullable Timekeeping timekeeping,
            boolean goesOn,
            Terminal terminal,
            Interruption interruption) {
        this.runs = runs;
        realtime = timekeeping != null;
        paced = new PacedRuns(runs, timekeeping, terminal);
        this.goesOn = goesOn;
        this.terminal = terminal;
        this.interruption = interruption;
        study = runs.study();
    }

    public void serve(Endpoint link, Catalog catalog, Hooks hooks) {
        try (HostedFleet fleet = new HostedFleet(catalog)) {
            hooks.host(fleet);
            if (study.scenario().names().stream().anyMatch(fleet::hasProgram)) {
                try (HostedFleet standIns = new HostedFleet(catalog)) {
                    StandIns.host(standIns, study.scenario().names());
                    rehearse(study.scenario(), standIns, STAND_IN_NANOS);
                }
            }
            List<String> callers = study.scenario().names().stream()
                    .filter(name -> !fleet.hosts(name))
                    .toList();
            if (callers.isEmpty()) {
                run(fleet, hooks, () -> "");
            } else {
                serveCallers(link, callers, fleet, hooks);
            }
        }
    }

    @Override
    public void onLost(String name, String reason) {
        String news = "station " + name + " is lost: " + reason;
        if (goesOn) {
            terminal.warn(news + "; going on without it");
        } else if (!isStopped()) {
            failure = news;
        }
    }

    @Override
    public void onBack(String name) {
        terminal.note("station " + name + " is back");
    }

    private void serveCallers(Endpoint link, List<String> names, HostedFleet fleet, Hooks hooks) {
        try (UdpFleet callers = new UdpFleet(link, names, terminal::warn)) {
            try {
                fleet.setOthers(callers);
                callers.setHosted(fleet::hosts);
                gather(callers, hooks);
                run(
                        fleet,
                        hooks,
                        () -> " in "
                                + callers.roundTrips().values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum() + " round trips");
                callers.setEnding("");
            } catch (RunFailure e) {
                callers.setEnding("the medium gave up: " + e.getMessage());
                throw e;
            } finally {
                noteDropped(callers.dropped());
            }
        }
    }

    private void gather(UdpFleet fleet, Hooks hooks) {
        fleet.setListener(this);
        fleet.setWatchdog(() -> {
            if (!begun) {
                interruption.check();
            }
            hooks.watch(fleet, begun);
        });
        if (realtime) {
            fleet.takePrograms();
        }
        hooks.onListening(fleet.localAddress());
        fleet.awaitStations(missing -> hooks.onWaiting(summary(missing)));
        begun = true;
    }

    private void run(HostedFleet fleet, Hooks hooks, Supplier<String> detail) {
        if (realtime && !study.scenario().flows().isEmpty()) {
            rehearse(study.scenario().withoutPrograms(), fleet, WARM_UP_NANOS);
        }
        runs.recordings().publish(terminal::warn);
        terminal.note("all stations are here");
        hooks.onBegin();
        paced.run(fleet, fleet::await, this::isStopped, detail);
        if (failure != null) {
            throw new RunFailure(failure);
        }
        // Ctrl-C is the way to end a run in real time.
        if (realtime) {
            interruption.excuse();
        } else {
            interruption.check();
        }
        fleet.setEnding("");
    }

    private void rehearse(Scenario scenario, HostedFleet fleet, long longestNanos) {
        Simulation.run(
                scenario,
                study.protocols().get(0),
                fleet,
                Observers.NONE,
                new WarmUp(longestNanos, System::nanoTime, this::isStopped));
    }

    private boolean isStopped() {
        return failure != null || interruption.isRequested();
    }

    private void noteDropped(UdpFleet.Dropped dropped) {
        if (dropped.stray() + dropped.unauthentic() + dropped.replayed() > 0) {
            terminal.note("datagrams dropped: " + dropped.stray() + " stray or malformed, " + dropped.unauthentic()
                    + " with the wrong key, " + dropped.replayed() + " seen before");
        }
    }

    private static String summary(List<String> names) {
        int more = names.size() - MOST_NAMES_SHOWN;
        return more <= 0
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MOST_NAMES_SHOWN)) + " and " + more + " more";
    }
}
