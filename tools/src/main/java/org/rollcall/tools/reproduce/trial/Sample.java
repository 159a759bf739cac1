package org.rollcall.tools.reproduce.trial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.tools.analyze.Student;
import org.rollcall.tools.page.Chart;

/** One figure for each seed. A seed whose figure is NaN is left out. */
public final class Sample {

    private final double[] bySeed;

    public Sample(double... bySeed) {
        this.bySeed = bySeed.clone();
    }

    /**
     * Whether one curve lies above another: its mean over all points is clearly above, and at no point is it clearly
     * below.
     */
    public static boolean liesAbove(List<Sample> upper, List<Sample> lower) {
        return meanOf(upper).isClearlyAbove(meanOf(lower))
                && IntStream.range(0, upper.size())
                        .noneMatch(at -> lower.get(at).isClearlyAbove(upper.get(at)));
    }

    /** For each seed, the mean over a curve's points. */
    public static Sample meanOf(List<Sample> curve) {
        return new Sample(IntStream.range(0, curve.get(0).bySeed.length)
                .mapToDouble(seed ->
                        curve.stream().mapToDouble(point -> point.bySeed[seed]).sum() / curve.size())
                .toArray());
    }

    public double mean() {
        return Student.mean(known());
    }

    /** Of the mean's 95 % interval; NaN with fewer than two seeds. */
    public double halfWidth() {
        return Student.halfWidth(known());
    }

    public Sample minus(Sample other) {
        return new Sample(IntStream.range(0, bySeed.length)
                .mapToDouble(seed -> bySeed[seed] - other.bySeed[seed])
                .toArray());
    }

    /** Whether the 95 % interval of the differences, seed by seed, is above 0. With one seed, whether that one is. */
    public boolean isClearlyAbove(Sample other) {
        Sample difference = minus(other);
        double halfWidth = difference.halfWidth();
        return difference.mean() > (Double.isNaN(halfWidth) ? 0 : halfWidth);
    }

    public Chart.Point at(String series, double x) {
        return new Chart.Point(series, Chart.Style.MEASURED, x, mean(), halfWidth());
    }

    private double[] known() {
        return Arrays.stream(bySeed).filter(Double::isFinite).toArray();
    }
}
