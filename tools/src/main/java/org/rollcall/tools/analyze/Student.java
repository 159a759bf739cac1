package org.rollcall.tools.analyze;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.TDistribution;

/** Confidence intervals by Student's t. */
public final class Student {
    private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

    private Student() {}

    /** Plain sums, here and below, since a stream's compensated one differs between JDKs. */
    public static double mean(double[] values) {
        return Arrays.stream(values).reduce(0, Double::sum) / values.length;
    }

    /** Of the mean's 95 % interval; NaN from fewer than two values. */
    public static double halfWidth(double[] values) {
        double mean = mean(values);
        return halfWidth(
                values.length, Arrays.stream(values).reduce(0, (sum, value) -> sum + (value - mean) * (value - mean)));
    }

    /** The same, from the sum of the squared distances to the mean. */
    public static double halfWidth(int count, double squares) {
        if (count < 2) {
            return Double.NaN;
        }
        double quantile = QUANTILES.computeIfAbsent(
                count - 1, freedom -> new TDistribution(freedom).inverseCumulativeProbability(0.975));
        return quantile * StrictMath.sqrt(squares / (count - 1) / count);
    }
}
