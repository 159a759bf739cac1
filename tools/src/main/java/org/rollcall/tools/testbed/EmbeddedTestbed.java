package org.rollcall.tools.testbed;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Reception;
import org.rollcall.sim.wire.HostedFleet;
import org.rollcall.tools.control.Controller;
import org.rollcall.tools.control.Viewer;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.terminal.Terminal;

/** A testbed in real time inside this process: one thread runs the medium and every station, each a {@link LiveStation}. */
public final class EmbeddedTestbed {
    private final StudyRun runs;
    private final Catalog catalog;
    private final Terminal terminal;
    private final Controller controller;
    private final Map<String, LiveStation> stations = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
    private final CompletableFuture<Boolean> allOnAir = new CompletableFuture<>();
    private CompletableFuture<?> ended = CompletableFuture.completedFuture(null);
    private volatile @Nullable Thread thread;
    private volatile boolean stopped;

    public EmbeddedTestbed(StudyRun runs, Catalog catalog, Terminal terminal) {
        this.runs = runs;
        this.catalog = catalog;
        this.terminal = terminal;
        controller = new Controller(runs.study(), Viewer.NONE, terminal::warn);
        controller.onBegin(() -> begun.complete(true));
    }

    /**
     * Returns once every station is on the air. Call {@link #finish} afterwards, even if this fails.
     *
     * @param receivers gives, by a station's name, who gets its messages
     */
    public void start(long mostStretchNanos, Function<String, Consumer<Reception>> receivers) {
        ended = CompletableFuture.runAsync(() -> serve(mostStretchNanos, receivers), work -> {
            Thread fresh = new Thread(work, "rollcall testbed");
            thread = fresh;
            fresh.setDaemon(true);
            fresh.start();
        });
        CompletableFuture.anyOf(CompletableFuture.allOf(begun, allOnAir), ended).join();
    }

    public Controller controller() {
        return controller;
    }

    public Map<String, LiveStation> stations() {
        return stations;
    }

    /** Whether the caller is on the testbed's thread, as a station's callback is. */
    public boolean isCurrentThread() {
        return Thread.currentThread() == thread;
    }

    /** Ends the run, which prints its results, and returns why it failed if it did. */
    public Optional<Throwable> finish() {
        stopped = true;
        Optional<Throwable> failure = ended.handle(
                        (unused, thrown) -> Optional.ofNullable(thrown).map(Throwable::getCause))
                .join();
        runs.close();
        return failure;
    }

    private void serve(long mostStretchNanos, Function<String, Consumer<Reception>> receivers) {
        try (HostedFleet fleet = new HostedFleet(catalog)) {
            for (String name : runs.study().scenario().names()) {
                LiveStation.hostIn(fleet, name, receivers.apply(name), state -> {}, this::onAir);
            }
            try {
                new PacedRuns(runs, new Timekeeping(mostStretchNanos, controller, null), terminal)
                        .run(fleet, fleet::await, () -> stopped, () -> "");
                fleet.setEnding("");
            } catch (RunFailure e) {
                fleet.setEnding("the medium gave up: " + e.getMessage());
                throw e;
            }
        }
    }

    private void onAir(LiveStation station) {
        stations.put(station.name(), station);
        if (stations.size() == runs.study().scenario().stations().size()) {
            allOnAir.complete(true);
        }
    }
}
