package org.rollcall.tools.api;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.tools.process.Workers;
import org.rollcall.tools.results.ResultsJson;
import org.rollcall.tools.run.Comparison;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;

/** What {@code rollcall run} does, as a method. It knows every protocol on the class path. */
public final class Simulator {
    private Simulator() {}

    /**
     * Simulates a scenario. One protocol runs on the calling thread, and several share the cores. Several threads may
     * call this at once. Warnings go to the {@link System.Logger} named after this class.
     *
     * @param scenario a scenario file, in YAML or JSON
     * @param settings changes to it, each as {@code --set} takes one, such as {@code "seed=7"}
     * @return the JSON that {@code rollcall run --json} prints
     * @throws IllegalArgumentException if the scenario or a setting cannot be used
     * @throws IllegalStateException if the run cannot finish
     */
    public static String run(Path scenario, String... settings) {
        try {
            Catalog catalog = Catalog.registered();
            Study study = new ScenarioReader(catalog, Simulator::warn)
                    .read(scenario, Stream.of(settings).map(Assignment::parse).toList());
            List<Comparison.Run<RunResult>> runs = study.protocols().stream()
                    .<Comparison.Run<RunResult>>map(protocol -> progress -> Simulation.run(
                            study.scenario(), protocol, Fleet.inProcess(catalog), new Observers(null, null, progress)))
                    .toList();
            StringWriter json = new StringWriter();
            ResultsJson.write(json, Comparison.run(runs, Workers.oneForEachCore(), share -> {}));
            return json.toString();
        } catch (BadInput e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        } catch (RunFailure e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    private static void warn(String text) {
        System.getLogger(Simulator.class.getName()).log(System.Logger.Level.WARNING, text);
    }
}
