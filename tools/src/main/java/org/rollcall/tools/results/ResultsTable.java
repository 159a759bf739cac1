package org.rollcall.tools.results;

import static org.rollcall.tools.results.Numerals.NONE;
import static org.rollcall.tools.results.Numerals.decimal;
import static org.rollcall.tools.results.Numerals.percent;

import java.io.PrintWriter;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Counter;
import org.rollcall.sim.result.AirUse;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.Overall;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.result.Shortfall;
import org.rollcall.sim.result.Transfer;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.Table;

/** The results for people: what was delivered, where the rest went, what it cost, and what was claimed. */
public final class ResultsTable {
    private static final int MOST_FLOWS_SHOWN = 12;

    /** A protocol, or one of its flows. */
    private record Row(String name, Measures measures, RunResult.@Nullable Fairness fairness) {}

    private ResultsTable() {}

    public static void print(PrintWriter out, Scenario scenario, List<RunResult> runs) {
        RunResult first = runs.get(0);
        out.println(Json.seconds(first.simulatedNanos()).toPlainString() + " s simulated, "
                + first.stations().size() + (first.stations().size() == 1 ? " station" : " stations") + ", seed "
                + first.seed());
        out.println();
        for (Table table : outcomes(runs)) {
            table.print(out);
            out.println();
        }
        List<String> notes = notes(scenario, runs);
        notes.forEach(out::println);
        if (!notes.isEmpty()) {
            out.println();
        }
        for (Table table : List.of(costs(runs), claims(runs))) {
            table.print(out);
            out.println();
        }
        List<String> rates = RatesUsed.lines(scenario, runs);
        rates.forEach(out::println);
        if (!rates.isEmpty()) {
            out.println();
        }
        for (RunResult run : runs) {
            out.println(run.protocol() + ": " + remarks(run));
        }
    }

    /** Every table that has something to say. Each begins with a row of headings and a row of units. */
    public static List<Table> tables(List<RunResult> runs) {
        return Stream.concat(outcomes(runs).stream(), Stream.of(costs(runs), claims(runs)))
                .toList();
    }

    /** Sentences on which protocol did best, why the others fell short, and whether the run was long enough. */
    public static List<String> notes(Scenario scenario, List<RunResult> runs) {
        return new ResultNotes(scenario, runs).sentences();
    }

    /** Once every flow has finished, goodput over the whole run says only how long the run went on afterwards. */
    public static Table deliveries(List<RunResult> runs) {
        boolean showsTransferRate = runs.stream().allMatch(run -> ResultNotes.finishNanos(run) != null)
                && transferCount(runs.get(0)) <= MOST_FLOWS_SHOWN;
        Table table = new Table(1);
        List<List<String>> lines = new ArrayList<>(List.of(
                List.of("protocol", "delivered", "worst member", "to all", "goodput", "latency", "p99", "messages"),
                List.of("", "%", "%", "%", "Mb/s", "ms", "ms", "")));
        rows(runs).forEach(row -> lines.add(delivery(row)));
        int goodput = lines.get(0).indexOf("goodput");
        for (List<String> line : lines) {
            List<String> cells = new ArrayList<>(line);
            if (showsTransferRate) {
                cells.remove(goodput);
            }
            table.row(cells);
        }
        return table;
    }

    private static List<Table> outcomes(List<RunResult> runs) {
        List<Table> tables = new ArrayList<>(List.of(deliveries(runs)));
        if (runs.stream().map(run -> run.total().overall()).anyMatch(overall -> overall.made() < overall.asked())) {
            tables.add(shortfalls(runs));
        }
        long transfers = transferCount(runs.get(0));
        if (transfers > 0 && transfers <= MOST_FLOWS_SHOWN) {
            tables.add(transfers(runs));
        }
        if (!linksOf(runs.get(0)).isEmpty()) {
            tables.add(links(runs));
        }
        return tables;
    }

    private static List<Row> rows(List<RunResult> runs) {
        List<Row> rows = new ArrayList<>();
        for (RunResult run : runs) {
            rows.add(new Row(run.protocol(), run.total(), run.fairness()));
            if (run.flows().size() > 1 && run.flows().size() <= MOST_FLOWS_SHOWN) {
                run.flows().forEach(flow -> rows.add(new Row("  " + flow.name(), flow.measures(), null)));
            }
        }
        return rows;
    }

    private static List<String> delivery(Row row) {
        Overall overall = row.measures().overall();
        Measures.Times latency = row.measures().latency();
        RunResult.Fairness fairness = row.fairness();
        return List.of(
                row.name(),
                percent(overall.made(), overall.asked()),
                fairness == null ? "" : percent(fairness.min(), 2),
                percent(overall.toAll(), overall.messages()),
                decimal(row.measures().goodputMbps(), 3),
                latency == null ? NONE : decimal(latency.mean() / 1000, 3),
                latency == null ? NONE : decimal(latency.p99() / 1000, 3),
                String.valueOf(overall.messages()));
    }

