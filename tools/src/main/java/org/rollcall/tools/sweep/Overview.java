package org.rollcall.tools.sweep;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.tools.format.Table;
import org.rollcall.tools.page.Page;

/** What the terminal and the page show of a sweep: its first rows, and the sentences that a reader must not miss. */
public final class Overview {
    /** With more flows than this, only the files have the figures of each. */
    private static final int MOST_FLOWS = 12;

    private static final int MOST_CELLS = 1000;

    private static final String TOO_SHORT = " (too short)";

    /** Only a flow with an end has these. */
    private static final List<String> OF_A_TRANSFER = List.of("finish_s", "members.complete");

    private static final List<String> ONLY_ON_THE_PAGE = List.of(
            "latency_us.p99",
            "deliveries.false_confirmed",
            "deliveries.false_presumed",
            "contentions_per_message",
            "data_frames_per_message");

    private final Summary summary;
    private final Plan plan;
    private final Charts charts;
    private final List<String> printedKeys;
    private final List<String> pageKeys;
    private final List<String> costKeys;
    private final List<String> differenceKeys;

    // The first cells are kept as rows of text, since a cell has every figure of every flow.
    private final Table printedMeans;
    private final Table pageMeans;
    private final Table differences;
    private final List<List<String>> costs = new ArrayList<>();

    private int shownCells;
    private int allCells;
    private int shortCells;

    public Overview(Summary summary) {
        this.summary = summary;
        plan = summary.plan();
        charts = new Charts(summary);
        differenceKeys = List.of(summary.leadingKey(), "goodput_mbps", "latency_us.mean");
        printedKeys = new ArrayList<>(differenceKeys);
        if (summary.keys().stream().anyMatch(key -> key.endsWith(".finish_s"))) {
            printedKeys.addAll(OF_A_TRANSFER);
        }
        pageKeys = Stream.concat(printedKeys.stream(), ONLY_ON_THE_PAGE.stream().filter(summary.keys()::contains))
                .toList();
        costKeys = summary.keys().stream()
                .filter(key -> key.matches("airtime\\..*|energy_mj|protocol_counters\\..*"))
                .toList();
        printedMeans = meansOf(printedKeys);
        pageMeans = meansOf(pageKeys);
        differences = new Table(labelColumns()).row(headOf(differenceKeys));
    }

    public void add(Summary.Comparison comparison) {
        if (shownCells < MOST_CELLS) {
            comparison.cells().forEach(this::show);
            // Those from the first protocol come first, in the order of the others.
            for (int later = 1; later < comparison.cells().size(); later++) {
                Map<String, Estimate> estimates =
                        comparison.differences().get(later - 1).estimates();
                addRows(
                        differences,
                        comparison.cells().get(later),
                        prefix -> differenceKeys.stream()
                                .map(key -> estimates
                                        .getOrDefault(prefix + key, Estimate.NONE)
                                        .toString()));
            }
        }
        for (Summary.Cell cell : comparison.cells()) {
            charts.add(cell);
            allCells++;
            shortCells += flowPrefixesOf(cell).anyMatch(prefix -> isTooShort(cell, prefix)) ? 1 : 0;
        }
    }

    public void print(PrintWriter out) {
        printedMeans.print(out);
        if (plan.protocols().size() > 1) {
            out.println();
            out.println(differencesTitle() + ":");
            differences.print(out);
        }
        out.println();
        notes().forEach(out::println);
    }

    public Page toPage() {
        Page page = new Page("A sweep").paragraph(plan.title());
        notes().forEach(page::paragraph);
        summary.failures().firstFew().forEach(failure -> page.paragraph("Failed: " + failure));
        charts.addTo(page);
        addTable(page.heading("Means"), pageMeans);
        if (!costKeys.isEmpty()) {
            page.heading("Airtime, energy and counters").table(headOf(costKeys), costs);
        }
        if (plan.protocols().size() > 1) {
            addTable(page.heading(differencesTitle()), differences);
        }
        Provenance provenance = plan.provenance();
        List<List<String>> inputs = new ArrayList<>();
        inputs.add(List.of("the scenario", provenance.scenario()));
        provenance.files().forEach((name, digest) -> inputs.add(List.of(name, digest)));
        provenance.plugins().forEach((id, digest) -> inputs.add(List.of("the plug-in with " + id, digest)));
        return page.heading("Made from")
                .paragraph("Rollcall: " + provenance.describeBuild() + ".")
                .table(List.of("input", "SHA-256"), inputs);
    }

    /** The empty prefix, for the run as a whole, and then each flow's. A lone flow's figures are the run's. */
    private static Stream<String> flowPrefixesOf(Summary.Cell cell) {
        return Stream.concat(Stream.of(""), flowsShown(cell).stream().map(RunValues::prefixOf));
    }

    static List<String> flowsShown(Summary.Cell cell) {
        return cell.flows().size() < 2 || cell.flows().size() > MOST_FLOWS ? List.of() : cell.flows();
    }

