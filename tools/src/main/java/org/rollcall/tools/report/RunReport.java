package org.rollcall.tools.report;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.Table;
import org.rollcall.tools.page.Page;
import org.rollcall.tools.results.ResultsTable;
import org.rollcall.tools.scenario.Study;

/** Watches the runs of a study, and makes their page and their timelines of text. */
public final class RunReport {
    /** The main stretches of one page share so many frames, and its short ones as many, so that it opens quickly however many protocols there are. */
    private static final int FRAMES_A_PAGE = 9000;

    private static final int MOST_FRAMES = 2000;
    private static final int MOST_LINKS = 20_000;
    private static final int FRAMES_AS_TEXT = 30;
    private static final int MISSES_AS_TEXT = 4;

    /** The same for the members whose histories a page holds. */
    private static final int ROWS_A_PAGE = 5000;

    /** The last of the results' tables, which tell of airtime and of claims. */
    private static final int COST_TABLES = 2;

    private record Watch(Stretches stretches, Latencies latencies, History history) {}

    private final String title;
    private final Study study;
    private final Scenario scenario;
    private final long fromNanos;
    private final List<String> settings;

    private final Map<String, Watch> watches = new HashMap<>();
    private final Names names;

    /** {@code settings} are those of {@code --set}, as they were typed. */
    public RunReport(String title, List<String> settings, Study study, long fromNanos) {
        this.settings = settings;
        this.title = title;
        this.study = study;
        this.fromNanos = fromNanos;
        scenario = study.scenario();

        names = new Names(scenario);
    }

    public AirObserver airObserverOf(ProtocolChoice protocol) {
        return watch(protocol.label()).stretches;
    }

    public Consumer<MessageReport> messageObserverOf(ProtocolChoice protocol) {
        Watch watch = watch(protocol.label());
        return watch.latencies.andThen(watch.history);
    }

    /** Drops what it has seen of a run that will be done again. */
    public void forget(ProtocolChoice protocol) {
        watches.remove(protocol.label());
    }

    public void printTimelines(PrintWriter out) {
        List<String> stations = scenario.names();
        study.protocols().stream()
                .map(ProtocolChoice::label)
                .filter(watches::containsKey)
                .forEach(protocol -> {
                    List<Trace.Sent> frames = watch(protocol).stretches.main().frames().stream()
                            .limit(FRAMES_AS_TEXT)
                            .toList();
                    out.println("\n" + protocol + ": " + frames.size() + " frames from "
                            + Json.seconds(fromNanos).toPlainString() + " s, with times in microseconds");
                    Table table = new Table(0, 3).row("start", "gap", "lasts", "from", "frame", "to", "missed by");
                    long endNanos = fromNanos;
                    for (Trace.Sent frame : frames) {
                        table.row(
                                micros(frame.startNanos()),
                                micros(frame.startNanos() - endNanos),
                                micros(frame.endNanos() - frame.startNanos()),
                                names.ofSender(frame.station()),
                                frame.name()
                                        + (frame.use() == FrameUse.REPAIR
                                                        && !frame.name().equals("repair")
                                                ? " again"
                                                : ""),
                                names.ofAddress(frame.destination()),
                                frame.misses().stream()
                                                .sorted(Comparator.comparingInt(Trace.Miss::station))
                                                .limit(MISSES_AS_TEXT)
                                                .map(miss -> stations.get(miss.station()) + " ("
                                                        + Timeline.wordsOf(miss.cause()) + ")")
                                                .collect(Collectors.joining(", "))
                                        + (frame.misses().size() > MISSES_AS_TEXT
                                                ? " and " + (frame.misses().size() - MISSES_AS_TEXT) + " more"
                                                : ""));
                        endNanos = Math.max(endNanos, frame.endNanos());
                    }
                    table.print(out);
                });
    }

    public Page toPage(List<RunResult> runs) {
        Page page = new Page(title)
                .paragraph(Json.seconds(runs.get(0).simulatedNanos()).toPlainString() + " s simulated, "
                        + scenario.stations().size() + " stations"
                        + (scenario.hasPacketRadios() ? " with packet radios" : "") + ", seed " + scenario.seed()
                        + (scenario.warmUpNanos() == 0
                                ? "."
                                : ". The first "
                                        + Json.seconds(scenario.warmUpNanos()).toPlainString() + " s are a warm-up."));
        if (!settings.isEmpty()) {
            page.table(
                    List.of("changed by --set"), settings.stream().map(List::of).toList());
        }
        List<Table> tables = ResultsTable.tables(runs);
        int outcomes = tables.size() - COST_TABLES;
        page.heading("What was delivered");
        addTable(page, tables.get(0), false);
        ResultsTable.notes(scenario, runs).forEach(page::paragraph);
        noteFalseClaims(page, runs);
        tables.subList(1, outcomes).forEach(table -> addTable(page, table, false));
        page.chart(RunCharts.deliveries(runs))
                .chart(RunCharts.goodput(runs))
                .chart(RunCharts.latency(runs, protocol -> watch(protocol).latencies));
        page.chart(RunCharts.claims(runs)).heading("Airtime, energy and claims");
        tables.subList(outcomes, tables.size()).forEach(table -> addTable(page, table, false));
        page.chart(RunCharts.airtime(runs)).chart(RunCharts.energy(runs)).chart(RunCharts.misses(runs));
        page.heading("Who, when and why")
                .block(Json.object(
                        "type",
                        "stations",
                        "names",
                        scenario.names(),
                        "accessPoints",
                        IntStream.of(scenario.accessPoints()).boxed().toList(),
                        "warmUp",
                        scenario.warmUpNanos() / 1000,
                        "events",
                        Stream.concat(scenario.events().stream(), scenario.lateEvents().stream())
                                .flatMap(event -> EventMarks.of(scenario, event))
                                .toList(),
                        "runs",
                        runs.stream().map(this::detailsOf).toList(),
                        "map",
                        map()));
        List<Table> byFlow = tables.stream()
                .filter(table -> table.rows().stream().anyMatch(RunReport::isOfFlow))
                .toList();
        if (!byFlow.isEmpty()) {
            page.heading("The flows");
            byFlow.forEach(table -> addTable(page, table, true));
        }
        return page;
    }

