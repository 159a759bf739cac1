package org.rollcall.tools.reproduce.shankar;

import java.util.List;
import org.rollcall.tools.analyze.ShankarExchange;
import org.rollcall.tools.analyze.ShankarRounds;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Verdict;

/** Section 4.4: excusing the members that are served, and accepting data without its RTS. */
record Refinements(Bench bench, Findings findings) {
    private static final int ATTEMPTS_DRAWN = 4;
    private static final List<String> ACCEPTING = List.of("lbp", "mmfp", "tbp");

    void run() {
        excusing();
        accepting();
    }

    private void excusing() {
        Runs excused = bench.start(Bench.EQUIDISTANT, 3, "protocol=tbp");
        Runs involved = bench.start(Bench.EQUIDISTANT, 3, "protocol=tbp", "protocols.tbp.sequence-in-rts=false");
        ShankarRounds excusedModel = excused.tbpModel();
        ShankarRounds involvedModel = ShankarRounds.notExcusing(
                ShankarExchange.tbp(involved.payloadBytes()),
                involved.members(),
                involved.bitErrorRate(),
                involved.scenario().mac().retryLimit());
        Chart chart = Chart.lines("Fig. 15: the chance that an attempt of TBP fails", "Attempt", "Chance");
        plotFailures(chart, "served members excused", excused, excusedModel);
        plotFailures(chart, "all members involved", involved, involvedModel);
        findings.chart(chart);
        findings.claim(
                "Fig. 15",
                "Excusing served members makes each repeat less likely to fail",
                "Falls sharply; stays high without it",
                firstAndSecond(excusedModel.failureOf(0), secondFailure(excused, excusedModel))
                        + "; without, "
                        + firstAndSecond(involvedModel.failureOf(0), secondFailure(involved, involvedModel)),
                firstAndSecond(failureOf(excused, 0), failureOf(excused, 1)) + "; without, "
                        + firstAndSecond(failureOf(involved, 0), failureOf(involved, 1)),
                Verdict.of(
                        failureOf(excused, 1) < failureOf(excused, 0) / 2,
                        Math.abs(failureOf(involved, 1) / failureOf(involved, 0) - 1) < 0.1),
                "The second attempt must fail less than half as often as the first, and within 10 % as often when"
                        + " the RTS has no sequence number. Any member can still object to a damaged RTS, which sets"
                        + " a floor.");
    }

    private static double secondFailure(Runs runs, ShankarRounds model) {
        return runs.scenario().mac().retryLimit() > 1 ? model.failureOf(1) : Double.NaN;
    }

    private static void plotFailures(Chart chart, String name, Runs runs, ShankarRounds model) {
        // The counts of repeats do not say whether the last attempt allowed failed.
        int drawn = Math.min(ATTEMPTS_DRAWN, runs.scenario().mac().retryLimit() - 1);
        for (int attempt = 0; attempt < drawn; attempt++) {
            chart.add(name, attempt + 1, failureOf(runs, attempt));
            chart.add(name, Chart.Style.MODEL, attempt + 1, model.failureOf(attempt));
        }
    }

    private static double failureOf(Runs runs, int attempt) {
        return runs.shareWithAtLeast(attempt + 1) / runs.shareWithAtLeast(attempt);
    }

    private static String firstAndSecond(double first, double second) {
        return Words.number(first, 2) + " then " + Words.number(second, 2);
    }

    private void accepting() {
        ACCEPTING.forEach(protocol -> List.of(true, false).forEach(accepts -> accepting(protocol, accepts)));
        Chart chart = Chart.bars("Fig. 17: accepting data without its RTS", Measure.DELIVERY_PER_ACCESS.label());
        for (String protocol : ACCEPTING) {
            chart.add("accepted", protocol, accepting(protocol, true).mean(Measure.DELIVERY_PER_ACCESS));
            chart.add("dropped", protocol, accepting(protocol, false).mean(Measure.DELIVERY_PER_ACCESS));
        }
        findings.chart(chart);
        findings.claim(
                "Fig. 17",
                "Accepting data without its RTS helps",
                "Better; no protocol or figure is named",
                "",
                "Gain: " + Words.list(ACCEPTING, protocol -> protocol + " " + Words.percent(gainPercent(protocol), 1)),
                Verdict.of(gainPercent("lbp") > 1, gainPercent("mmfp") > 1, gainPercent("tbp") > 1),
                "Each protocol must deliver over 1 % more for each channel access, in noise. It can help only where"
                        + " the data follows an RTS that a member missed. One CTS lets MMFP go on, and capture can"
                        + " hide LBP's NCTS, but TBP's tone stops the data.");
    }

    private double gainPercent(String protocol) {
        return 100
                * (accepting(protocol, true).mean(Measure.DELIVERY_PER_ACCESS)
                                / accepting(protocol, false).mean(Measure.DELIVERY_PER_ACCESS)
                        - 1);
    }

    private Runs accepting(String protocol, boolean accepts) {
        return bench.start(
                Bench.NOISY_CELL,
                Bench.PLACEMENTS,
                "protocol=" + protocol,
                "protocols." + protocol + ".data-without-rts=" + accepts);
    }
}
