package org.rollcall.sim.physics;

/**
 * Quick estimates of the mean power between two stations, to within 0.1 dB. A signal is <em>faint</em> at a station that
 * can neither sense nor decode it, even with a rare fade. That station is left out of the signal's {@link Reach}.
 */
public final class FaintPowers {
    /** Far more than the error of an estimate. */
    private static final double MARGIN = Decibels.toRatio(-0.5);

    /** Signals that are too weak to be sensed alone may add up, so they are followed this far below the energy threshold. */
    private static final double ENERGY_MARGIN = Decibels.toRatio(-13);

    /** Fewer than one fade in a thousand is this lucky. */
    private static final double FADE_RARITY = 7;

    private final Propagation.Waves waves;
    private final Tuning[] tunings;
    private final Shadows shadows;
    private final double negligible;

    /** By the square of the distance, between stations on the ground. */
    private final OctaveTable pathGains;

    private final boolean heightsMatter;

    /** The weakest signal that is not faint. */
    final double ceiling;

    FaintPowers(Propagation.Waves waves, Tuning[] tunings, Shadows shadows, double negligible, double ceiling) {
        this.waves = waves;
        this.tunings = tunings;
        this.shadows = shadows;
        this.negligible = negligible;
        this.ceiling = ceiling;
        pathGains = new OctaveTable(0x1p-20, 0x1p50, square -> waves.pathLoss().gain(Math.sqrt(square)));
        heightsMatter = waves.pathLoss() instanceof PathLoss.TwoRay;
    }

    /** Every signal below this level is faint to such a card. */
    static double ceilingOf(Tuning tuning, Fading fading) {
        return Math.min(MARGIN * tuning.weakest() / fading.rareGain(FADE_RARITY), ENERGY_MARGIN * tuning.energy);
    }

    /** 0 for a signal that is not faint, and for one that is negligible. */
    public double milliwatts(int sender, Position from, int listener, Position to) {
        double power = estimate(sender, listener, from.squareDistanceTo(to), from.z(), to.z());
        return power < ceiling && power >= negligible ? power : 0;
    }

    double estimate(int sender, int listener, double squareMetres, double senderHeight, double listenerHeight) {
        double sent = tunings[sender].power * shadows.estimate(sender, listener);
        return heightsMatter && (senderHeight > 0 || listenerHeight > 0)
                ? waves.milliwatts(sent, Math.sqrt(squareMetres), senderHeight, listenerHeight)
                : sent * pathGains.at(squareMetres);
    }
}
