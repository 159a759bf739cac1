package org.rollcall.sim.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fading against its closed forms. With this many samples, a share has a deviation of at most 0.0025. */
class FadesTest {
    private static final int SAMPLES = 40_000;
    private static final long COHERENCE_NANOS = 10_000_000;
    private static final List<String> NAMES = List.of("a", "b", "c");

    static Stream<Fading> coherent() {
        return kinds(COHERENCE_NANOS);
    }

    static Stream<Fading> all() {
        return Stream.concat(kinds(0), coherent());
    }

    private static Stream<Fading> kinds(long coherenceNanos) {
        return Stream.of(
                new Fading.Rician(0, coherenceNanos),
                new Fading.Rician(4, coherenceNanos),
                new Fading.Nakagami(0.5, coherenceNanos),
                new Fading.Nakagami(1.5, coherenceNanos),
                new Fading.Nakagami(100, coherenceNanos));
    }

    @ParameterizedTest
    @MethodSource("all")
    void theGainHasItsClosedFormDistribution(Fading fading) {
        double[] gains = gains(new Fades(fading, NAMES, 1), 1, 0);
        for (double level : new double[] {0.01, 0.1, 0.5, 0.9, 1, 2, 4}) {
            double expected = chanceBelow(fading, level);
            double share =
                    (double) Arrays.stream(gains).filter(gain -> gain < level).count() / SAMPLES;
            assertThat(share)
                    .as("below %s", level)
                    .isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / SAMPLES) + 1e-4));
        }
        assertThat(Arrays.stream(gains).max().orElseThrow()).isLessThan(fading.rareGain(20));
    }

    @ParameterizedTest
    @MethodSource("coherent")
    void thePowersCorrelationIsAHalfAtTheCoherenceTime(Fading fading) {
        Fades fades = new Fades(fading, NAMES, 1);
        double[] now = gains(fades, 1, 0);
        assertThat(correlation(now, gains(fades, 1, COHERENCE_NANOS / 10))).isGreaterThan(0.98);
        assertThat(correlation(now, gains(fades, 1, COHERENCE_NANOS))).isCloseTo(0.5, within(0.025));
        assertThat(correlation(now, gains(fades, 1, 4 * COHERENCE_NANOS))).isCloseTo(0, within(0.025));
    }

    @Test
    void withoutCoherenceEachSignalIsDrawnAnew() {
        Fades fades = new Fades(Fading.RAYLEIGH, NAMES, 1);
        assertThat(correlation(gains(fades, 1, 0), gains(fades, 1, 1))).isCloseTo(0, within(0.025));
    }

    @Test
    void aLinkIsReciprocalAndDependsOnlyOnItsNamesAndTheSeed() {
        Fading fading = new Fading.Rician(0, COHERENCE_NANOS);
        Fades fades = new Fades(fading, NAMES, 1);
        assertThat(correlation(gains(fades, 1, 0), gains(fades, 2, 0))).isCloseTo(0, within(0.025));
        assertThat(fades.gain(0, 2, 5))
                .isEqualTo(new Fades(fading, List.of("c", "a"), 1).gain(0, 1, 5))
                .isNotEqualTo(new Fades(fading, NAMES, 2).gain(0, 2, 5));
    }

    /** Rician power is non-central chi-squared, which is a Poisson mixture of gamma distributions. */
    private static double chanceBelow(Fading fading, double gain) {
        if (fading instanceof Fading.Nakagami nakagami) {
            return Gamma.regularizedGammaP(nakagami.m(), nakagami.m() * gain);
        }
        double k = ((Fading.Rician) fading).k();
        return k == 0
                ? 1 - Math.exp(-gain)
                : IntStream.range(0, 60)
                        .mapToDouble(j -> new PoissonDistribution(k).probability(j)
                                * Gamma.regularizedGammaP(j + 1, (k + 1) * gain))
                        .sum();
    }

    /** At times so far apart that they are independent. */
    private static double[] gains(Fades fades, int listener, long delayNanos) {
        return IntStream.range(0, SAMPLES)
                .mapToDouble(i -> fades.gain(0, listener, 10 * COHERENCE_NANOS * i + delayNanos))
                .toArray();
    }

    private static double correlation(double[] a, double[] b) {
        return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
    }

    private static double covariance(double[] a, double[] b) {
        return IntStream.range(0, SAMPLES)
                        .mapToDouble(i -> (a[i] - 1) * (b[i] - 1))
                        .sum()
                / SAMPLES;
    }
}
