package org.rollcall.tools.reproduce;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.rollcall.host.Catalog;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.Draft;
import org.rollcall.tools.scenario.FileLocator;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;

/** Runs one paper's scenario files on the real MAC, on all cores. */
public final class Lab {
    /** All that decides a run. Changes that come to the same, or that change nothing, give equal ones. */
    public record SetUp(Scenario scenario, ProtocolChoice protocol) {}

    private final Path folder;
    private final Catalog catalog;
    private final Executor workers;
    private final boolean quick;
    private final FileLocator locator;

    /** Each file is read once, so that an edit cannot reach some of an experiment's runs and not the others. */
    private final Map<String, Draft> drafts = new ConcurrentHashMap<>();

    private final Map<SetUp, CompletableFuture<RunResult>> started = new ConcurrentHashMap<>();

    public Lab(Path folder, Catalog catalog, Executor workers, boolean quick) {
        this(folder, catalog, workers, quick, (name, usual) -> usual.get());
    }

    /** The locator is asked once for each file that a scenario names. */
    public Lab(Path folder, Catalog catalog, Executor workers, boolean quick, FileLocator locator) {
        Map<String, Path> located = new ConcurrentHashMap<>();
        this.locator = (name, usual) -> located.computeIfAbsent(name, absent -> locator.locate(name, usual));
        this.folder = folder;
        this.catalog = catalog;
        this.workers = workers;
        this.quick = quick;
    }

    /** Whether to pass through every experiment briefly, and not to measure well. */
    public boolean isQuick() {
        return quick;
    }

    /**
     * Starts a run of a scenario's first protocol, unless an equal one has been started.
     *
     * @param changes as for {@code --set}, such as {@code protocol=bmw}
     */
    public CompletableFuture<RunResult> run(String file, String... changes) {
        return started.computeIfAbsent(
                setUp(file, changes),
                setUp -> CompletableFuture.supplyAsync(() -> simulate(setUp, Observers.NONE), workers));
    }

    /** Starts a run of its own with observers, which are called on another thread until the result is there. */
    public CompletableFuture<RunResult> run(String file, Observers observers, String... changes) {
        return CompletableFuture.supplyAsync(() -> simulate(setUp(file, changes), observers), workers);
    }

    public SetUp setUp(String file, String... changes) {
        Study study = read(file, changes);
        return new SetUp(study.scenario(), study.protocols().get(0));
    }

    private RunResult simulate(SetUp setUp, Observers observers) {
        return Simulation.run(setUp.scenario(), setUp.protocol(), Fleet.inProcess(catalog), observers);
    }

    /** The settings that a run with these changes would have, from which a model should take its inputs. */
    public Study read(String file, String... changes) {
        ScenarioReader reader = new ScenarioReader(catalog, warning -> {});
        Draft draft = drafts.computeIfAbsent(
                file, name -> reader.open(folder.resolve(name)).locatingFiles(locator));
        return reader.read(draft.with(Stream.of(changes).map(Assignment::parse).toList()));
    }
}
