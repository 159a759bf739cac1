package org.rollcall.tools.reproduce.sun;

import static org.rollcall.tools.reproduce.trial.Figures.each;
import static org.rollcall.tools.reproduce.trial.Figures.isWithin;
import static org.rollcall.tools.reproduce.trial.Figures.verdictOver;

import java.util.List;
import java.util.stream.Stream;
import org.rollcall.tools.analyze.SunContentions;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.trial.Sample;
import org.rollcall.tools.reproduce.trial.Trial;
import org.rollcall.tools.reproduce.trial.Trials;

/** The size of LAMM's cover, which Table 1 assumes. */
final class Covers {
    static final String FILE = "cover.yaml";

    private record Point(int members, double assumed, double model, Trials<Double> runs) {
        Sample size() {
            return runs.sample(size -> size);
        }
    }

    private Covers() {}

    static void reproduce(Lab lab, Findings findings) {
        Trials.Plan<Double> plan =
                new Trials.Plan<>(lab, FILE, lab.isQuick() ? 2 : 300, Trial.Detail.FRAMES, Covers::membersAsked);
        List<Point> assumed = List.of(start(plan, 5, 4), start(plan, 10, 6));
        List<Point> points = Stream.concat(assumed.stream(), Stream.of(start(plan, 20, Double.NaN)))
                .toList();
        Chart chart = Chart.lines("Table 1: the size of LAMM's cover", "members", "members polled");
        for (Point point : points) {
            chart.add(point.size().at("lamm", point.members))
                    .add("lamm", Chart.Style.MODEL, point.members, point.model)
                    .add("lamm", Chart.Style.PUBLISHED, point.members, point.assumed);
        }
        findings.chart(chart);
        findings.claim(
                "Table 1",
                "A cover has 4 of 5 members, and 6 of 10",
                "4, 6 (assumed)",
                each(points, 1, Point::model) + " of " + each(points, 0, Point::members),
                each(points, 1, point -> point.size().mean()),
                verdictOver(assumed, point -> isWithin(0.1, point.size().mean(), point.assumed)),
                "Each mean must be within 10 %. The paper picks these sizes as examples and names no placement. Ours are"
                        + " uniform in range, and a member is needed whenever its disk touches the rim of the union.");
    }

    private static Point start(Trials.Plan<Double> plan, int members, double assumed) {
        Trials<Double> runs = plan.start("lamm", List.of("stations.1.count=" + members));
        return new Point(members, assumed, SunContentions.coverSize(members), runs);
    }

    private static double membersAsked(Trial trial) {
        return Handshake.allIn(trial).stream()
                .mapToLong(handshake -> handshake.asked().stream().distinct().count())
                .average()
                .orElse(Double.NaN);
    }
}
