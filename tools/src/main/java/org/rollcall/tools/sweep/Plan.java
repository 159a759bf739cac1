package org.rollcall.tools.sweep;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.scenario.BadInput;

/**
 * The runs of a sweep: every mix of the varied values, for every protocol and seed.
 *
 * @param title the scenario's file and the changes to it, for people
 * @param varied by key, its values as they were typed
 */
public record Plan(
        String title,
        Provenance provenance,
        Map<String, List<String>> varied,
        List<String> protocols,
        List<Long> seeds) {
    public static final int MOST_RUNS = 1_000_000;

    /** One run. */
    public record Run(Map<String, String> point, String protocol, long seed) {
        /** Its file's name, which does not depend on the rest of the plan. */
        public String name() {
            return Digests.ofText(Json.compact(List.of(new TreeMap<>(point), protocol, seed)))
                            .substring(0, 24) + ".json";
        }

        @Override
        public String toString() {
            return Stream.concat(point.entrySet().stream().map(Object::toString), Stream.of(protocol, "seed " + seed))
                    .collect(Collectors.joining(", "));
        }
    }

    public Plan {
        double runs = (double) protocols.size() * seeds.size();
        for (List<String> values : varied.values()) {
            runs *= values.size();
        }
        if (runs == 0) {
            throw new IllegalArgumentException("a plan has at least one run");
        }
        if (runs > MOST_RUNS) {
            throw new BadInput("the sweep has more than " + MOST_RUNS + " runs; use fewer values, protocols or seeds");
        }
    }

    Plan madeFrom(Provenance other) {
        return new Plan(title, other, varied, protocols, seeds);
    }

    /** The last key changes fastest. */
    public List<Map<String, String>> points() {
        int count = varied.values().stream().mapToInt(List::size).reduce(1, (a, b) -> a * b);
        return Views.of(count, index -> {
            Map<String, String> point = new LinkedHashMap<>();
            int span = count;
            for (Map.Entry<String, List<String>> key : varied.entrySet()) {
                List<String> values = key.getValue();
                span /= values.size();
                point.put(key.getKey(), values.get(index / span % values.size()));
            }
            return point;
        });
    }

    /** By point, then by protocol, then by seed. */
    public List<Run> runs() {
        List<Map<String, String>> points = points();
        int ofAPoint = protocols.size() * seeds.size();
        return Views.of(
                points.size() * ofAPoint,
                index -> new Run(
                        points.get(index / ofAPoint),
                        protocols.get(index % ofAPoint / seeds.size()),
                        seeds.get(index % seeds.size())));
    }

    /** This plan with all that a folder's has besides, so that no run of that one is lost. */
    Plan extending(Plan earlier, Path folder) {
        String mend = "; give another --out, or go back to what it was";
        if (!varied.keySet().equals(earlier.varied.keySet())) {
            throw new BadInput(folder + ": its sweep varies "
                    + (earlier.varied.isEmpty() ? "nothing" : String.join(", ", earlier.varied.keySet()))
                    + ", and this one does not vary just the same" + mend);
        }
        provenance.conflictWith(earlier.provenance).ifPresent(conflict -> {
            throw new BadInput(folder + ": its sweep (" + earlier.title + ") was made from " + conflict
                    + ", and runs of the two must not mix" + mend + ". `sweep --merge --out " + folder
                    + "` shows what it has");
        });
        Map<String, List<String>> allValues = new LinkedHashMap<>();
        varied.forEach((key, values) -> {
            List<String> before = earlier.varied.getOrDefault(key, List.of());
            allValues.put(key, union(before, Varied.speltAs(before, values)));
        });
        return new Plan(
                title,
                provenance.and(earlier.provenance),
                allValues,
                union(earlier.protocols, protocols),
                sortedUnion(earlier.seeds, seeds));
    }

    /** The plan of this and of another folder together, with values spelt as here. */
    public Plan joining(Plan theirs, Path theirFolder) {
        Map<String, List<String>> respelt = new LinkedHashMap<>();
        theirs.varied.forEach((key, values) ->
                respelt.put(key, Varied.speltAs(varied.getOrDefault(key, List.of()), values)));
        return extending(
                new Plan(theirs.title, theirs.provenance, respelt, theirs.protocols, theirs.seeds), theirFolder);
    }

    /** Gives a run of another plan the spelling that its values have in this one. */
    public UnaryOperator<Run> spelling() {
        Map<List<String>, String> known = new HashMap<>();
        return run -> {
            Map<String, String> point = new LinkedHashMap<>(run.point());
            point.replaceAll((key, value) -> known.computeIfAbsent(
                    List.of(key, value),
                    absent -> Varied.speltAs(varied.getOrDefault(key, List.of()), List.of(value))
                            .get(0)));
            return new Run(point, run.protocol(), run.seed());
        };
    }

    private static List<Long> sortedUnion(List<Long> some, List<Long> others) {
        long[] all = Stream.concat(some.stream(), others.stream())
                .mapToLong(Long::longValue)
                .toArray();
        Arrays.sort(all);
        int kept = 0;
        for (long seed : all) {
            if (kept == 0 || seed != all[kept - 1]) {
                all[kept++] = seed;
            }
        }
        return Views.of(Arrays.copyOf(all, kept));
    }

    /** A list that has everything keeps its order, so that an extended sweep equals one that was made in one go. */
    private static <T> List<T> union(List<T> earlier, List<T> later) {
        return new HashSet<>(later).containsAll(earlier)
                ? later
                : Stream.concat(earlier.stream(), later.stream()).distinct().toList();
    }
}
