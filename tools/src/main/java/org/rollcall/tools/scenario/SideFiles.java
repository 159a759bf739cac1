package org.rollcall.tools.scenario;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The files that a scenario names. Their paths count from its own folder. */
final class SideFiles {
    private final Path scenario;
    private final FileLocator locator;
    private final Set<Path> used = new LinkedHashSet<>();

    @SuppressWarnings("IdentityHashMapUsage") // Another value on the same line may have the same text.
    private final Map<Tree, Path> paths = new IdentityHashMap<>();

    SideFiles(Path scenario, FileLocator locator) {
        this.locator = locator;
        this.scenario = scenario;
    }

    /** Where to read a file. From then on it counts as an input, which no output may replace. */
    Path pathOf(Setting name) {
        Path path = locator.locate(name.text(), () -> besideScenario(name));
        used.add(path);
        paths.put(name.tree(), path);
        return path;
    }

    private Path besideScenario(Setting name) {
        try {
            Path path = scenario.resolveSibling(name.text()).normalize();
            if (!Files.exists(path)) {
                // The scenario may have been written on Windows.
                path = scenario.resolveSibling(name.text().replace('\\', '/')).normalize();
            }
            if (!Files.exists(path) || Files.isDirectory(path)) {
                throw name.error("there is no file " + Suggestions.quote(path.toString()) + "; " + mend(path));
            }
            return path;
        } catch (InvalidPathException e) {
            throw name.error(Suggestions.quote(name.text()) + " is not a path; check it");
        }
    }

    /** By the value that named it. */
    Map<Tree, Path> paths() {
        return paths;
    }

    List<Path> used() {
        return List.copyOf(used);
    }

    /** Windows and macOS find a file in any letter case, so a scenario from there may name it in another. */
    private static String mend(Path missing) {
        String name = String.valueOf(missing.getFileName());
        String[] present = missing.toAbsolutePath().resolveSibling(".").toFile().list();
        return Stream.of(present == null ? new String[0] : present)
                .filter(other -> other.equalsIgnoreCase(name) && !other.equals(name))
                .sorted()
                .findFirst()
                .map(other -> "letter case counts here, so write " + Suggestions.quote(other))
                .orElse("a path counts from the scenario's folder");
    }
}