    private static void addTable(Page page, Table table, boolean withFlows) {
        List<List<String>> rows = table.rows();
        page.table(
                IntStream.range(0, rows.get(0).size())
                        .mapToObj(column ->
                                (rows.get(0).get(column) + " " + rows.get(1).get(column)).strip())
                        .toList(),
                rows.stream().skip(2).filter(row -> withFlows || !isOfFlow(row)).toList());
    }

    private static boolean isOfFlow(List<String> row) {
        return row.get(0).startsWith(" ");
    }

    private static void noteFalseClaims(Page page, List<RunResult> runs) {
        List<String> counts = new ArrayList<>();
        for (RunResult run : runs) {
            Measures.Deliveries deliveries = run.total().deliveries();
            long count = deliveries.falseConfirmed() + deliveries.falsePresumed();
            if (count > 0) {
                counts.add(run.protocol() + " " + count);
            }
        }
        if (!counts.isEmpty()) {
            page.paragraph(
                    "False claims, that a member has a message which it never got: " + String.join(", ", counts) + ".");
        }
    }

    private Map<String, @Nullable Object> detailsOf(RunResult run) {
        Watch watch = watch(run.protocol());
        History history = watch.history;
        history.cover(run.simulatedNanos() - 1);
        List<Trace> stretches = watch.stretches.all();
        return Json.object(
                "protocol",
                run.protocol(),
                "stations",
                IntStream.range(0, run.stations().size())
                        .mapToObj(station -> List.of(
                                Objects.requireNonNullElse(
                                        run.stations().get(station).overallRatio(), Double.NaN),
                                history.stoppedShare(station),
                                run.stations().get(station).finished()))
                        .toList(),
                "from",
                0,
                "until",
                run.simulatedNanos() / 1000,
                "bin",
                (double) history.binNanos() / 1000,
                "members",
                history.members().size(),
                "history",
                history.members().stream()
                        .sorted(Comparator.<Integer>comparingDouble(station -> shareGot(run, history, station))
                                .thenComparing(Comparator.naturalOrder()))
                        .limit(ROWS_A_PAGE / study.protocols().size())
                        .map(station -> List.of(station, history.binsOf(station)))
                        .toList(),
                "mainStretch",
                stretches.indexOf(watch.stretches.main()),
                "stretches",
                stretches.stream()
                        .map(trace -> Timeline.of(trace, names, Timeline.MOST_LANES))
                        .toList());
    }

    private static double shareGot(RunResult run, History history, int station) {
        return Objects.requireNonNullElse(run.stations().get(station).overallRatio(), 0.0)
                * (1 - history.stoppedShare(station));
    }

    /** Where the stations are when the timeline begins, and who is in whose range. */
    private Map<String, @Nullable Object> map() {
        Space space = new Space(
                scenario.propagation(), scenario.sites(study.protocols().get(0)), scenario.seed());
        Stream.concat(scenario.lateEvents().stream(), scenario.events().stream())
                .filter(timed -> timed.atNanos() <= fromNanos)
                .sorted(Comparator.comparingLong(TimedEvent::atNanos))
                .forEach(timed -> {
                    if (timed.event() instanceof Event.Move move) {
                        space.place(move.station(), move.position(), timed.atNanos());
                    } else if (timed.event() instanceof Event.SetLink set) {
                        space.setLink(set.link());
                    }
                });
        List<Position> places = IntStream.range(0, space.size())
                .mapToObj(station -> space.positionOf(station, fromNanos))
                .toList();
        List<List<Integer>> links = new ArrayList<>();
        for (int sender = 0; sender < space.size() && links.size() <= MOST_LINKS; sender++) {
            for (int listener : space.inRange(sender, fromNanos)) {
                links.add(List.of(sender, listener));
            }
        }
        return Json.object(
                "places",
                places.stream().map(place -> List.of(place.x(), place.y())).toList(),
                "links",
                links.size() > MOST_LINKS ? null : links,
                "moving",
                space.isMoving()
                        || scenario.changesLinks()
                        || !scenario.lateEvents().isEmpty());
    }

    private Watch watch(String protocol) {
        int share = Math.min(MOST_FRAMES, FRAMES_A_PAGE / study.protocols().size());
        return watches.computeIfAbsent(
                protocol,
                label -> new Watch(
                        new Stretches(scenario, fromNanos, Math.max(FRAMES_AS_TEXT, share), share),
                        new Latencies(scenario.warmUpNanos()),
                        new History(scenario, new Outages(scenario))));
    }

    private static String micros(long nanos) {
        return BigDecimal.valueOf(nanos, 3).setScale(1, RoundingMode.HALF_UP).toPlainString();
    }
}
