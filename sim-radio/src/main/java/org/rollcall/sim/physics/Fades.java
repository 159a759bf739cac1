package org.rollcall.sim.physics;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RandomStream;

/**
 * The gain of every link at every time. It is a function of the seed, the two names and the time, so no link keeps any
 * state, and no link's luck depends on any traffic.
 *
 * <p>A link has independent normal draws at evenly spaced times, which a Gaussian window smooths. The result is exactly
 * normal at every time, and its correlation at a delay of d window deviations is exp(-d²/4).
 */
public final class Fades {
    /** The draws on either side of a time that count. They are one window deviation apart. */
    private static final int DRAWS_A_SIDE = 3;

    private final Fading fading;
    private final long[] stationSeeds;
    private final @Nullable GammaQuantiles quantiles;
    private final double spacingNanos;

    // The window for one time, which all listeners of a signal share.
    private final double[] weights = new double[2 * DRAWS_A_SIDE];
    private long windowNanos = -1;
    private long firstDraw;

    public Fades(Fading fading, List<String> names, long seed) {
        this.fading = fading;
        long root = RandomStream.derive(seed, "fading");
        stationSeeds = names.stream()
                .mapToLong(name -> RandomStream.derive(root, name))
                .toArray();
        quantiles = fading instanceof Fading.Nakagami nakagami ? new GammaQuantiles(nakagami.m()) : null;
        spacingNanos = fading.coherenceNanos() == 0
                ? 0
                : (double) fading.coherenceNanos()
                        / (2 * StrictMath.sqrt(-StrictMath.log(normalCorrelationAtCoherence())));
    }

    /** The share of its mean power with which a signal arrives, if it starts at this time. */
    public double gain(int sender, int listener, long nanos) {
        return gain(sender, listener, nanos, false);
    }

    /**
     * A gain of the same distribution, at a fraction of the cost. With no coherence it is nearly the same gain. Otherwise
     * it changes in steps, each of which is the nearest of the link's draws.
     */
    public double estimate(int sender, int listener, long nanos) {
        return gain(sender, listener, nanos, true);
    }

    private double gain(int sender, int listener, long nanos, boolean quickly) {
        if (fading instanceof Fading.None) {
            return 1;
        }
        // A path is the same in both directions.
        long link = stationSeeds[sender] + stationSeeds[listener];
        double inPhase = normal(RandomStream.derive(link, 0), nanos, quickly);
        if (quantiles != null) {
            return quantiles.of(inPhase);
        }
        double steady = StrictMath.sqrt(2 * k()) + inPhase;
        double quadrature = normal(RandomStream.derive(link, 1), nanos, quickly);
        return (steady * steady + quadrature * quadrature) / (2 * (k() + 1));
    }

    private double k() {
        return fading instanceof Fading.Rician rician ? rician.k() : 0;
    }

    /** What makes the powers' correlation a half. Rician powers have (r² + 2Kr) / (1 + 2K) where the rays have r. */
    private double normalCorrelationAtCoherence() {
        return quantiles != null ? quantiles.normalCorrelationFor(0.5) : StrictMath.sqrt(k() * k() + k() + 0.5) - k();
    }

    private double normal(long seed, long nanos, boolean quickly) {
        if (quickly) {
            return QuickGaussian.of(
                    RandomStream.derive(seed, spacingNanos == 0 ? nanos : Math.round((double) nanos / spacingNanos)));
        }
        if (spacingNanos == 0) {
            return draw(seed, nanos);
        }
        if (nanos != windowNanos) {
            placeWindow(nanos);
        }
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * draw(seed, firstDraw + i);
        }
        return sum;
    }

    private void placeWindow(long nanos) {
        windowNanos = nanos;
        double place = (double) nanos / spacingNanos;
        firstDraw = (long) place - DRAWS_A_SIDE + 1;
        double offset = place - Math.floor(place) + DRAWS_A_SIDE - 1;
        double variance = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = StrictMath.exp(-(offset - i) * (offset - i) / 2);
            variance += weights[i] * weights[i];
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= StrictMath.sqrt(variance);
        }
    }

    private static double draw(long seed, long index) {
        return new RandomStream(RandomStream.derive(seed, index)).nextGaussian();
    }
}
