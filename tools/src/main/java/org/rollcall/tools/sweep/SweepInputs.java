package org.rollcall.tools.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.rollcall.host.Catalog;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.files.InputCopies;
import org.rollcall.tools.plugin.Plugins;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.Draft;
import org.rollcall.tools.scenario.ScenarioReader;

/**
 * The copies of a sweep's inputs in its folder, from which all runs are done. So the originals may be edited or rebuilt
 * meanwhile, even while a job waits in a queue. Paths count from the folder of inputs.
 *
 * @param scenario empty if it came from a pipe
 * @param changes those of {@code --set}
 * @param files by their names in the scenario
 */
public record SweepInputs(String scenario, List<String> changes, Map<String, String> files, List<String> jars) {

    /** Makes the copies. Each of the files must still be what the plan says. */
    public static SweepInputs keep(
            SweepReader folder,
            Path scenario,
            List<String> changes,
            Map<String, Path> files,
            List<Path> jars,
            Provenance planned) {
        Map<String, String> copies = new TreeMap<>();
        files.forEach((name, file) -> copies.put(
                name,
                InputCopies.keep(
                        folder.inputsFolder(),
                        file,
                        Objects.requireNonNull(planned.files().get(name)),
                        Digests::ofFile)));
        return new SweepInputs(
                Files.isRegularFile(scenario)
                        ? InputCopies.keep(folder.inputsFolder(), scenario, Digests.ofFile(scenario), Digests::ofFile)
                        : "",
                changes,
                copies,
                jars.stream()
                        .map(jar -> InputCopies.keep(folder.inputsFolder(), jar, Digests.ofCode(jar), Digests::ofCode))
                        .toList());
    }

    /** For a process that has only the folder. */
    public Runner runner(SweepReader folder, Provenance planned) {
        Catalog catalog = catalog(folder);
        Draft draft = new ScenarioReader(catalog, warning -> {})
                .open(folder.inputsFolder().resolve(scenario))
                .with(changes.stream().map(Assignment::parse).toList());
        return new Runner(catalog, draft, pathsOfFiles(folder), planned);
    }

    public Runner runner(SweepReader folder, Provenance planned, Draft draft) {
        return new Runner(catalog(folder), draft, pathsOfFiles(folder), planned);
    }

    private Catalog catalog(SweepReader folder) {
        return Plugins.catalogOf(
                jars.stream().map(folder.inputsFolder()::resolve).toList());
    }

    private Map<String, Path> pathsOfFiles(SweepReader folder) {
        Map<String, Path> paths = new TreeMap<>();
        files.forEach((name, copy) -> paths.put(name, folder.inputsFolder().resolve(copy)));
        return paths;
    }
}
