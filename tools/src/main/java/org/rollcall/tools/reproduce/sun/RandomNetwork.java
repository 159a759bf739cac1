package org.rollcall.tools.reproduce.sun;

import static org.rollcall.tools.reproduce.trial.Figures.fixed;
import static org.rollcall.tools.reproduce.trial.Figures.percent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.trial.Sample;
import org.rollcall.tools.reproduce.trial.Slots;
import org.rollcall.tools.reproduce.trial.Trial;
import org.rollcall.tools.reproduce.trial.Trials;

/** The runs and charts of Figures 6 to 10: Table 2's setting, with one thing varied at a time. */
final class RandomNetwork {
    static final String FILE = "field.yaml";
    static final String CAPTURE_FILE = "field-capture.yaml";
    static final List<Integer> THRESHOLDS_PERCENT = List.of(50, 60, 70, 80, 90, 100);

    /** Table 2's shares of unicast, multicast and broadcast, in the order of the file's traffic. */
    private static final List<Double> SHARES = List.of(0.2, 0.4, 0.4);

    /** Every protocol at one value of what is varied. */
    record Point(double value, List<Trials<RandomNetworkRun>> byContender) {
        Sample sample(Contender contender, ToDoubleFunction<RandomNetworkRun> figure) {
            return byContender
                    .get(List.of(Contender.values()).indexOf(contender))
                    .sample(figure);
        }
    }

    final Point standard;
    final Point withCapture;
    final List<Point> byDensity;
    final List<Point> byLoad;
    final List<Point> byTimeout;

    private final Lab lab;
    private final int slotNanos;

    /** Every curve passes through Table 2's own setting, which is run only once. */
    private final Map<Lab.SetUp, Trials<RandomNetworkRun>> started = new HashMap<>();

    RandomNetwork(Lab lab) {
        this.lab = lab;
        slotNanos = Slots.nanosIn(lab.read(FILE).scenario());
        boolean quick = lab.isQuick();
        standard = start(0, FILE, List.of());
        withCapture = start(0, CAPTURE_FILE, List.of());
        byDensity = sweep(
                quick ? List.of(40, 70) : List.of(40, 70, 100, 130, 160),
                stations -> List.of("stations.0.count=" + stations / 2, "stations.1.count=" + stations / 2));
        byLoad = sweep(quick ? List.of(0.00025, 0.0005) : List.of(0.00025, 0.0005, 0.001, 0.0015), this::load);
        byTimeout = sweep(
                quick ? List.of(100, 300) : List.of(100, 200, 300),
                slots -> List.of("mac.lifetime=" + (long) slots * slotNanos + "ns"));
    }

    double completionSlots(RandomNetworkRun run) {
        return run.completionNanos() / slotNanos;
    }

    void draw(Findings findings) {
        findings.paragraph("Figures 6 to 10 count multicasts and broadcasts. One succeeds if 90 % of its receivers get"
                + " it and its sender finishes before the timeout. BSMA runs on the channel with capture, and the others"
                + " on the disk; the table after the charts has all of them on both. A slot is "
                + fixed(slotNanos / 1000.0, 0) + " µs.");
        drawPair(findings, "Fig. 6", "successful delivery rate", RandomNetworkRun::success);
        findings.chart(chart(
                "Fig. 7: successful delivery rate by timeout",
                "timeout, slots",
                "successful delivery rate",
                byTimeout,
                Point::value,
                RandomNetworkRun::success));
        Chart byThreshold = Chart.lines(
                "Fig. 8: successful delivery rate by threshold",
                "reliability threshold, %",
                "successful delivery rate");
        for (Contender contender : Contender.values()) {
            for (int threshold : THRESHOLDS_PERCENT) {
                byThreshold.add(standard.sample(contender, run -> run.success(threshold))
                        .at(contender.label, threshold));
            }
        }
        findings.chart(byThreshold);
        drawPair(findings, "Fig. 9", "contentions for a message", RandomNetworkRun::contentions);
        drawPair(findings, "Fig. 10", "slots to complete a message", this::completionSlots);
        drawChannels(findings);
    }

    private void drawChannels(Findings findings) {
        List<List<String>> rows = new ArrayList<>();
        for (Contender contender : Contender.values()) {
            if (contender != Contender.BSMA) {
                rows.add(row(contender, "disk", standard));
            }
            rows.add(row(contender, "capture", withCapture));
        }
        findings.table(
                List.of("protocol", "channel", "successful", "reached 90 %, finished or not", "contentions", "slots"),
                rows);
    }

    private List<String> row(Contender contender, String channel, Point point) {
        return List.of(
                contender.label,
                channel,
                percent(point.sample(contender, RandomNetworkRun::success).mean()),
                percent(point.sample(contender, RandomNetworkRun::reach).mean()),
                fixed(point.sample(contender, RandomNetworkRun::contentions).mean(), 2),
                fixed(point.sample(contender, this::completionSlots).mean(), 1));
    }

    private void drawPair(
            Findings findings, String number, String quantity, ToDoubleFunction<RandomNetworkRun> figure) {
        findings.chart(chart(
                number + "(a): " + quantity + ", by density",
                "mean number of neighbours",
                quantity,
                byDensity,
                point -> point.sample(Contender.BMMM, RandomNetworkRun::neighbors)
                        .mean(),
                figure));
        findings.chart(chart(
                number + "(b): " + quantity + ", by load",
                "messages from a station in 1,000 slots",
                quantity,
                byLoad,
                point -> 1000 * point.value,
                figure));
    }

    private static Chart chart(
            String title,
            String xLabel,
            String yLabel,
            List<Point> points,
            ToDoubleFunction<Point> x,
            ToDoubleFunction<RandomNetworkRun> figure) {
        Chart chart = Chart.lines(title, xLabel, yLabel);
        for (Contender contender : Contender.values()) {
            for (Point point : points) {
                chart.add(point.sample(contender, figure).at(contender.label, x.applyAsDouble(point)));
            }
        }
        return chart;
    }

    private List<String> load(double perSlot) {
        List<String> changes = new ArrayList<>();
        for (int flow = 0; flow < SHARES.size(); flow++) {
            changes.add("traffic." + flow + ".per-second=" + fixed(SHARES.get(flow) * perSlot * 1e9 / slotNanos, 6));
        }
        return changes;
    }

    private <T extends Number> List<Point> sweep(List<T> values, Function<T, List<String>> changes) {
        return values.stream()
                .map(value -> start(value.doubleValue(), FILE, changes.apply(value)))
                .toList();
    }

    private Point start(double value, String file, List<String> changes) {
        List<String> all = lab.isQuick()
                ? Stream.concat(
                                Stream.of("duration=30ms", "stations.0.count=20", "stations.1.count=20"),
                                changes.stream())
                        .toList()
                : changes;
        return new Point(
                value,
                Stream.of(Contender.values())
                        .map(contender ->
                                start(contender.label, contender == Contender.BSMA ? CAPTURE_FILE : file, all))
                        .toList());
    }

    private Trials<RandomNetworkRun> start(String protocol, String file, List<String> changes) {
        Lab.SetUp setUp = lab.setUp(
                file,
                Stream.concat(Stream.of("protocol=" + protocol), changes.stream())
                        .toArray(String[]::new));
        return started.computeIfAbsent(
                setUp,
                unused -> new Trials.Plan<>(
                                lab, file, lab.isQuick() ? 1 : 12, Trial.Detail.MESSAGES, RandomNetworkRun::new)
                        .start(protocol, changes));
    }
}
