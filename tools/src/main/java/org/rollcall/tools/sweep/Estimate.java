package org.rollcall.tools.sweep;

/**
 * The mean of some runs' values, and the bounds of its 95 % interval. The mean is NaN from no values, and the bounds
 * from fewer than two.
 */
record Estimate(int count, double mean, double low, double high) {
    static final Estimate NONE = new Estimate(0, Double.NaN, Double.NaN, Double.NaN);

    /** The same, with an interval that reaches at least so far. */
    Estimate reaching(double lowest, double highest) {
        return new Estimate(count, mean, Math.min(low, lowest), Math.max(high, highest));
    }

    /** The same, with an interval that keeps inside what is possible. */
    Estimate within(double lowest, double highest) {
        return new Estimate(count, mean, Math.max(low, lowest), Math.min(high, highest));
    }

    @Override
    public String toString() {
        if (count < 2) {
            return count == 0 ? "-" : Numbers.rounded(mean, 4);
        }
        // A narrow interval needs more digits, or its bounds would read as one number.
        int digits = high > low && mean != 0
                ? Math.max(3, Math.min(7, (int) Math.ceil(Math.log10(Math.abs(mean) / (high - low))) + 2))
                : 4;
        return Numbers.rounded(mean, digits) + " [" + Numbers.rounded(low, digits) + ", "
                + Numbers.rounded(high, digits) + "]";
    }
}
