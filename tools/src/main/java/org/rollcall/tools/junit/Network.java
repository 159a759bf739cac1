package org.rollcall.tools.junit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.rollcall.host.Catalog;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Reception;
import org.rollcall.sim.api.Result;
import org.rollcall.tools.control.Controller;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.run.Recordings;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.scenario.Suggestions;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.EmbeddedTestbed;

/**
 * Gives each test a new network that runs in real time, with a {@link LiveStation} for every station of a scenario.
 *
 * <pre>{@code
 * @RegisterExtension
 * final Network network = Network.of(Path.of("room.yaml"), "protocol=bmmm");
 *
 * @Test
 * void aMemberThatIsCutOffIsReported() {
 *     network.cut("ap", "seat1");
 *     network.outcomeOf(network.station("ap").send("class", bytes)).assertFailed("seat1").assertConfirmed("seat2");
 * }
 * }</pre>
 *
 * <p>A change has taken effect when its method returns. One that is malformed is an {@link IllegalArgumentException},
 * and changes nothing. A test fails if its network lost more than {@link #maxStretch} against the wall clock.
 */
@SuppressWarnings("exports") // To pass JUnit on would make every user of this module need it.
public final class Network implements BeforeEachCallback, AfterEachCallback {
    /** Room for a cold JVM to load its classes. */
    private static final Duration DEFAULT_MAX_STRETCH = Duration.ofSeconds(1);

    private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(30);

    /** A station whose test never reads its messages keeps only the first so many. */
    private static final int MOST_WAITING = 10_000;

    /** One test's network. */
    private record Run(
            Study study,
            EmbeddedTestbed testbed,
            StringWriter results,
            Map<String, BlockingQueue<Reception>> waiting,
            Map<String, Consumer<Reception>> receivers) {}

    private final Path scenario;
    private final List<String> settings;
    private Duration maxStretch = DEFAULT_MAX_STRETCH;
    private Duration patience = DEFAULT_PATIENCE;
    private @Nullable Path capture;
    private volatile @Nullable Run run;

    private Network(Path scenario, List<String> settings) {
        this.scenario = scenario;
        this.settings = settings;
    }

    /**
     * The network of a scenario with one protocol. It runs until the test ends, whatever duration the file gives.
     *
     * @param settings changes to the scenario, each as {@code --set} takes one
     */
    public static Network of(Path scenario, String... settings) {
        return new Network(
                scenario,
                Stream.concat(Stream.of("duration=forever"), Stream.of(settings))
                        .toList());
    }

    /** How much time the network may lose on a host that cannot keep up, before it stops and fails the test. By default, 1 s. */
    public Network maxStretch(Duration most) {
        maxStretch = most;
        return this;
    }

    /** How long {@link #outcomeOf} and {@link #nextReception} wait before they fail the test. By default, 30 s. */
    public Network patience(Duration longest) {
        patience = longest;
        return this;
    }

