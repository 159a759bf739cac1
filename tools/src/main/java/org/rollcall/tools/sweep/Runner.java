package org.rollcall.tools.sweep;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.results.ResultsJson;
import org.rollcall.tools.scenario.Draft;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;

/** Does the runs of a sweep from the copies of its inputs, which nobody edits. Any number of threads may share it. */
public final class Runner {
    private final Catalog catalog;
    private final Draft draft;
    private final Map<String, Path> copies;
    private final Provenance all;
    private final PointChanges changes = new PointChanges();

    /** {@code copies} has each file by its name in the scenario. */
    public Runner(Catalog catalog, Draft draft, Map<String, Path> copies, Provenance all) {
        this.catalog = catalog;
        this.draft = draft;
        this.copies = copies;
        this.all = all;
        Provenance here = new Provenance(
                Build.VERSION,
                Build.DIGEST,
                Digests.ofText(sharedText(draft)),
                settingsOf(draft, all.settings().keySet()),
                Map.of(),
                Map.of());
        here.conflictWith(all).ifPresent(conflict -> {
            throw new RunFailure(
                    "this sweep was planned from " + conflict + "; go back to that, or give another --out");
        });
    }

    public Provenance provenance() {
        return all;
    }

    /** Returns the content of the run's file. */
    public String simulate(Plan.Run run) {
        Set<String> named = new HashSet<>();
        Study study = new ScenarioReader(catalog, warning -> {})
                .read(draft.with(changes.of(run)).locatingFiles((name, usual) -> {
                    named.add(name);
                    return Objects.requireNonNull(copies.get(name), name);
                }));
        RunResult result =
                Simulation.run(study.scenario(), study.protocols().get(0), Fleet.inProcess(catalog), Observers.NONE);
        Set<String> protocols = protocolsOf(study);
        Provenance own = new Provenance(
                all.version(),
                all.build(),
                all.scenario(),
                only(protocols, all.settings()),
                only(named, all.files()),
                only(protocols, all.plugins()));
        StringWriter json = new StringWriter();
        ResultsJson.write(json, List.of(result), Map.of(SweepReader.MADE_FROM, own));
        return json.toString();
    }

    /** What all runs share: the scenario less the seed and the protocols, by which a folder may grow. */
    static String sharedText(Draft draft) {
        return draft.canonical("seed", "protocol", "protocols", "$schema");
    }

    static Map<String, String> settingsOf(Draft draft, Set<String> protocols) {
        Map<String, String> typed = draft.canonicalEntries("protocols");
        return protocols.stream().collect(Collectors.toMap(label -> label, label -> typed.getOrDefault(label, "")));
    }

    /** The labels and ids of all that any station runs. */
    static Set<String> protocolsOf(Study study) {
        return study.protocols().stream()
                .flatMap(protocol -> Stream.concat(
                        Stream.of(protocol),
                        study.scenario().stations().stream().map(station -> station.runs(protocol))))
                .flatMap(protocol -> Stream.of(protocol.label(), protocol.id()))
                .collect(Collectors.toSet());
    }

    private static Map<String, String> only(Set<String> keys, Map<String, String> entries) {
        Map<String, String> kept = new TreeMap<>(entries);
        kept.keySet().retainAll(keys);
        return kept;
    }
}
