package org.rollcall.tools.sweep;

import org.rollcall.tools.analyze.Student;

/** The mean and spread of values that come one at a time, by Welford's method. NaN is left out. */
final class RunningMean {
    private int count;
    private double mean;
    private double squares;

    void add(double value) {
        if (!Double.isNaN(value)) {
            count++;
            double step = value - mean;
            mean += step / count;
            squares += step * (value - mean);
        }
    }

    /** With Student's interval. */
    Estimate estimate() {
        double halfWidth = Student.halfWidth(count, squares);
        return count == 0 ? Estimate.NONE : new Estimate(count, mean, mean - halfWidth, mean + halfWidth);
    }
}
