package org.rollcall.tools.reproduce.choi;

import static org.rollcall.tools.reproduce.trial.Figures.fixed;
import static org.rollcall.tools.reproduce.trial.Figures.isWithin;
import static org.rollcall.tools.reproduce.trial.Figures.last;
import static org.rollcall.tools.reproduce.trial.Figures.percent;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.rollcall.tools.analyze.ChoiThroughput;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Verdict;
import org.rollcall.tools.reproduce.trial.Trial;
import org.rollcall.tools.reproduce.trial.Trials;

/** Figures 1 and 2: throughput with a RAK for each chain, and with one for each member. */
final class Throughput {
    static final String FILE = "cell.yaml";

    /** The MSDU has LLC, IP, and UDP for voice or TCP for the long payload. */
    private record Payload(String figure, int bits, int msduBytes, double publishedGain) {}

    private static final Payload VOICE = new Payload("Fig. 1", 88, 47, 0.60);
    private static final Payload LONG = new Payload("Fig. 2", 1000, 173, 0.27);

    private record Point(Payload payload, TableRow row, double error, Trials<Rates> chained, Trials<Rates> singly) {
        ChoiThroughput model() {
            return ChoiThroughput.of(payload.bits, error);
        }

        double chainedMbps() {
            return chained.mean(Rates::multicast);
        }

        double singlyMbps() {
            return singly.mean(Rates::multicast);
        }

        double gain() {
            return chainedMbps() / singlyMbps() - 1;
        }
    }

    private final List<Double> errors;
    private final List<Point> points = new ArrayList<>();

    Throughput(Lab lab) {
        errors = lab.isQuick() ? List.of(0.001, 0.05) : List.of(0.001, 0.01, 0.02, 0.05);
        for (Payload payload : List.of(VOICE, LONG)) {
            for (double error : errors) {
                TableRow.toRun(lab).forEach(row -> points.add(start(lab, payload, row, error)));
            }
        }
    }

    private static Point start(Lab lab, Payload payload, TableRow row, double error) {
        List<String> changes = new ArrayList<>(List.of(
                row.change(),
                "traffic.0.size=" + payload.msduBytes,
                "traffic.1.size=" + payload.msduBytes,
                // The multicast frame and the ACK with its uplink data share the error rate.
                "channel.data-loss=" + fixed(1 - Math.sqrt(1 - error), 8)));
        if (lab.isQuick()) {
            changes.addAll(List.of("warm-up=20ms", "duration=60ms"));
        }
        long warmUpNanos =
                lab.read(FILE, changes.toArray(String[]::new)).scenario().warmUpNanos();
        Trials.Plan<Rates> plan = new Trials.Plan<>(
                lab,
                FILE,
                lab.isQuick() ? 1 : 4,
                Trial.Detail.MESSAGES,
                trial -> Rates.of(trial, payload.bits, warmUpNanos));
        return new Point(payload, row, error, plan.start("chain", changes), plan.start("singly", changes));
    }

    void report(Findings findings) {
        for (Payload payload : List.of(VOICE, LONG)) {
            draw(payload, findings);
            claimGain(payload, findings);
        }
        claimErrors(findings);
        claimPayloads(findings);
        claimUplink(findings);
    }

    private void draw(Payload payload, Findings findings) {
        String prefix = payload.figure + ", " + payload.bits + "-bit payloads: ";
        Chart rates = Chart.lines(prefix + "multicast throughput", "members", "Mb/s, summed over members");
        Chart gains = Chart.lines(prefix + "gain from chains", "members", "gain, %");
        for (Point point : where(each -> each.payload.equals(payload))) {
            int members = point.row.members();
            String errorRate = percent(point.error) + " errors";
            gains.add(errorRate, members, 100 * point.gain())
                    .add(
                            errorRate,
                            Chart.Style.MODEL,
                            members,
                            100 * point.model().gain(members, 1));
            if (point.error == errors.get(0)) {
                gains.add("the paper, overall", Chart.Style.PUBLISHED, members, 100 * payload.publishedGain);
            }
            // The two rates between these would only crowd the chart.
            if (point.error == errors.get(0) || point.error == last(errors)) {
                rates.add("chain, " + errorRate, members, point.chainedMbps())
                        .add(
                                "chain, " + errorRate,
                                Chart.Style.MODEL,
                                members,
                                point.model().chainedMbps(members, 1))
                        .add("singly, " + errorRate, members, point.singlyMbps())
                        .add(
                                "singly, " + errorRate,
                                Chart.Style.MODEL,
                                members,
                                point.model().singlyMbps(members));
            }
        }
        findings.chart(rates);
        findings.chart(gains);
    }

