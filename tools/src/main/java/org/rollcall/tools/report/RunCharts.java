package org.rollcall.tools.report;

import java.util.List;
import java.util.function.Function;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.result.AirUse;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.Overall;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.result.Shortfall;
import org.rollcall.tools.page.Chart;

/** The charts that compare a study's protocols. */
final class RunCharts {
    private static final String IDLE = "idle, gaps and backoff";
    private static final String FALSELY_CONFIRMED = "falsely confirmed";
    private static final String FALSELY_PRESUMED = "falsely presumed";

    private RunCharts() {}

    static Chart deliveries(List<RunResult> runs) {
        Chart chart = Chart.stacks("Delivered, and where the rest went", "% of the deliveries asked for");
        for (RunResult run : runs) {
            Overall overall = run.total().overall();
            chart.add("delivered", run.protocol(), percent(overall.made(), overall.asked()));
            for (Shortfall cause : Shortfall.values()) {
                String words = cause == Shortfall.QUEUED ? "still queued" : Timeline.wordsOf(cause);
                chart.add(words, run.protocol(), percent(overall.missing(cause), overall.asked()));
            }
        }
        return chart.alarming("lost", "expired");
    }

    static Chart goodput(List<RunResult> runs) {
        Chart chart = Chart.bars("Goodput, from messages that reached every member in range", "Goodput (Mb/s)");
        runs.forEach(
                run -> chart.add(run.protocol(), run.protocol(), run.total().goodputMbps()));
        return chart;
    }

    static Chart latency(List<RunResult> runs, Function<String, Latencies> latenciesOf) {
        Chart chart = Chart.lines(
                "Latency, from acceptance to delivery", "Latency (ms)", "Made by then (% of those asked for)");
        for (RunResult run : runs) {
            long asked = run.total().overall().asked();
            latenciesOf
                    .apply(run.protocol())
                    .cumulative()
                    .forEach((millis, count) -> chart.add(run.protocol(), millis, percent(count, asked)));
        }
        return chart.logX();
    }

    static Chart claims(List<RunResult> runs) {
        Chart chart = Chart.stacks("What the senders claim of each member", "% of the claims");
        for (RunResult run : runs) {
            Measures total = run.total();
            long all = total.outcomes().values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            long falseConfirmed = total.deliveries().falseConfirmed();
            long falsePresumed = total.deliveries().falsePresumed();
            total.outcomes().forEach((claim, count) -> {
                long untrue = claim == Claim.CONFIRMED ? falseConfirmed : claim == Claim.PRESUMED ? falsePresumed : 0;
                chart.add(Timeline.wordsOf(claim), run.protocol(), percent(count - untrue, all));
            });
            chart.add(FALSELY_PRESUMED, run.protocol(), percent(falsePresumed, all));
            chart.add(FALSELY_CONFIRMED, run.protocol(), percent(falseConfirmed, all));
        }
        return chart.alarming(FALSELY_PRESUMED, FALSELY_CONFIRMED);
    }

    static Chart airtime(List<RunResult> runs) {
        Chart chart = Chart.stacks("Where the time on the air went", "% of the time after the warm-up");
        for (RunResult run : runs) {
            run.airtime()
                    .forEach((use, share) ->
                            chart.add(use == AirUse.IDLE ? IDLE : Timeline.wordsOf(use), run.protocol(), 100 * share));
        }
        return chart.remainder(IDLE);
    }

    static Chart energy(List<RunResult> runs) {
        Chart chart = Chart.bars("Energy of a station's radio, on average", "Energy (mJ)");
        runs.forEach(run -> chart.add(run.protocol(), run.protocol(), run.energyMj()));
        return chart;
    }

    static Chart misses(List<RunResult> runs) {
        Chart chart = Chart.stacks("Frames missed, by cause", "Misses for each 100 frames sent");
        for (RunResult run : runs) {
            run.losses()
                    .forEach((cause, count) ->
                            chart.add(Timeline.wordsOf(cause), run.protocol(), percent(count, run.transmissions())));
        }
        return chart;
    }

    private static double percent(long part, long whole) {
        return 100.0 * (double) part / (double) whole;
    }
}
