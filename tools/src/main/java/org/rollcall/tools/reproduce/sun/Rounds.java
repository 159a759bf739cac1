package org.rollcall.tools.reproduce.sun;

import static org.rollcall.tools.reproduce.trial.Figures.each;
import static org.rollcall.tools.reproduce.trial.Figures.isWithin;

import java.util.List;
import org.rollcall.tools.analyze.SunContentions;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Verdict;
import org.rollcall.tools.reproduce.trial.Trial;
import org.rollcall.tools.reproduce.trial.Trials;

/** Figure 5: contentions for a message, by the size of the group. */
final class Rounds {
    static final String FILE = "rounds.yaml";

    private record Point(int members, double model, Trials<Double> bmmm, Trials<Double> lamm, Trials<Double> bmw) {}

    private Rounds() {}

    static void reproduce(Lab lab, Findings findings) {
        Trials.Plan<Double> plan =
                new Trials.Plan<>(lab, FILE, lab.isQuick() ? 1 : 5, Trial.Detail.RESULT, Trial::contentions);
        double success = 1 - lab.read(FILE).scenario().errors().dataLoss();
        List<Point> points = (lab.isQuick() ? List.of(1, 5) : List.of(1, 2, 3, 5, 10, 20))
                .stream()
                        .map(members -> {
                            String count = "stations.1.count=" + members;
                            List<String> changes = lab.isQuick() ? List.of(count, "duration=50ms") : List.of(count);
                            return new Point(
                                    members,
                                    success > 0 ? SunContentions.rounds(members, success) : Double.NaN,
                                    plan.start("bmmm", changes),
                                    plan.start("lamm", changes),
                                    plan.start("bmw-per-message", changes));
                        })
                        .toList();
        Chart chart = Chart.lines("Fig. 5: contentions for a message", "members", "contentions")
                .logY();
        for (Point point : points) {
            chart.add(point.bmmm.sample(count -> count).at("bmmm", point.members))
                    .add("bmmm", Chart.Style.MODEL, point.members, point.model)
                    .add(point.lamm.sample(count -> count).at("lamm", point.members))
                    .add(point.bmw.sample(count -> count).at("bmw-per-message", point.members))
                    .add("bmw-per-message", Chart.Style.MODEL, point.members, point.members);
        }
        findings.chart(chart);
        findings.claim(
                "Fig. 5",
                "BMMM takes f(n) contentions for a message, LAMM no more, and BMW at least n",
                "A recurrence for f(n)",
                "f(n) = " + each(points, 2, Point::model) + " for n = " + each(points, 0, Point::members),
                "BMMM " + each(points, 2, point -> mean(point.bmmm)) + "; LAMM "
                        + each(points, 2, point -> mean(point.lamm)) + "; BMW "
                        + each(points, 1, point -> mean(point.bmw)),
                Verdict.of(
                        points.stream().allMatch(point -> isWithin(0.03, mean(point.bmmm), point.model)),
                        points.stream().allMatch(point -> mean(point.lamm) <= 1.03 * point.model),
                        points.stream().allMatch(point -> mean(point.bmw) >= point.members)),
                "At every n, BMMM must be within 3 % of f(n), LAMM at most 3 % above it, and BMW at n or more. LAMM can"
                        + " be below f(n), because it does not repeat for a covered member that noise has robbed.");
    }

    private static double mean(Trials<Double> contentions) {
        return contentions.mean(count -> count);
    }
}
