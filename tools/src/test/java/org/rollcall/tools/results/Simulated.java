package org.rollcall.tools.results;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.host.Catalog;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;

/** A scenario, and the run of each of its protocols. */
record Simulated(Scenario scenario, List<RunResult> runs) {
    private static final Path ROOT = Path.of(System.getProperty("rollcall.root", ".."));
    private static final Catalog CATALOG = Catalog.registered();

    static Simulated example(String name, String... changes) {
        return of(ROOT.resolve("examples/" + name + ".yaml"), Observers.NONE, changes);
    }

    /** One of the scenarios that lie beside these tests. */
    static Simulated sample(String name, String... changes) {
        return of(
                ROOT.resolve("tools/src/test/resources/org/rollcall/tools/results/" + name + ".yaml"),
                Observers.NONE,
                changes);
    }

    static Simulated of(Path file, Observers observers, String... changes) {
        Study study = new ScenarioReader(CATALOG, warning -> {})
                .read(file, Stream.of(changes).map(Assignment::parse).toList());
        return new Simulated(
                study.scenario(),
                study.protocols().stream()
                        .map(protocol ->
                                Simulation.run(study.scenario(), protocol, Fleet.inProcess(CATALOG), observers))
                        .toList());
    }

    RunResult run() {
        return runs.get(0);
    }

    Measures total() {
        return run().total();
    }

    double delivered() {
        return (double) total().overall().made() / (double) total().overall().asked();
    }

    /** With single spaces between its cells. */
    String table() {
        StringWriter out = new StringWriter();
        ResultsTable.print(new PrintWriter(out), scenario, runs);
        return out.toString().replaceAll(" +", " ");
    }

    List<String> notes() {
        return ResultsTable.notes(scenario, runs);
    }
}
