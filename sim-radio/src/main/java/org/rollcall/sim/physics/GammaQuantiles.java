package org.rollcall.sim.physics;

import java.util.Arrays;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** Turns a normal draw into the draw of equal rank from a gamma distribution with mean 1. */
final class GammaQuantiles {
    private static final int MAX_DEVIATIONS = 6;
    private static final int STEPS_A_DEVIATION = 32;
    private static final double INTEGRATION_STEP = 0.25;
    private static final int MAX_EVALUATIONS = 1000;

    private final double shape;

    /** Logarithms, since they are nearly straight between the steps. */
    private final double[] logs = new double[2 * MAX_DEVIATIONS * STEPS_A_DEVIATION + 1];

    GammaQuantiles(double shape) {
        this.shape = shape;
        Arrays.setAll(logs, step -> {
            double deviations = (double) step / STEPS_A_DEVIATION - MAX_DEVIATIONS;
            double rank = 0.5 * Erf.erfc(-deviations / StrictMath.sqrt(2));
            return new BrentSolver(1e-14, 1e-9, 0)
                    .solve(
                            MAX_EVALUATIONS,
                            log -> Gamma.regularizedGammaP(shape, shape * StrictMath.exp(log)) - rank,
                            -60,
                            4);
        });
    }

    double of(double deviations) {
        double place =
                (Math.max(-MAX_DEVIATIONS, Math.min(MAX_DEVIATIONS, deviations)) + MAX_DEVIATIONS) * STEPS_A_DEVIATION;
        int below = Math.min((int) place, logs.length - 2);
        return StrictMath.exp(logs[below] + (place - below) * (logs[below + 1] - logs[below]));
    }

    /** The correlation that two normal draws need for their gamma draws to have this one. */
    double normalCorrelationFor(double wanted) {
        return new BrentSolver(1e-4).solve(MAX_EVALUATIONS, normal -> correlationAt(normal) - wanted, 0, 1);
    }

    private double correlationAt(double normal) {
        double rest = StrictMath.sqrt(1 - normal * normal);
        double covariance = 0;
        for (double a = -MAX_DEVIATIONS; a <= MAX_DEVIATIONS; a += INTEGRATION_STEP) {
            for (double b = -MAX_DEVIATIONS; b <= MAX_DEVIATIONS; b += INTEGRATION_STEP) {
                covariance += (of(a) - 1) * (of(normal * a + rest * b) - 1) * StrictMath.exp(-(a * a + b * b) / 2);
            }
        }
        return shape * covariance * INTEGRATION_STEP * INTEGRATION_STEP / (2 * Math.PI);
    }
}
