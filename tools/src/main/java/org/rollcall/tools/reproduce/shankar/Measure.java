package org.rollcall.tools.reproduce.shankar;

import org.jspecify.annotations.Nullable;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Scenario;

/** What is taken from one run, in the terms of the dissertation's section 2.6. It is NaN if the run has none. */
enum Measure {
    DELIVERY("Delivery, %"),
    REFUSED("Refused by a full queue, %"),
    DEVIATION("Deviation of the members' delivery, %"),
    DEVIATION_IN_MESSAGES("Deviation of the members' delivery, messages"),
    FALSE_PRESUMPTIONS("Falsely presumed, % of deliveries due"),
    /** Counts the messages that reached every member, as equation 6.3 does. */
    EFFICIENCY("Throughput efficiency"),
    /** Counts each message by the share of the members that it reached. */
    MEMBER_EFFICIENCY("Throughput efficiency at the mean member"),
    /** Counts every finished message, since a quorum leaves members out on purpose. */
    SENDER_EFFICIENCY("Throughput efficiency at the sender"),
    DELAY("Mean delay, ms"),
    REPEATS("Repeats a message"),
    DATA_REPEATS("Repeats of the data a message"),
    DELIVERY_PER_ACCESS("Delivery for each channel access, %");

    private final String label;

    Measure(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    double of(RunResult run, Scenario scenario) {
        Measures total = run.total();
        Measures.Times completion = total.completion();
        // The dissertation counts only the members in range.
        RunResult.Fairness fairness = RunResult.Fairness.of(run.stations().stream()
                .filter(station -> station.expected() > 0)
                .mapToDouble(station -> (double) station.made() / (double) station.expected())
                .toArray());
        double deviation = fairness == null ? Double.NaN : fairness.deviation();
        double delivery = orNaN(total.deliveryRatio());
        double finished = (double) total.messages().finished();
        double refused = (double) total.messages().refused();
        double megabits = scenario.flows().get(0).sizeBytes() * Byte.SIZE / 1e6;
        double seconds = (double) (run.simulatedNanos() - scenario.warmUpNanos()) / 1e9;
        double channelMbps = scenario.dataRate().kbps() / 1e3;
        return switch (this) {
            case DELIVERY -> 100 * delivery * finished / (finished + refused);
            case REFUSED -> 100 * refused / (finished + refused);
            case DEVIATION -> 100 * deviation;
            case DEVIATION_IN_MESSAGES -> deviation * finished;
            case FALSE_PRESUMPTIONS ->
                100
                        * (double) total.deliveries().falsePresumed()
                        / (double) total.deliveries().expected();
            case EFFICIENCY -> total.goodputMbps() / channelMbps;
            case MEMBER_EFFICIENCY -> delivery * finished * megabits / seconds / channelMbps;
            case SENDER_EFFICIENCY -> finished * megabits / seconds / channelMbps;
            case DELAY -> completion == null ? Double.NaN : completion.mean() / 1e3;
            case REPEATS -> orNaN(total.contentionsPerMessage()) - 1;
            case DATA_REPEATS -> orNaN(total.dataFramesPerMessage()) - 1;
            case DELIVERY_PER_ACCESS -> 100 * delivery / orNaN(total.contentionsPerMessage());
        };
    }

    private static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }
}
