package org.rollcall.tools.scenario;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.host.Catalog;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;

/** A folder in which a test writes a scenario and its files, and reads or runs it. In their text, ~ ends a line. */
final class ScenarioFolder {
    private static final Catalog CATALOG = Catalog.registered();

    final List<String> warnings = new ArrayList<>();

    private final Path folder;

    ScenarioFolder(Path folder) {
        this.folder = folder;
    }

    Path write(String name, String text) {
        return write(name, text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
    }

    Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Study read(String scenario, String... changes) {
        return new ScenarioReader(CATALOG, warnings::add)
                .read(
                        write("s.yaml", scenario),
                        Stream.of(changes).map(Assignment::parse).toList());
    }

    RunResult run(String scenario, String... changes) {
        Study study = read(scenario, changes);
        return Simulation.run(study.scenario(), study.protocols().get(0), Fleet.inProcess(CATALOG), Observers.NONE);
    }

    long deliveries(String scenario, String... changes) {
        return run(scenario, changes).total().deliveries().made();
    }

    void assertRefused(String scenario, String message) {
        assertThatThrownBy(() -> read(scenario)).isInstanceOf(BadInput.class).hasMessageContaining(message);
    }
}