    private List<String> notes() {
        int seeds = plan.seeds().size();
        List<String> notes = new ArrayList<>();
        notes.add(
                seeds == 1
                        ? "Each value is from one seed, and so has no interval."
                        : "Each value is the mean of " + seeds + " seeds, with its 95 % interval.");
        notes.addAll(cautions());
        if (allCells > shownCells) {
            notes.add("Only the first " + shownCells + " settings are shown. The rest is in summary.csv.");
        }
        return notes;
    }

    /** What a reader of the figures must know, in whatever form they are printed. */
    public List<String> cautions() {
        List<String> notes = new ArrayList<>();
        if (shortCells > 0) {
            notes.add("In " + shortCells + " of " + allCells
                    + " settings the runs are too short for their latency, which has not settled; raise duration.");
        }
        if (!summary.failures().runs().isEmpty()) {
            notes.add("The means leave out the runs that failed, "
                    + summary.failures().runs().size() + " in all.");
        }
        if (plan.provenance().predatesBuilds()) {
            notes.add(
                    "The first release of Rollcall made these runs. Its delivery_ratio leaves out members that are out"
                            + " of range and messages that did not finish; a new --out gives today's figures.");
        }
        return notes;
    }

    private Table meansOf(List<String> keys) {
        List<String> head = headOf(keys);
        if (hasShortfall()) {
            head.add("the rest");
        }
        return new Table(labelColumns(), labelColumns() + keys.size()).row(head);
    }

    private void show(Summary.Cell cell) {
        shownCells++;
        addMeans(printedMeans, printedKeys, cell);
        addMeans(pageMeans, pageKeys, cell);
        costs.add(Stream.concat(
                        labelsOf(cell),
                        costKeys.stream().map(key -> cell.estimate(key).toString()))
                .toList());
    }

    private void addMeans(Table table, List<String> keys, Summary.Cell cell) {
        addRows(
                table,
                cell,
                prefix -> Stream.concat(
                        keys.stream().map(key -> shown(cell, prefix, key)),
                        hasShortfall() ? Stream.of(shortfallOf(cell, prefix)) : Stream.of()));
    }

    private boolean hasShortfall() {
        return !plan.provenance().predatesBuilds();
    }

    private static Stream<String> labelsOf(Summary.Cell cell) {
        return Stream.concat(cell.point().values().stream(), Stream.of(cell.protocol()));
    }

    private String differencesTitle() {
        return "Each protocol less " + plan.protocols().get(0) + ", seed by seed";
    }

    /** The varied keys, and the protocol. */
    private int labelColumns() {
        return plan.varied().size() + 1;
    }

    private List<String> headOf(List<String> keys) {
        List<String> head = new ArrayList<>(plan.varied().keySet());
        head.add("protocol");
        head.addAll(keys);
        return head;
    }

    /** The cell's row, and under it one for each flow. */
    private static void addRows(Table table, Summary.Cell cell, Function<String, Stream<String>> figures) {
        table.row(Stream.concat(labelsOf(cell), figures.apply("")).toList());
        for (String flow : flowsShown(cell)) {
            table.row(Stream.concat(
                            Stream.concat(cell.point().values().stream().map(value -> ""), Stream.of("  " + flow)),
                            figures.apply(RunValues.prefixOf(flow)))
                    .toList());
        }
    }

    private static String shown(Summary.Cell cell, String prefix, String key) {
        if (OF_A_TRANSFER.contains(key)) {
            return transferOf(
                    key,
                    cell,
                    cell.flows().size() == 1 ? RunValues.prefixOf(cell.flows().get(0)) : prefix);
        }
        return cell.estimate(prefix + key)
                + (key.startsWith("latency_us") && isTooShort(cell, prefix) ? TOO_SHORT : "");
    }

    /** The seeds that did not finish are the slowest, so a mean of the others must not pass for that of all. */
    private static String transferOf(String key, Summary.Cell cell, String prefix) {
        Estimate finish = cell.estimate(prefix + key);
        int seeds = cell.estimate("simulated_s").count();
        return finish
                + (finish.count() > 0 && finish.count() < seeds
                        ? " (" + finish.count() + " of " + seeds + " finished)"
                        : "");
    }

    private static boolean isTooShort(Summary.Cell cell, String prefix) {
        return cell.estimate(prefix + "too_short").mean() > 0;
    }

    private static String shortfallOf(Summary.Cell cell, String prefix) {
        return RunValues.SHORTFALLS.stream()
                .map(cause -> Map.entry(
                        cause,
                        cell.estimate(prefix + RunValues.SHORTFALL_PREFIX + cause)
                                .mean()))
                .filter(part -> part.getValue() > 0)
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(part ->
                        Numbers.percent(part.getValue()) + " " + part.getKey().replace('_', ' '))
                .collect(Collectors.joining(", "));
    }

    private static void addTable(Page page, Table table) {
        List<List<String>> rows = table.rows();
        page.table(rows.get(0), rows.subList(1, rows.size()));
    }
}
