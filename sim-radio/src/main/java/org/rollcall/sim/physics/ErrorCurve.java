package org.rollcall.sim.physics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;

/** One rate's bit errors against SINR, as a table that is worked out when it is first used. */
public final class ErrorCurve {
    private static final double LOWEST_DB = -30;
    private static final double STEP_DB = 0.05;
    /** The table ends where errors are rarer than this. */
    private static final double NEVER = 1e-16;

    /** All rates of one MCS have one curve. */
    private record Key(BitErrors model, int mcs, @Nullable Rate legacy) {}

    private static final Map<Key, ErrorCurve> CURVES = new ConcurrentHashMap<>();

    /** The logarithm of {@link #hazard} at each step, which is close to a straight line between steps. */
    private final double[] logHazards;

    private final double cleanSinr;

    private ErrorCurve(DoubleUnaryOperator bitError) {
        logHazards = IntStream.iterate(0, step -> step + 1)
                .mapToDouble(step -> bitError.applyAsDouble(Decibels.toRatio(LOWEST_DB + step * STEP_DB)))
                .takeWhile(chance -> chance > NEVER)
                .map(chance -> StrictMath.log(-StrictMath.log1p(-Math.min(chance, 0.5))))
                .toArray();
        cleanSinr = Decibels.toRatio(LOWEST_DB + (logHazards.length - 2) * STEP_DB);
    }

    /** Null if the model has no bit errors. */
    public static @Nullable ErrorCurve of(Propagation propagation, Rate rate) {
        if (!(propagation instanceof Propagation.Waves waves) || waves.bitErrors() == BitErrors.NONE) {
            return null;
        }
        return CURVES.computeIfAbsent(
                new Key(waves.bitErrors(), rate.mcs(), rate.isLegacy() ? rate : null),
                key -> new ErrorCurve(formula(key.model(), rate)));
    }

    /** For one bit, -ln(1 - the chance of an error). Summed over a frame, it is -ln of the chance that all survive. */
    public double hazard(double sinr) {
        if (sinr >= cleanSinr) {
            return 0;
        }
        double place = Math.max(0, (Decibels.of(sinr) - LOWEST_DB) / STEP_DB);
        int step = (int) place;
        return StrictMath.exp(logHazards[step] + (place - step) * (logHazards[step + 1] - logHazards[step]));
    }

    private static DoubleUnaryOperator formula(BitErrors model, Rate rate) {
        if (model == BitErrors.BPSK) {
            return Modulations::bpsk;
        }
        if (!rate.isLegacy()) {
            return sinr -> McsErrors.bitError(rate.mcs(), sinr);
        }
        return switch (rate.modulation()) {
            case GFSK -> sinr -> Modulations.fsk(rate, sinr);
            case DSSS -> sinr -> Modulations.dsss(rate, sinr);
            case OFDM -> sinr -> Modulations.ofdm(rate, sinr);
        };
    }
}
