package org.rollcall.sim.physics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A costly function of a positive number, as straight lines through 128 points in each octave. The bits of the number
 * give its place, so a look-up takes no logarithm.
 */
final class OctaveTable {
    /** All but the first 7 of a double's 52 bits of fraction. */
    private static final int BITS_WITHIN_STEP = 45;

    private static final long STEP = 1L << BITS_WITHIN_STEP;

    private final long lowestBits;
    private final double[] values;

    /** The limits are powers of two. Outside them the table keeps its first or last value. */
    OctaveTable(double lowest, double highest, DoubleUnaryOperator function) {
        lowestBits = Double.doubleToRawLongBits(lowest);
        values = new double[(int) ((Double.doubleToRawLongBits(highest) - lowestBits) / STEP) + 1];
        Arrays.setAll(values, step -> function.applyAsDouble(Double.longBitsToDouble(lowestBits + step * STEP)));
    }

    double at(double argument) {
        long place = Math.max(0, Double.doubleToRawLongBits(argument) - lowestBits);
        int step = (int) (place >>> BITS_WITHIN_STEP);
        if (step >= values.length - 1) {
            return values[values.length - 1];
        }
        return values[step] + (double) (place & (STEP - 1)) / STEP * (values[step + 1] - values[step]);
    }
}