    /** Rounded up, so that 0.00 means none. */
    private static Table shortfalls(List<RunResult> runs) {
        Table table = new Table(1)
                .row("not delivered", "out of range", "refused", "expired", "lost", "still queued")
                .row("", "%", "%", "%", "%", "%");
        for (Row row : rows(runs)) {
            Overall overall = row.measures().overall();
            if (overall.made() < overall.asked() || !row.name().startsWith(" ")) {
                table.row(line(
                        row.name(),
                        Arrays.stream(Shortfall.values())
                                .map(cause -> percent(overall.missing(cause), overall.asked(), RoundingMode.UP))));
            }
        }
        return table;
    }

    private static long transferCount(RunResult run) {
        return run.flows().stream().filter(flow -> flow.transfer() != null).count();
    }

    private static Table transfers(List<RunResult> runs) {
        Table table = new Table(1)
                .row("transfer", "finished at", "goodput", "have all of it")
                .row("", "s", "Mb/s", "members");
        for (RunResult run : runs) {
            for (RunResult.FlowResult flow : run.flows()) {
                Transfer transfer = flow.transfer();
                if (transfer != null) {
                    Long finishNanos = transfer.finishNanos();
                    table.row(
                            run.protocol() + (run.flows().size() > 1 ? ", " + flow.name() : ""),
                            finishNanos == null ? "unfinished" : decimal((double) finishNanos / 1e9, 3),
                            decimal(transfer.mbps(), 3),
                            transfer.completeMembers() + " of " + transfer.members());
                }
            }
        }
        return table;
    }

    private static Table links(List<RunResult> runs) {
        Table table = new Table(1)
                .row("links", "associated", "associations", "without a link", "longest", "relayed", "dropped")
                .row("", "at the end", "", "ms/station", "ms", "messages", "messages");
        for (RunResult run : runs) {
            List<RunResult.Link> links = linksOf(run);
            LongSummaryStatistics unlinked =
                    links.stream().mapToLong(RunResult.Link::unlinkedNanos).summaryStatistics();
            table.row(
                    run.protocol(),
                    links.stream().filter(link -> link.accessPoint() != null).count() + " of " + links.size(),
                    String.valueOf(links.stream()
                            .mapToLong(RunResult.Link::associations)
                            .sum()),
                    decimal(unlinked.getAverage() / 1e6, 1),
                    decimal((double) unlinked.getMax() / 1e6, 1),
                    String.valueOf(run.count(Counter.RELAYED)),
                    String.valueOf(run.count(Counter.RELAY_DROPPED)));
        }
        return table;
    }

    private static List<RunResult.Link> linksOf(RunResult run) {
        return run.stations().stream()
                .map(RunResult.StationResult::link)
                .filter(Objects::nonNull)
                .toList();
    }

    private static Table costs(List<RunResult> runs) {
        Table table = new Table(1)
                .row("airtime", "data", "repair", "control", "idle", "energy", "accesses", "data frames")
                .row("", "%", "%", "%", "%", "mJ/station", "/msg", "/msg");
        for (RunResult run : runs) {
            table.row(line(
                    run.protocol(),
                    Stream.concat(
                            Arrays.stream(AirUse.values())
                                    .map(use -> percent(run.airtime().get(use), 1)),
                            Stream.of(
                                    decimal(run.energyMj(), 1),
                                    decimal(run.total().contentionsPerMessage(), 2),
                                    decimal(run.total().dataFramesPerMessage(), 2)))));
        }
        return table;
    }

    private static Table claims(List<RunResult> runs) {
        Table table = new Table(1)
                .row("claims", "confirmed", "presumed", "sent", "failed", "false")
                .row("", "", "", "", "", "");
        for (RunResult run : runs) {
            Measures.Deliveries deliveries = run.total().deliveries();
            table.row(line(
                    run.protocol(),
                    Stream.concat(
                                    run.total().outcomes().values().stream(),
                                    Stream.of(deliveries.falseConfirmed() + deliveries.falsePresumed()))
                            .map(String::valueOf)));
        }
        return table;
    }

    private static List<String> line(String name, Stream<String> cells) {
        return Stream.concat(Stream.of(name), cells).toList();
    }

    private static String remarks(RunResult run) {
        String losses = run.losses().entrySet().stream()
                .filter(loss -> loss.getValue() > 0)
                .map(loss -> Json.nameOf(loss.getKey()).replace('_', ' ') + " " + loss.getValue())
                .collect(Collectors.joining(", "));
        Measures total = run.total();
        return run.transmissions() + " frames sent; " + (losses.isEmpty() ? "none missed" : "missed: " + losses)
                + remark(total.messages().refused(), "messages refused")
                + remark(
                        total.messages().finished() == 0 ? total.messages().pending() : 0,
                        "messages waited, and none finished")
                + remark(run.count(Counter.RADIO_REFUSAL), "frames refused by radios, as too late or while busy")
                + remark(total.messages().unheard(), "messages had no running member in range")
                + remark(total.deliveries().duplicates(), "duplicate deliveries")
                + remark(total.deliveries().corrupt(), "corrupt deliveries")
                + run.protocolCounters().entrySet().stream()
                        .filter(counter -> counter.getValue() != 0)
                        .map(counter -> "; " + counter.getKey() + " " + counter.getValue())
                        .collect(Collectors.joining());
    }

    private static String remark(long count, String what) {
        return count == 0 ? "" : "; " + count + " " + what;
    }
}
