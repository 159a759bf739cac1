package org.rollcall.tools.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.rollcall.host.RunFailure;

/** The statistics of a sweep whose runs have all ended. It reads them a mix of values at a time, and keeps none. */
public final class Summary {
    /** The seeds of one mix of values and one protocol. */
    record Cell(Map<String, String> point, String protocol, List<String> flows, Map<String, Estimate> estimates) {
        Estimate estimate(String key) {
            return estimates.getOrDefault(key, Estimate.NONE);
        }

        /** Over all seeds. */
        double total(String key) {
            Estimate count = estimate(key);
            return count.count() == 0 ? 0 : count.count() * count.mean();
        }

        Cell withMendedIntervals() {
            Map<String, Estimate> mended = new LinkedHashMap<>(estimates);
            mended.replaceAll((key, student) -> Intervals.mend(key, student, this::total));
            return new Cell(point, protocol, flows, mended);
        }
    }

    /** One protocol less another, seed by seed. */
    record Difference(Map<String, String> point, String protocol, String baseline, Map<String, Estimate> estimates) {}

    /** All protocols at one mix of values. */
    record Comparison(List<Cell> cells, List<Difference> differences) {}

    private final SweepReader folder;
    private final Plan plan;
    private final Set<String> keys = new LinkedHashSet<>();
    private final Set<String> flows = new LinkedHashSet<>();
    private final Map<Plan.Run, String> failures = new LinkedHashMap<>();
    private final List<Plan.Run> missing = new ArrayList<>();

    public Summary(SweepReader folder, Plan plan) {
        this.folder = folder;
        this.plan = plan;
        for (Plan.Run run : plan.runs()) {
            Optional<RunValues> values = folder.read(run, plan.provenance());
            if (values.isPresent()) {
                keys.addAll(values.get().keys());
                flows.addAll(values.get().flows());
            } else {
                folder.readFailure(run, plan.provenance())
                        .ifPresentOrElse(failure -> failures.put(run, failure.reason()), () -> missing.add(run));
            }
        }
    }

    /** The runs that have neither finished nor failed. */
    public List<Plan.Run> missing() {
        return missing;
    }

    /** The runs that threw, with the reason of each. */
    public Map<Plan.Run, String> failures() {
        return failures;
    }

    public Plan plan() {
        return plan;
    }

    /** Those of any run, in the order of a run's JSON. */
    Set<String> keys() {
        return keys;
    }

    /** The first release did not count what was asked for. */
    String leadingKey() {
        return plan.provenance().predatesBuilds() ? "delivery_ratio" : "overall_delivery_ratio";
    }

    /** Reads the runs of one mix of values, and shows each to the listener, in the plan's order. */
    Comparison compare(Map<String, String> point, BiConsumer<Plan.Run, RunValues> listener) {
        List<String> measures = keys.stream().filter(RunValues::isMeasure).toList();
        List<String> paired = pairedKeys();
        List<Cell> cells = new ArrayList<>();
        List<double[][]> bySeed = new ArrayList<>();
        for (String protocol : plan.protocols()) {
            Map<String, RunningMean> samples = new LinkedHashMap<>();
            measures.forEach(key -> samples.put(key, new RunningMean()));
            Set<String> ownFlows = new LinkedHashSet<>();
            double[][] values = new double[paired.size()][plan.seeds().size()];
            for (int seed = 0; seed < plan.seeds().size(); seed++) {
                Plan.Run run = new Plan.Run(point, protocol, plan.seeds().get(seed));
                RunValues read = failures.containsKey(run) ? null : read(run);
                for (int key = 0; key < paired.size(); key++) {
                    values[key][seed] = read == null ? Double.NaN : read.number(paired.get(key));
                }
                if (read != null) {
                    listener.accept(run, read);
                    ownFlows.addAll(read.flows());
                    samples.forEach((key, sample) -> sample.add(read.number(key)));
                }
            }
            Map<String, Estimate> estimates = new LinkedHashMap<>();
            samples.forEach((key, sample) -> estimates.put(key, sample.estimate()));
            cells.add(new Cell(point, protocol, List.copyOf(ownFlows), estimates).withMendedIntervals());
            bySeed.add(values);
        }
        return new Comparison(cells, differences(cells, paired, bySeed));
    }

    private RunValues read(Plan.Run run) {
        return folder.read(run, plan.provenance())
                .orElseThrow(() -> new RunFailure(
                        folder.fileOf(run) + ": it has changed while the tables were made; give the command again"));
    }

    /** All pairs of protocols on all measures would be too many to read. A lone flow's figures are the run's. */
    private List<String> pairedKeys() {
        return Stream.concat(
                        Stream.of(""),
                        flows.size() < 2 ? Stream.of() : flows.stream().map(RunValues::prefixOf))
                .flatMap(prefix -> Stream.of(
                                leadingKey(), "goodput_mbps", "latency_us.mean", "latency_us.p99", "energy_mj")
                        .map(key -> prefix + key))
                .filter(keys::contains)
                .toList();
    }

    /** Each protocol less each one before it. {@code bySeed} is indexed by protocol, key and seed. */
    private static List<Difference> differences(List<Cell> cells, List<String> keys, List<double[][]> bySeed) {
        List<Difference> differences = new ArrayList<>();
        for (int earlier = 0; earlier < cells.size(); earlier++) {
            for (int later = earlier + 1; later < cells.size(); later++) {
                Cell own = cells.get(later);
                Cell baseline = cells.get(earlier);
                Map<String, Estimate> estimates = new LinkedHashMap<>();
                for (int index = 0; index < keys.size(); index++) {
                    String key = keys.get(index);
                    Estimate paired = pair(bySeed.get(later)[index], bySeed.get(earlier)[index]);
                    estimates.put(key, Intervals.mendDifference(key, paired, own.estimate(key), own::total));
                }
                differences.add(new Difference(own.point(), own.protocol(), baseline.protocol(), estimates));
            }
        }
        return differences;
    }

    private static Estimate pair(double[] own, double[] baseline) {
        RunningMean sample = new RunningMean();
        for (int seed = 0; seed < own.length; seed++) {
            sample.add(own[seed] - baseline[seed]);
        }
        return sample.estimate();
    }
}
