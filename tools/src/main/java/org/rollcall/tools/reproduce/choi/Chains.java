package org.rollcall.tools.reproduce.choi;

import static org.rollcall.tools.reproduce.trial.Figures.each;
import static org.rollcall.tools.reproduce.trial.Figures.isWithin;
import static org.rollcall.tools.reproduce.trial.Figures.last;
import static org.rollcall.tools.reproduce.trial.Figures.verdictOver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.MapSink;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.trial.Trial;
import org.rollcall.tools.reproduce.trial.Trials;

/** Table 1: the RAK frames that poll a whole group. */
final class Chains {
    static final String FILE = "chains.yaml";

    /**
     * What the RAK frames of one run show.
     *
     * @param chains of the last message
     * @param firstMillis when a RAK first polled more than one member
     */
    private record Observation(double chains, double firstMillis) {}

    private record Point(TableRow row, Trials<Observation> search, Trials<Observation> heuristic) {
        double chains() {
            return search.mean(Observation::chains);
        }
    }

    private Chains() {}

    static void reproduce(Lab lab, Findings findings) {
        Trials.Plan<Observation> plan =
                new Trials.Plan<>(lab, FILE, lab.isQuick() ? 1 : 40, Trial.Detail.FRAMES, Chains::observe);
        List<Point> points = TableRow.toRun(lab).stream()
                .map(row -> new Point(
                        row,
                        plan.start("choi-search", List.of(row.change())),
                        plan.start("chain", List.of(row.change()))))
                .toList();
        Chart chart = Chart.lines("Table 1: chains that cover the group", "members", "chains");
        for (Point point : points) {
            int members = point.row.members();
            chart.add(point.search.sample(Observation::chains).at("Choi's search", members))
                    .add("Choi's search", Chart.Style.PUBLISHED, members, point.row.chains())
                    .add(point.heuristic.sample(Observation::chains).at("our heuristic", members));
        }
        findings.chart(chart);
        String published = each(points, 1, point -> point.row.chains()) + " for "
                + each(points, 0, point -> point.row.members()) + " members";
        findings.claim(
                "Table 1",
                "A few RAK frames poll the whole group",
                published + ", found in 1 to 4 s",
                "",
                "His search " + each(points, 2, Point::chains) + "; our heuristic "
                        + each(points, 2, point -> point.heuristic.mean(Observation::chains)) + "; first used after "
                        + each(points, 0, point -> point.search.mean(Observation::firstMillis)) + " ms",
                verdictOver(points, point -> point.chains() <= point.row.members() / 5.0),
                "There must be at most one RAK for five members. The times are simulated, and are those of learning who"
                        + " hears whom: the simulator charges nothing for computing, so they do not test the paper's.");
        findings.claim(
                "Table 1",
                "The number of chains is as in the table",
                published,
                "",
                each(points, 2, Point::chains),
                verdictOver(points, point -> isWithin(0.25, point.chains(), point.row.chains())),
                "Each must be within 25 %. More members in one area have more links, so they need no more chains. The"
                        + " paper's search stops after a second and ours after 10,000 steps, and its area is not given.");
    }

    private static Observation observe(Trial trial) {
        List<Rak> raks = trial.air().stream()
                .filter(sent -> CodedControl.is(sent.frame(), CodePoints.CONTROL_CHAIN_RAK))
                .map(Rak::of)
                .filter(rak -> rak.polled() > 0)
                .toList();
        if (raks.isEmpty()) {
            return new Observation(Double.NaN, Double.NaN);
        }
        long lastMessage = last(raks).sequence();
        return new Observation(
                (double) raks.stream()
                        .filter(rak -> rak.sequence() == lastMessage)
                        .count(),
                raks.stream()
                        .filter(rak -> rak.polled() > 1)
                        .mapToDouble(rak -> rak.nanos() / 1e6)
                        .findFirst()
                        .orElse(Double.NaN));
    }

    private record Rak(long nanos, long sequence, long polled) {
        static Rak of(Trial.Sent sent) {
            MapSink sink = new MapSink();
            Dissector.dissect(Arrays.copyOf(sent.frame().bytes(), sent.frame().length()), sink);
            return new Rak(sent.nanos(), numberOf(sink, "sequence"), numberOf(sink, "polled"));
        }

        private static long numberOf(MapSink sink, String field) {
            return ((Number) Objects.requireNonNull(sink.fields().get(field))).longValue();
        }
    }
}
