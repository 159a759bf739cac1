package org.rollcall.tools.reproduce.sun;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.tools.reproduce.trial.Figures;
import org.rollcall.tools.reproduce.trial.Trial;

/** One run of Table 2's setting in the paper's measures, over the multicasts and broadcasts that had a receiver. */
public final class RandomNetworkRun {
    /** Table 2's reliability threshold. */
    public static final int THRESHOLD_PERCENT = 90;

    private static final String BROADCAST = "broadcast";
    private static final List<String> FLOWS = List.of("multicast", BROADCAST);

    private record Fate(boolean isBroadcast, int receivers, int reached, boolean gaveUp, long nanos) {
        boolean reaches(int percent) {
            return 100 * reached >= percent * receivers;
        }
    }

    private final List<Fate> fates;
    private final double contentions;
    private final long presumed;
    private final long falselyPresumed;

    public RandomNetworkRun(Trial trial) {
        fates = trial.messages().stream()
                .filter(message -> FLOWS.contains(message.flow()))
                .filter(message ->
                        message.finishedNanos() != null && !message.audience().isEmpty())
                .map(RandomNetworkRun::fateOf)
                .toList();
        List<Measures> flows = FLOWS.stream().map(trial::flow).toList();
        contentions = flows.stream()
                        .mapToDouble(RandomNetworkRun::contentionsWithReceivers)
                        .sum()
                / fates.size();
        presumed = trial.result().total().outcomes().getOrDefault(Claim.PRESUMED, 0L);
        falselyPresumed = trial.result().total().deliveries().falsePresumed();
    }

    /** The paper's successful delivery rate: enough receivers got the message, and the sender finished it in time. */
    public double success(int thresholdPercent) {
        return mean(fate -> fate.reaches(thresholdPercent) && !fate.gaveUp ? 1 : 0);
    }

    public double success() {
        return success(THRESHOLD_PERCENT);
    }

    /** The share that reached enough receivers, whether or not the sender finished. */
    public double reach() {
        return mean(fate -> fate.reaches(THRESHOLD_PERCENT) ? 1 : 0);
    }

    public double contentions() {
        return contentions;
    }

    /** From the offer to the outcome. A message that timed out counts until it was given up. */
    public double completionNanos() {
        return mean(Fate::nanos);
    }

    public double receivers() {
        return mean(Fate::receivers);
    }

    double neighbors() {
        return fates.stream()
                .filter(Fate::isBroadcast)
                .mapToInt(Fate::receivers)
                .average()
                .orElse(Double.NaN);
    }

    /** The mean of a function of each message's number of receivers. */
    double meanByReceivers(ToDoubleFunction<Integer> figure) {
        return mean(fate -> figure.applyAsDouble(fate.receivers));
    }

    double falseShareOfPresumed() {
        return (double) falselyPresumed / presumed;
    }

    private double mean(ToDoubleFunction<Fate> figure) {
        return fates.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }

    /** A message with no receiver takes one contention. */
    private static double contentionsWithReceivers(Measures flow) {
        long finished = flow.messages().finished();
        return finished == 0
                ? 0
                : Figures.orNaN(flow.contentionsPerMessage()) * finished
                        - flow.messages().unheard();
    }

    private static Fate fateOf(MessageReport message) {
        long reached = message.deliveries().stream()
                .map(MessageReport.Delivery::name)
                .distinct()
                .filter(message.audience()::contains)
                .count();
        return new Fate(
                message.flow().equals(BROADCAST),
                message.audience().size(),
                (int) reached,
                message.members().stream().anyMatch(member -> member.claim() == Claim.FAILED),
                Objects.requireNonNull(message.finishedNanos()) - message.offeredNanos());
    }
}