    private void claimGain(Payload payload, Findings findings) {
        List<Point> own = where(point -> point.payload.equals(payload));
        DoubleSummaryStatistics gain = statistics(own, Point::gain);
        String published = fixed(100 * payload.publishedGain, 0) + " %";
        findings.claim(
                payload.figure,
                "Chains raise throughput by about " + published + " for " + payload.bits + "-bit payloads",
                published,
                percent(mean(own, point -> point.model().gain(point.row.members(), 1))) + " with one chain; "
                        + percent(mean(own, point -> point.model().gain(point.row.members(), point.row.chains())))
                        + " with those of Table 1",
                percent(gain.getAverage()) + ", from " + percent(gain.getMin()) + " to " + percent(gain.getMax()),
                Verdict.of(gain.getMin() > 0, Math.abs(gain.getAverage() - payload.publishedGain) <= 0.1),
                "There must be a gain at every size and error rate, and its mean must be within 10 points of the paper's."
                        + " The paper's figure is a lower bound, from equations that our copy lacks and that an erratum"
                        + " may change. Our frames take their real airtime, and not the paper's 36 µs.");
    }

    private void claimErrors(Findings findings) {
        List<Point> clean = where(point -> point.error == errors.get(0));
        List<Point> noisy = where(point -> point.error == last(errors));
        double chained = ratio(noisy, clean, Point::chainedMbps);
        double singly = ratio(noisy, clean, Point::singlyMbps);
        findings.claim(
                "Figs. 1, 2",
                "Throughput falls as errors rise",
                "Curves only",
                both(
                        1 - ratio(noisy, clean, Throughput::modelChained),
                        1 - ratio(noisy, clean, Throughput::modelSingly)),
                both(1 - chained, 1 - singly),
                Verdict.of(chained < 1, singly < 1),
                "Both must be lower at 5 % errors than at 0.1 %. The figures are the mean fall over sizes and payloads.");
    }

    private void claimPayloads(Findings findings) {
        List<Point> voice = where(point -> point.payload.equals(VOICE));
        List<Point> longer = where(point -> point.payload.equals(LONG));
        double chained = ratio(longer, voice, Point::chainedMbps);
        double singly = ratio(longer, voice, Point::singlyMbps);
        findings.claim(
                "Figs. 1, 2",
                "1,000-bit payloads give about 9 times the throughput of 88-bit ones",
                "9",
                "Chained " + fixed(ratio(longer, voice, Throughput::modelChained), 1) + ", singly "
                        + fixed(ratio(longer, voice, Throughput::modelSingly), 1),
                "Chained " + fixed(chained, 1) + ", singly " + fixed(singly, 1),
                Verdict.of(isWithin(0.15, chained, 9), isWithin(0.15, singly, 9)),
                "Both must be within 15 % of 9. The payload is 11.4 times as long, and every ACK grows with it.");
    }

    private void claimUplink(Findings findings) {
        double chained = mean(points, point -> point.chained.mean(Rates::uplink) / point.chainedMbps());
        double singly = mean(points, point -> point.singly.mean(Rates::uplink) / point.singlyMbps());
        findings.claim(
                "§4",
                "With data on every ACK, the uplink carries as much as the multicast",
                "Equal",
                "",
                "Uplink as a share of multicast: " + both(chained, singly),
                Verdict.of(isWithin(0.05, chained, 1), isWithin(0.05, singly, 1)),
                "Both must be within 5 %. Each member sends one message for each that it confirms.");
    }

    private List<Point> where(Predicate<Point> test) {
        return points.stream().filter(test).toList();
    }

    private static double modelChained(Point point) {
        return point.model().chainedMbps(point.row.members(), 1);
    }

    private static double modelSingly(Point point) {
        return point.model().singlyMbps(point.row.members());
    }

    /** The mean ratio between the points that stand at the same place in two lists. */
    private static double ratio(List<Point> over, List<Point> under, ToDoubleFunction<Point> figure) {
        double sum = 0;
        for (int at = 0; at < over.size(); at++) {
            sum += figure.applyAsDouble(over.get(at)) / figure.applyAsDouble(under.get(at));
        }
        return sum / over.size();
    }

    private static double mean(List<Point> points, ToDoubleFunction<Point> figure) {
        return statistics(points, figure).getAverage();
    }

    private static DoubleSummaryStatistics statistics(List<Point> points, ToDoubleFunction<Point> figure) {
        return points.stream().mapToDouble(figure).summaryStatistics();
    }

    private static String both(double chained, double singly) {
        return percent(chained) + " chained, " + percent(singly) + " singly";
    }
}
