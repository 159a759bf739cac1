package org.rollcall.tools.cli;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.rollcall.sim.engine.RunFailure;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.udp.UdpFleet;
import org.rollcall.tools.scenario.Study;

/** The medium's part in a testbed, from the wait for its stations to its farewell, however it ends. */
final class MediumSession {
    private static final int MOST_NAMES_SHOWN = 8;

    private final StudyOptions options;
    private final Study study;
    private final Terminal terminal;

    MediumSession(StudyOptions options, Study study, Terminal terminal) {
        this.options = options;
        this.study = study;
        this.terminal = terminal;
    }

    /**
     * Serves the study.
     *
     * @param onListening gets the address that stations are to call
     * @param watchdog runs many times a second, and ends the session by throwing
     */
    void serve(
            InetSocketAddress listen,
            Duration timeout,
            Consumer<InetSocketAddress> onListening,
            Consumer<String> onWaiting,
            Runnable watchdog) {
        try (Interruption interruption = new Interruption();
                Recordings recordings = options.openRecordings(study);
                UdpFleet fleet = new UdpFleet(listen, study.scenario().names(), timeout, terminal::warn)) {
            try {
                fleet.setWatchdog(() -> {
                    interruption.check();
                    watchdog.run();
                });
                onListening.accept(fleet.localAddress());
                fleet.awaitStations(missing -> onWaiting.accept(summary(missing)));
                options.run(study, fleet, recordings, terminal, result -> noteRoundTrips(result, fleet));
                fleet.setEnding("");
            } catch (RunFailure e) {
                fleet.setEnding("the medium gave up: " + e.getMessage());
                throw e;
            }
        }
    }

    private void noteRoundTrips(RunResult result, UdpFleet fleet) {
        long total =
                fleet.roundTrips().values().stream().mapToLong(Long::longValue).sum();
        terminal.note(result.protocol() + ": " + result.transmissions() + " frames in " + total + " round trips");
    }

    private static String summary(List<String> names) {
        int more = names.size() - MOST_NAMES_SHOWN;
        return more <= 0
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MOST_NAMES_SHOWN)) + " and " + more + " more";
    }
}
