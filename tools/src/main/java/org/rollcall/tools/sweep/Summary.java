package org.rollcall.tools.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statistics of a sweep whose runs have all ended. It reads each run's file once, and holds one mix of values at a time. */
public final class Summary implements AutoCloseable {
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

        Cell withIntervalsMendedBy(Function<String, Intervals.Mend> mends) {
            Map<String, Estimate> mended = new LinkedHashMap<>(estimates);
            mended.replaceAll((key, student) -> mends.apply(key).apply(student, this::total));
            return new Cell(point, protocol, flows, mended);
        }
    }

    /** One protocol less another, seed by seed. */
    record Difference(Map<String, String> point, String protocol, String baseline, Map<String, Estimate> estimates) {}

    /** All protocols at one mix of values. */
    record Comparison(List<Cell> cells, List<Difference> differences) {}

    private final SweepReader folder;
    private final Plan plan;

    /** By key, in the order in which the runs have shown them. */
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    private final Set<String> flows = new LinkedHashSet<>();
    private final Map<String, Intervals.Mend> mends = new HashMap<>();
    private final BitSet failed = new BitSet();
    private final BitSet missing = new BitSet();

    /** By protocol. */
    private final List<Spool> spools = new ArrayList<>();

    public Summary(SweepReader folder, Plan plan) {
        this.folder = folder;
        this.plan = plan;
    }

    /** Reads the runs, before anything else is asked. It tells how many it has read so far. */
    void read(IntConsumer progress) {
        plan.protocols().forEach(protocol -> spools.add(new Spool(folder.path())));
        List<Plan.Run> runs = plan.runs();
        for (int place = 0; place < runs.size(); place++) {
            Plan.Run run = runs.get(place);
            Optional<RunValues> values = folder.read(run, plan.provenance());
            spools.get(plan.protocols().indexOf(run.protocol()))
                    .add(values.map(this::rowOf).orElse(null));
            if (values.isEmpty()) {
                (folder.readFailure(run, plan.provenance()).isPresent() ? failed : missing).set(place);
            }
            progress.accept(place + 1);
        }
    }

    /** The runs that have neither finished nor failed. */
    List<Plan.Run> missing() {
        return Views.at(plan.runs(), missing.stream().toArray());
    }

    FailedRuns failures() {
        return new FailedRuns(Views.at(plan.runs(), failed.stream().toArray()), folder, plan.provenance());
    }

    @Override
    public void close() {
        spools.forEach(Spool::close);
    }

    public Plan plan() {
        return plan;
    }

    /** Those of any run, in the order of a run's JSON. */
    Set<String> keys() {
        return columns.keySet();
    }

    /** The first release did not count what was asked for. */
    String leadingKey() {
        return plan.provenance().predatesBuilds() ? "delivery_ratio" : "overall_delivery_ratio";
    }

    /** Shows each finished run in the plan's order, as its mix of values and the text of each of the {@link #keys}. */
    void forEachRun(BiConsumer<Map<String, String>, List<String>> listener) {
        spools.forEach(Spool::rewind);
        for (Map<String, String> point : plan.points()) {
            for (Spool spool : spools) {
                for (int seed = 0; seed < plan.seeds().size(); seed++) {
                    Spool.Row row = spool.next();
                    if (row != null) {
                        listener.accept(point, Views.of(columns.size(), row::text));
                    }
                }
            }
        }
    }

    /** One for each mix of values, in the plan's order. Each is worked out when it is taken, and one pass ends the last. */
    Stream<Comparison> comparisons() {
        spools.forEach(Spool::rewind);
        List<String> keys = List.copyOf(columns.keySet());
        List<String> paired = pairedKeys();
        return plan.points().stream().map(point -> compare(point, keys, paired));
    }

    private Spool.Row rowOf(RunValues values) {
        flows.addAll(values.flows());
        List<String> texts = new ArrayList<>(Collections.nCopies(columns.size(), ""));
        values.forEach((key, text) -> {
            Integer column = columns.putIfAbsent(key, columns.size());
            if (column == null) {
                texts.add(text);
            } else {
                texts.set(column, text);
            }
        });
        return new Spool.Row(values.flows(), texts);
    }

    /** It goes seed by seed through all protocols together, so that no run is held for its differences. */
    private Comparison compare(Map<String, String> point, List<String> keys, List<String> paired) {
        List<Sample> samples = spools.stream().map(spool -> new Sample(keys)).toList();
        int[] pairedColumns =
                paired.stream().mapToInt(key -> columns.getOrDefault(key, -1)).toArray();
        List<Pair> pairs = new ArrayList<>();
        for (int earlier = 0; earlier < samples.size(); earlier++) {
            for (int later = earlier + 1; later < samples.size(); later++) {
                pairs.add(new Pair(
                        later,
                        earlier,
                        paired.stream().map(key -> new RunningMean()).toList()));
            }
        }
        for (int seed = 0; seed < plan.seeds().size(); seed++) {
            for (int protocol = 0; protocol < spools.size(); protocol++) {
                samples.get(protocol).add(spools.get(protocol).next());
            }
            for (Pair pair : pairs) {
                for (int key = 0; key < pairedColumns.length; key++) {
                    int column = pairedColumns[key];
                    pair.means
                            .get(key)
                            .add(samples.get(pair.own).latest[column] - samples.get(pair.baseline).latest[column]);
                }
            }
        }
        List<Cell> cells = IntStream.range(0, samples.size())
                .mapToObj(protocol -> samples.get(protocol)
                        .toCell(point, plan.protocols().get(protocol))
                        .withIntervalsMendedBy(key -> mends.computeIfAbsent(key, Intervals::mendOf)))
                .toList();
        return new Comparison(
                cells,
                pairs.stream().map(pair -> pair.toDifference(cells, paired)).toList());
    }

    /** All pairs of protocols on all measures would be too many to read. A lone flow's figures are the run's. */
    private List<String> pairedKeys() {
        return Stream.concat(
                        Stream.of(""),
                        flows.size() < 2 ? Stream.of() : flows.stream().map(RunValues::prefixOf))
                .flatMap(prefix -> Stream.of(
                                leadingKey(), "goodput_mbps", "latency_us.mean", "latency_us.p99", "energy_mj")
                        .map(key -> prefix + key))
                .filter(columns::containsKey)
                .toList();
    }

    /** The runs of one protocol at one mix of values, so far. */
    private static final class Sample {
        private final List<String> keys;
        private final Set<String> flows = new LinkedHashSet<>();

        /** These two are by column. A label has no mean. */
        private final @Nullable RunningMean[] means;

        private final double[] latest;

        Sample(List<String> keys) {
            this.keys = keys;
            means = new RunningMean[keys.size()];
            Arrays.setAll(means, column -> RunValues.isMeasure(keys.get(column)) ? new RunningMean() : null);
            latest = new double[keys.size()];
        }

        void add(Spool.@Nullable Row row) {
            if (row == null) {
                Arrays.fill(latest, Double.NaN);
                return;
            }
            flows.addAll(row.flows());
            for (int column = 0; column < means.length; column++) {
                RunningMean mean = means[column];
                if (mean != null) {
                    latest[column] = RunValues.numberOf(row.text(column));
                    mean.add(latest[column]);
                }
            }
        }

        Cell toCell(Map<String, String> point, String protocol) {
            Map<String, Estimate> estimates = new LinkedHashMap<>();
            for (int column = 0; column < means.length; column++) {
                RunningMean mean = means[column];
                if (mean != null) {
                    estimates.put(keys.get(column), mean.estimate());
                }
            }
            return new Cell(point, protocol, List.copyOf(flows), estimates);
        }
    }

    /** One protocol less one before it, so far. The means are those of the paired keys. */
    private record Pair(int own, int baseline, List<RunningMean> means) {
        Difference toDifference(List<Cell> cells, List<String> keys) {
            Cell cell = cells.get(own);
            Map<String, Estimate> estimates = new LinkedHashMap<>();
            for (int index = 0; index < keys.size(); index++) {
                String key = keys.get(index);
                estimates.put(
                        key,
                        Intervals.mendDifference(key, means.get(index).estimate(), cell.estimate(key), cell::total));
            }
            return new Difference(
                    cell.point(), cell.protocol(), cells.get(baseline).protocol(), estimates);
        }
    }
}
