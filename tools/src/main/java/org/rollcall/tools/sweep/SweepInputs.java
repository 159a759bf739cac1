package org.rollcall.tools.sweep;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.plugin.Plugins;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.BadInput;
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
                keep(
                        folder.inputsFolder(),
                        file,
                        Objects.requireNonNull(planned.files().get(name)),
                        Digests::ofFile)));
        return new SweepInputs(
                Files.isRegularFile(scenario)
                        ? keep(folder.inputsFolder(), scenario, Digests.ofFile(scenario), Digests::ofFile)
                        : "",
                changes,
                copies,
                jars.stream()
                        .map(jar -> keep(folder.inputsFolder(), jar, Digests.ofCode(jar), Digests::ofCode))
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

    /** Copies a file whole or not at all. */
    static void copy(Path from, Path to) {
        OutputFile.folder(Objects.requireNonNull(to.getParent()));
        try (InputStream in = Files.newInputStream(from);
                OutputFile out = new OutputFile(to)) {
            in.transferTo(out);
            out.commit();
        } catch (IOException e) {
            throw new BadInput(from + ": cannot read it: " + BadInput.describe(e), e);
        }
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

    /** Returns the copy's path from the folder of inputs. */
    public static String keep(Path inputs, Path file, String digest, Function<Path, String> digester) {
        String name = Digests.shortened(digest) + "/" + file.getFileName();
        Path copy = inputs.resolve(name);
        if (!Files.exists(copy) || !digester.apply(copy).equals(digest)) {
            copy(file, copy);
            if (!digester.apply(copy).equals(digest)) {
                throw new RunFailure(file + ": it changed while it was read; give the command again");
            }
        }
        return name;
    }
}
