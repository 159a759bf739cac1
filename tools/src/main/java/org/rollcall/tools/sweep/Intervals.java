package org.rollcall.tools.sweep;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Mends Student's interval where a few seeds mislead it. It knows nothing of a measure's range, and has no width when
 * the seeds agree, as they do on a loss that is too rare for them to have met it.
 */
final class Intervals {
    /** The normal distribution's 97.5th percentile. */
    private static final double Z = 1.959963984540054;

    /** An event that happens this often on average is missed one time in forty: -ln 0.025. */
    private static final double UNSEEN_EVENTS = 3.6888794541139363;

    /** The first group is the flow's prefix, if there is one. */
    private static final Pattern OF_ASKED =
            Pattern.compile("(?s)(flows\\..*\\.|)(overall_delivery_ratio|shortfall\\.\\w+)");

    private static final Pattern OF_EXPECTED = Pattern.compile("(?s)(flows\\..*\\.|)delivery_ratio");
    private static final Pattern GOODPUT = Pattern.compile("(?s)(flows\\..*\\.|)goodput_mbps");
    private static final Pattern OTHER_SHARE =
            Pattern.compile("(?s)airtime\\.\\w+|fairness\\.\\w+|(flows\\..*\\.|)too_short");
    private static final List<String> OF_ONE_MEMBER = List.of("fairness.min", "fairness.max");

    private Intervals() {}

    /** Mends the intervals of one key. */
    interface Mend {
        /** {@code totals} gives any key's sum over the seeds. */
        Estimate apply(Estimate student, ToDoubleFunction<String> totals);
    }

    static Mend mendOf(String key) {
        Mend ofSeveral = mendOfSeveralSeeds(key);
        return (student, totals) -> student.count() < 2 ? student : ofSeveral.apply(student, totals);
    }

    private static Mend mendOfSeveralSeeds(String key) {
        Matcher asked = OF_ASKED.matcher(key);
        if (asked.matches()) {
            String flow = asked.group(1);
            return (student, totals) ->
                    counted(student, totals.applyAsDouble(flow + "overall.asked"), messages(flow, totals));
        }
        Matcher expected = OF_EXPECTED.matcher(key);
        if (expected.matches()) {
            String flow = expected.group(1);
            return (student, totals) -> counted(
                    student,
                    totals.applyAsDouble(flow + "deliveries.expected"),
                    totals.applyAsDouble(flow + "messages.finished"));
        }
        if (OF_ONE_MEMBER.contains(key)) {
            return (student, totals) -> counted(student, messages("", totals), messages("", totals));
        }
        Matcher goodput = GOODPUT.matcher(key);
        if (goodput.matches()) {
            return (student, totals) -> allowingUnseen(student, student.mean(), completeMessages(goodput, totals))
                    .within(0, Double.POSITIVE_INFINITY);
        }
        if (key.endsWith("members.complete")) {
            String all = key.replaceFirst("complete$", "total");
            return (student, totals) -> student.within(0, totals.applyAsDouble(all) / student.count());
        }
        double most = OTHER_SHARE.matcher(key).matches() ? 1 : Double.POSITIVE_INFINITY;
        return (student, totals) -> student.within(0, most);
    }

    /** Two protocols that agree on every seed may still differ in messages too rare to have been met. */
    static Estimate mendDifference(String key, Estimate paired, Estimate own, ToDoubleFunction<String> totals) {
        Matcher ratio = OF_ASKED.matcher(key).matches() ? OF_ASKED.matcher(key) : OF_EXPECTED.matcher(key);
        Matcher goodput = GOODPUT.matcher(key);
        if (ratio.matches()) {
            return allowingUnseen(paired, 1, messages(ratio.group(1), totals)).within(-1, 1);
        }
        return goodput.matches() ? allowingUnseen(paired, own.mean(), completeMessages(goodput, totals)) : paired;
    }

    /** {@code whole} is what all the messages together make up. */
    private static Estimate allowingUnseen(Estimate student, double whole, double messages) {
        double unseen = UNSEEN_EVENTS * whole / Math.max(1, messages);
        return student.reaching(student.mean() - unseen, student.mean() + unseen);
    }

    private static double completeMessages(Matcher goodput, ToDoubleFunction<String> totals) {
        return totals.applyAsDouble(goodput.group(1) + "messages.complete");
    }

    private static double messages(String flow, ToDoubleFunction<String> totals) {
        return Math.max(
                totals.applyAsDouble(flow + "overall.messages"), totals.applyAsDouble(flow + "messages.finished"));
    }

    /**
     * A share is no surer than its count allows: Wilson's interval with the correction for continuity. Where nothing
     * has gone wrong, or nothing right, members may yet fail together, so the trials are then the messages.
     */
    private static Estimate counted(Estimate student, double deliveries, double messages) {
        double share = student.mean();
        double trials = Math.max(1, share > 0 && share < 1 ? deliveries : Math.min(deliveries, messages));
        return student.reaching(wilsonLow(share, trials), 1 - wilsonLow(1 - share, trials))
                .within(0, 1);
    }

    private static double wilsonLow(double share, double trials) {
        double corrected = Math.max(0, share - 0.5 / trials);
        double spread = Z * StrictMath.sqrt(corrected * (1 - corrected) / trials + Z * Z / (4 * trials * trials));
        return corrected == 0 ? 0 : (corrected + Z * Z / (2 * trials) - spread) / (1 + Z * Z / trials);
    }
}
