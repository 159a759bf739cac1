package org.rollcall.tools.testbed;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.rollcall.host.RunFailure;
import org.rollcall.host.key.SharedKey;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Reception;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.sim.udp.UdpFleet;
import org.rollcall.tools.control.Controller;
import org.rollcall.tools.control.Viewer;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.terminal.Terminal;

/** A testbed in real time inside this process: the medium has a thread, and each station is a {@link LiveStation}. */
public final class EmbeddedTestbed {
    /** Both ends are in one process, which a debugger may hold for as long as it likes. */
    private static final Duration NO_TIMEOUT = Duration.ofNanos(Long.MAX_VALUE);

    private final StudyRun runs;
    private final Terminal terminal;
    private final Controller controller;
    private final ExecutorService threads =
            Executors.newCachedThreadPool(new DefaultThreadFactory("rollcall testbed", true));
    private final Map<String, LiveStation> stations = new ConcurrentHashMap<>();
    private final CompletableFuture<InetSocketAddress> listening = new CompletableFuture<>();
    private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
    private CompletableFuture<?> ended = CompletableFuture.completedFuture(null);
    private volatile boolean stopped;

    public EmbeddedTestbed(StudyRun runs, Terminal terminal) {
        this.runs = runs;
        this.terminal = terminal;
        controller = new Controller(runs.study(), Viewer.NONE, terminal::warn);
        controller.onBegin(() -> begun.complete(true));
    }

    /**
     * Returns once every station is on the air. Call {@link #finish} afterwards, even if this fails.
     *
     * @param receivers gives, by a station's name, who gets its messages
     */
    public void start(long mostStretchNanos, Function<String, Consumer<Reception>> receivers) throws IOException {
        try (TemporaryKey key = TemporaryKey.create()) {
            Endpoint loopback = new Endpoint(
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), SharedKey.read(key.file()), NO_TIMEOUT);
            ended = CompletableFuture.runAsync(() -> serve(loopback, mostStretchNanos), threads);
            awaitUnlessEnded(listening);
            List<CompletableFuture<Void>> calls = runs.study().scenario().names().stream()
                    .map(name ->
                            CompletableFuture.runAsync(() -> connect(name, key.file(), receivers.apply(name)), threads))
                    .toList();
            calls.forEach(this::awaitUnlessEnded);
            awaitUnlessEnded(begun);
        }
    }

    public Controller controller() {
        return controller;
    }

    public Map<String, LiveStation> stations() {
        return stations;
    }

    /** Ends the run, which prints its results, and returns why it failed if it did. */
    public Optional<Throwable> finish() {
        stopped = true;
        Optional<Throwable> failure = ended.handle(
                        (unused, thrown) -> Optional.ofNullable(thrown).map(Throwable::getCause))
                .join();
        stations.values().forEach(LiveStation::close);
        threads.shutdownNow();
        runs.close();
        return failure;
    }

    private void awaitUnlessEnded(CompletableFuture<?> step) {
        CompletableFuture.anyOf(step, ended).join();
    }

    private void serve(Endpoint loopback, long mostStretchNanos) {
        try (UdpFleet fleet = new UdpFleet(loopback, runs.study().scenario().names(), terminal::warn)) {
            // A test may close a station, to see what the others do.
            fleet.setListener((name, reason) -> {});
            fleet.setWatchdog(() -> {
                if (stopped && !begun.isDone()) {
                    throw new RunFailure("it was stopped before it began");
                }
            });
            fleet.takePrograms();
            listening.complete(fleet.localAddress());
            fleet.awaitStations(missing -> {});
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

    private void connect(String name, Path keyFile, Consumer<Reception> receiver) {
        try {
            stations.put(
                    name,
                    LiveStation.of(listening.join(), name)
                            .keyFile(keyFile)
                            .timeout(NO_TIMEOUT)
                            .onReception(receiver)
                            .connect());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