    /** Captures the air into this file, which each test replaces. */
    public Network pcap(Path file) {
        capture = file;
        return this;
    }

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        start();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        stop();
    }

    public LiveStation station(String name) {
        return requireNonNull(running().testbed().stations().get(known(name)));
    }

    /** From now on a station's messages go to this receiver, on the station's thread, and no longer wait for {@link #nextReception}. */
    public void onReception(String station, Consumer<Reception> receiver) {
        running().receivers().put(known(station), receiver);
    }

    /** Takes the oldest message that a station has received, and waits for one if need be. */
    public Reception nextReception(String station) throws InterruptedException {
        Reception next = waitingAt(station).poll(nanosOf(patience), TimeUnit.NANOSECONDS);
        if (next == null) {
            throw new AssertionError(station + " received nothing within " + patience.toMillis() + " ms");
        }
        return next;
    }

    /** Takes the messages that a station has received so far, without waiting. */
    public List<Reception> takeReceptions(String station) {
        List<Reception> all = new ArrayList<>();
        waitingAt(station).drainTo(all);
        return all;
    }

    /** Waits for the result of {@link LiveStation#send}. */
    public Outcome outcomeOf(CompletableFuture<Result> sent) {
        Result result = sent.copy()
                .completeOnTimeout(null, nanosOf(patience), TimeUnit.NANOSECONDS)
                .join();
        if (result == null) {
            throw new AssertionError("the message had no outcome within " + patience.toMillis() + " ms");
        }
        return new Outcome(result);
    }

    /** Neither gets a good frame from the other any more. Each may be a name, or a pattern with {@code *}. */
    public void cut(String one, String other) {
        setLinks(link(one, other, 1), link(other, one, 1));
    }

    /** Takes away the loss of both directions. That of the whole channel stays. */
    public void restore(String one, String other) {
        setLinks(link(one, other, 0), link(other, one, 0));
    }

    /** Sets the chance, from 0 to 1, that a frame is lost in one direction. */
    public void setLoss(String from, String to, double loss) {
        setLinks(link(from, to, loss));
    }

    /** In metres. The station keeps its height. */
    public void move(String station, double x, double y) {
        apply(Json.compact(Map.of("move", List.of(station, List.of(x, y)))));
    }

    /** Carries out any event that a scenario could have, in YAML or JSON, such as <code>{stop: seat1}</code>. */
    public void apply(String event) {
        try {
            await(controller().post(running().study().source().readEvents(event)));
        } catch (BadInput e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** The scenario with all that has happened so far, in JSON, which {@code rollcall run} replays. */
    public String savedScenario() {
        return await(controller().scenario(true)).get();
    }

    /** Ends the run, and returns the JSON that {@code rollcall run --json} prints. */
    public String finish() {
        Run own = running();
        own.testbed().finish().ifPresent(failure -> {
            throw new AssertionError("the network failed: " + failure.getMessage(), failure);
        });
        return own.results().toString();
    }

    void start() throws IOException {
        StringWriter results = new StringWriter();
        Terminal terminal = new Terminal(
                new PrintWriter(results),
                new PrintWriter(new OutputStreamWriter(System.err, Charset.defaultCharset())));
        Run fresh;
        try {
            Catalog catalog = Catalog.registered();
            Study study = new ScenarioReader(catalog, true, terminal::warn)
                    .read(scenario, settings.stream().map(Assignment::parse).toList());
            if (study.protocols().size() > 1) {
                throw new BadInput(scenario + ": a test runs one protocol; add a setting such as \"protocol="
                        + study.protocols().get(0).label() + "\"");
            }
            Recordings recordings = new Recordings(new FileClaims(), study);
            if (capture != null) {
                recordings.openCaptures(capture, study);
            }
            fresh = new Run(
                    study,
                    new EmbeddedTestbed(
                            new StudyRun(study, recordings, StudyRun.Printed.JSON, terminal), catalog, terminal),
                    results,
                    study.scenario().names().stream()
                            .collect(Collectors.toMap(name -> name, name -> new LinkedBlockingQueue<>(MOST_WAITING))),
                    new ConcurrentHashMap<>());
        } catch (BadInput e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        run = fresh;
        fresh.testbed()
                .start(
                        nanosOf(maxStretch),
                        name -> reception -> fresh.receivers()
                                .getOrDefault(
                                        name, requireNonNull(fresh.waiting().get(name))::offer)
                                .accept(reception));
    }

    void stop() {
        try {
            if (run != null) {
                finish();
            }
        } finally {
            run = null;
        }
    }

    private Run running() {
        Run own = run;
        if (own == null) {
            throw new IllegalStateException("the network runs only during a test; put @RegisterExtension on its field");
        }
        return own;
    }

    /** The whole network waits for a station's callback, so one that waited for the network would never return. */
    private Controller controller() {
        if (running().testbed().isCurrentThread()) {
            throw new IllegalStateException(
                    "a station's callback cannot wait for the network; change it from another thread");
        }
        return running().testbed().controller();
    }

    private String known(String station) {
        Set<String> names = running().waiting().keySet();
        if (!names.contains(station)) {
            throw new IllegalArgumentException(
                    "there is no station " + Suggestions.quote(station) + "; " + Suggestions.mend(station, names));
        }
        return station;
    }

    private BlockingQueue<Reception> waitingAt(String station) {
        return requireNonNull(running().waiting().get(known(station)));
    }

    private void setLinks(Object... links) {
        apply(Json.compact(Map.of("set", Map.of("channel.links", List.of(links)))));
    }

    private static Object link(String from, String to, double loss) {
        return Map.of("from", from, "to", to, "loss", Double.toString(loss));
    }

    private static <T> T await(CompletableFuture<T> request) {
        try {
            return request.join();
        } catch (CompletionException e) {
            throw new IllegalStateException(requireNonNull(e.getCause()).getMessage(), e);
        }
    }

    private static long nanosOf(Duration time) {
        return TimeUnit.NANOSECONDS.convert(time);
    }
}
