package org.rollcall.tools.reproduce.shankar;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.analyze.ShankarExchange;
import org.rollcall.tools.analyze.ShankarRounds;

/** One setting over its seeds. Asking for a figure waits for the runs. */
record Runs(Scenario scenario, List<CompletableFuture<RunResult>> results) {
    double mean(Measure measure) {
        return values(measure).average().orElse(Double.NaN);
    }

    double min(Measure measure) {
        return values(measure).min().orElse(Double.NaN);
    }

    double max(Measure measure) {
        return values(measure).max().orElse(Double.NaN);
    }

    /** The share of the finished messages that took this many repeats or more. */
    double shareWithAtLeast(int repeats) {
        return (double) countWithAtLeast(repeats) / (double) countWithAtLeast(0);
    }

    double shareWith(int repeats) {
        return shareWithAtLeast(repeats) - shareWithAtLeast(repeats + 1);
    }

    long countWithAtLeast(int repeats) {
        return results.stream()
                .flatMap(result -> result.join().total().repeats().stream().skip(repeats))
                .mapToLong(Long::longValue)
                .sum();
    }

    int members() {
        return scenario.groups().get(0).members().size();
    }

    int payloadBytes() {
        return scenario.flows().get(0).sizeBytes();
    }

    double bitErrorRate() {
        return scenario.errors().bitErrorRate();
    }

    /** The chain of section 6.3 for these settings. */
    ShankarRounds tbpModel() {
        return ShankarRounds.excusing(
                ShankarExchange.tbp(payloadBytes()),
                members(),
                bitErrorRate(),
                scenario.mac().retryLimit());
    }

    private DoubleStream values(Measure measure) {
        return results.stream()
                .mapToDouble(result -> measure.of(result.join(), scenario))
                .filter(Double::isFinite);
    }
}
