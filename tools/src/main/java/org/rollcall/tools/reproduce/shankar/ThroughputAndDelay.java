package org.rollcall.tools.reproduce.shankar;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.tools.analyze.ShankarExchange;
import org.rollcall.tools.analyze.ShankarThroughput;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Verdict;

/** Figs. 28 and 33: TBP against the size of its group, beside the models of chapter 6. */
record ThroughputAndDelay(Bench bench, Findings findings) {
    private static final List<Integer> MEMBERS = List.of(1, 5, 10, 15, 20, 25);
    private static final List<Double> BIT_ERROR_RATES = List.of(1e-6, 1e-5, 1e-4);
    private static final double BPSK_AT_7_DB = 7.727e-4;
    private static final double TOLERANCE_PERCENT = 5;

    void run() {
        List<Curve> curves = BIT_ERROR_RATES.stream()
                .map(rate -> start("BER " + Words.rate(rate), rate))
                .toList();
        throughput(curves, start("7 dB", BPSK_AT_7_DB));
        throughputModel(curves);
        delay(curves);
    }

    private Curve start(String name, double rate) {
        return Curve.over(
                name,
                MEMBERS,
                members -> bench.start(
                        Bench.EQUIDISTANT, 1, "protocol=tbp", Bench.members(members), Bench.bitErrors(rate)));
    }

    private void throughput(List<Curve> curves, Curve noisy) {
        List<Curve> all = Stream.concat(curves.stream(), Stream.of(noisy)).toList();
        Chart chart = Curve.chart("Fig. 28: TBP's throughput, and equation 6.3", "Members", Measure.EFFICIENCY, all);
        all.forEach(curve -> curve.plot(chart, Chart.Style.MODEL, ThroughputAndDelay::printedEfficiency));
        findings.chart(chart);
        findings.claim(
                "Fig. 28",
                "Throughput falls as the group grows, and collapses at 7 dB",
                "A curve only",
                Words.named(
                        all,
                        curve -> Words.number(printedEfficiency(curve.first()), 3) + " to "
                                + Words.number(printedEfficiency(curve.last()), 3)),
                Words.named(all, curve -> curve.span(Measure.EFFICIENCY, 3)),
                Verdict.of(
                        all.stream().allMatch(curve -> curve.falls(Measure.EFFICIENCY)),
                        noisy.highest(Measure.EFFICIENCY) < curves.get(0).lowest(Measure.EFFICIENCY) / 10),
                "Efficiency must fall from 1 to 25 members at every error rate, and at 7 dB stay under a tenth of"
                        + " that at 1e-6. Each member is one more that can ask for a repeat.");
    }

    private void throughputModel(List<Curve> curves) {
        Chart chart = Curve.chart(
                "Fig. 28 again, with a model that excuses served members", "Members", Measure.EFFICIENCY, curves);
        ToDoubleFunction<Runs> excusing = runs -> runs.tbpModel().efficiency();
        curves.forEach(curve -> curve.plot(chart, Chart.Style.MODEL, excusing));
        findings.chart(chart);
        ToDoubleFunction<Curve> gap =
                curve -> worstGapPercent(curve, Measure.EFFICIENCY, ThroughputAndDelay::printedEfficiency);
        findings.claim(
                "Eq. 6.3, Fig. 44",
                "The throughput model agrees with simulated TBP",
                "Close agreement; no error rate is named",
                "With served members excused, off by at most: "
                        + Words.named(
                                curves,
                                curve -> Words.percent(worstGapPercent(curve, Measure.EFFICIENCY, excusing), 1)),
                "Eq. 6.3 is off by at most: "
                        + Words.named(curves, curve -> Words.percent(gap.applyAsDouble(curve), 1)),
                Verdict.of(
                        gap.applyAsDouble(curves.get(0)) < TOLERANCE_PERCENT,
                        gap.applyAsDouble(curves.get(1)) < TOLERANCE_PERCENT,
                        gap.applyAsDouble(curves.get(2)) < TOLERANCE_PERCENT),
                "It must be within 5 % for 1 to 25 members at each error rate. The equation needs one data frame to"
                        + " reach every member, while TBP excuses those already served, so they part as repeats grow"
                        + " common.");
    }

    private void delay(List<Curve> curves) {
        ToDoubleFunction<Runs> model = runs -> runs.tbpModel().meanDelayMicros() / 1000;
        Chart chart = Curve.chart("Fig. 33: TBP's delay", "Members", Measure.DELAY, curves)
                .logY();
        curves.forEach(curve -> curve.plot(chart, Chart.Style.MODEL, model));
        findings.chart(chart);
        findings.claim(
                "Fig. 33",
                "TBP's delay grows with the group and the error rate, as its model says",
                "A curve only",
                Words.named(
                        curves,
                        curve -> Words.number(model.applyAsDouble(curve.first()), 2) + " to "
                                + Words.number(model.applyAsDouble(curve.last()), 2) + " ms"),
                Words.named(curves, curve -> curve.span(Measure.DELAY, 2) + " ms"),
                Verdict.of(
                        curves.stream().allMatch(curve -> curve.rises(Measure.DELAY)),
                        IntStream.range(1, curves.size())
                                .allMatch(index -> curves.get(index - 1).isBelow(curves.get(index), Measure.DELAY)),
                        curves.stream()
                                .allMatch(curve -> worstGapPercent(curve, Measure.DELAY, model) < TOLERANCE_PERCENT)),
                "Delay must rise from 1 to 25 members and with the error rate, and stay within 5 % of the model."
                        + " That is the paper's chain, solved exactly and with equation 6.16 derived anew.");
    }

    private static double printedEfficiency(Runs runs) {
        return ShankarThroughput.efficiency(
                ShankarExchange.tbp(runs.payloadBytes()), 1, runs.members(), runs.members(), runs.bitErrorRate());
    }

    private static double worstGapPercent(Curve curve, Measure measure, ToDoubleFunction<Runs> model) {
        return curve.runs().stream()
                .mapToDouble(runs -> 100 * Math.abs(model.applyAsDouble(runs) / runs.mean(measure) - 1))
                .max()
                .orElse(Double.NaN);
    }
}
