package org.rollcall.tools.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.rollcall.host.Catalog;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Draft;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;

/** Checks what a command asks for before anything runs, and learns which inputs that takes. */
public final class Planner {
    private final Draft draft;
    private final ScenarioReader reader;
    private final Map<String, String> plugins;
    private final Consumer<String> warnings;
    private final PointChanges changes = new PointChanges();
    private final Map<String, Path> files = new TreeMap<>();
    private final Map<String, String> digests = new TreeMap<>();
    private final Set<String> protocolsInUse = new HashSet<>();

    /** {@code plugins} has the digest of each protocol that a plug-in brings. */
    public Planner(Catalog catalog, Draft draft, Map<String, String> plugins, Consumer<String> warnings) {
        this.plugins = plugins;
        this.warnings = warnings;
        this.draft = draft.locatingFiles((name, usual) -> files.computeIfAbsent(name, absent -> regular(usual.get())));
        Set<String> warned = new HashSet<>();
        reader = new ScenarioReader(catalog, warning -> {
            if (warned.add(warning.replaceAll("\\d", ""))) {
                warnings.accept(warning);
            }
        });
    }

    /** The plan of these values and so many seeds. Every mix of values is checked now. */
    public Plan plan(String title, Map<String, List<String>> varied, int seeds) {
        Study first = check(firstPointOf(varied));
        long firstSeed = first.scenario().seed();
        if (firstSeed > Long.MAX_VALUE - seeds) {
            throw new BadInput("--seeds: they would pass the largest seed; begin at a lower one");
        }
        Plan plan = new Plan(
                title,
                provenance(),
                varied,
                first.protocols().stream().map(ProtocolChoice::label).toList(),
                Views.of(seeds, step -> firstSeed + step));
        plan.points().stream().skip(1).forEach(this::check);
        for (String key : varied.keySet()) {
            String[] path = key.split("\\.", -1);
            if (path.length > 1 && path[0].equals("protocols") && !protocolsInUse.contains(path[1])) {
                warnings.accept("--vary " + key + ": has no effect, since " + path[1] + " is not among the protocols");
            }
        }
        return plan.madeFrom(provenance());
    }

    /** The plan that was asked for, with all that a folder's has besides. Refused if their runs would not fit together. */
    public Plan extend(Plan asked, Plan earlier, Path folder) {
        protocolsInUse.addAll(earlier.provenance().settings().keySet());
        Provenance now = earlier.provenance().predatesBuilds() ? asTheFirstReleaseSawIt(earlier) : provenance();
        return asked.madeFrom(now).extending(earlier, folder);
    }

    /** Checks runs that a folder has added to those asked for, and returns the plan with all that they take. */
    public Plan prepare(Plan plan, Plan asked, List<Plan.Run> runs, Path folder) {
        Map<String, Set<String>> askedValues = new HashMap<>();
        asked.varied().forEach((key, values) -> askedValues.put(key, Set.copyOf(values)));
        // The seeds of one point and protocol come together.
        List<Object> last = List.of();
        for (Plan.Run run : runs) {
            boolean wasAsked = asked.protocols().contains(run.protocol())
                    && askedValues.entrySet().stream()
                            .allMatch(key -> key.getValue().contains(run.point().get(key.getKey())));
            List<Object> setting = List.of(run.point(), run.protocol());
            if (!wasAsked && !setting.equals(last)) {
                protocolsInUse.addAll(Runner.protocolsOf(reader.read(draft.with(changes.of(run)))));
            }
            last = setting;
        }
        Plan prepared = plan.madeFrom(provenance());
        return plan.provenance().predatesBuilds() ? prepared : prepared.extending(plan, folder);
    }

    /** By its name in the scenario, each file that has been needed so far. */
    public Map<String, Path> files() {
        return Map.copyOf(files);
    }

    private Study check(Map<String, String> point) {
        Study study = reader.read(draft.with(changes.of(point)));
        protocolsInUse.addAll(Runner.protocolsOf(study));
        return study;
    }

    private Provenance provenance() {
        files.forEach((name, file) -> digests.computeIfAbsent(name, absent -> Digests.ofFile(file)));
        return new Provenance(
                Build.VERSION,
                Build.DIGEST,
                Digests.ofText(Runner.sharedText(draft)),
                Runner.settingsOf(draft, protocolsInUse),
                digests,
                plugins);
    }

    /** Its digest of a scenario took in those files of the first mix of values that the scenario itself names. */
    private Provenance asTheFirstReleaseSawIt(Plan earlier) {
        String text = Runner.sharedText(draft);
        List<Path> named = new ArrayList<>();
        // A folder that varies other keys is refused for that, and its values may not even fit this scenario.
        try {
            named.addAll(check(firstPointOf(earlier.varied())).sideFiles());
        } catch (BadInput e) {
            named.clear();
        }
        return Provenance.ofFirstRelease(
                Digests.ofText(text
                        + named.stream()
                                .filter(file -> text.contains(String.valueOf(file.getFileName())))
                                .map(Digests::ofFile)
                                .collect(Collectors.joining())),
                Runner.settingsOf(draft, protocolsInUse));
    }

    private static Map<String, String> firstPointOf(Map<String, List<String>> varied) {
        Map<String, String> point = new LinkedHashMap<>();
        varied.forEach((key, values) -> point.put(key, values.get(0)));
        return point;
    }

    private static Path regular(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInput(file + ": a sweep cannot take a pipe or a device for it; save it as a file");
        }
        return file;
    }
}
