package org.rollcall.tools.analyze;

/** How many frames it takes until every member has enough, when each gets each frame by its own chance. */
public final class Repeats {
    private static final double NEGLIGIBLE = 1e-12;

    private Repeats() {}

    /** The mean of the largest of the members' geometric counts: the copies of one message that serve them all. */
    public static double untilAllHaveOne(int members, double success) {
        return untilAllHave(1, members, success);
    }

    /** The mean number of frames after which every member has received {@code needed} of them. */
    public static double untilAllHave(int needed, int members, double success) {
        if (!(success > 0 && success <= 1)) {
            throw new IllegalArgumentException("the chance of success must be above 0 and at most 1");
        }
        // Entry k is the chance that one member has exactly k frames so far, and so still lacks some.
        double[] having = new double[needed];
        having[0] = 1;
        double mean = 0;
        double someoneLacks = 1;
        while (someoneLacks > NEGLIGIBLE) {
            mean += someoneLacks;
            double lacks = 0;
            for (int count = needed - 1; count >= 0; count--) {
                having[count] = having[count] * (1 - success) + (count > 0 ? having[count - 1] * success : 0);
                lacks += having[count];
            }
            someoneLacks = -StrictMath.expm1(members * StrictMath.log1p(-Math.min(lacks, 1)));
        }
        return mean;
    }
}
