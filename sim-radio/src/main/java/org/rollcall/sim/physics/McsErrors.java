package org.rollcall.sim.physics;

/**
 * The chance of a bit error at each MCS, in white noise at an ideal receiver. It follows three points of each curve that
 * ns-3 has from link simulation: the convolutional code up to MCS 9, and LDPC, the only code there, at 10 and 11.
 */
final class McsErrors {
    private static final double BITS = 8 * 1458;
    private static final double[] SHARES_LOST = {0.9, 0.1, 0.01};

    /** By MCS: the SNR in dB at which each of those shares of frames of that length is lost. */
    private static final double[][] SNR_DB = {
        {-0.2, 0.9, 1.6},
        {2.7, 3.9, 4.6},
        {5.2, 6.4, 7.1},
        {8.3, 9.7, 10.5},
        {11.5, 12.8, 13.6},
        {15.6, 17.0, 18.0},
        {16.9, 18.4, 19.3},
        {18.2, 19.6, 20.5},
        {22.1, 23.7, 24.8},
        {23.6, 25.1, 26.2},
        {26.0, 26.8, 27.2},
        {28.1, 28.9, 29.3}
    };

    private McsErrors() {}

    /** The logarithm of the hazard is taken as straight between the points, and beyond them. */
    static double bitError(int mcs, double sinr) {
        double[] points = SNR_DB[mcs];
        double decibels = Decibels.of(sinr);
        int from = decibels < points[1] ? 0 : 1;
        double share = (decibels - points[from]) / (points[from + 1] - points[from]);
        return -StrictMath.expm1(-StrictMath.exp(logHazard(from) + share * (logHazard(from + 1) - logHazard(from))));
    }

    private static double logHazard(int point) {
        return StrictMath.log(-StrictMath.log1p(-SHARES_LOST[point]) / BITS);
    }
}
