package org.rollcall.sim.physics;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Capability;

/** The mean power between two stations, and the distance past which it no longer matters. */
final class LinkBudget {
    /** With real powers, a signal this far below the noise and every threshold is left out. */
    private static final double NEGLIGIBLE = Decibels.toRatio(-20);
    /** On a disk, a radio that sets its own threshold can sense this far below the rim: just over twice as far. */
    private static final double DISK_SENSE_MARGIN = Decibels.toRatio(-12.1);

    private static final double MAX_METRES = 1e8;

    /** A few fades in a billion at most. */
    private static final double LUCKIEST_RARITY = 20;

    // A sender is distant from another if it is this many ranges off, and this weak there with a shadow this lucky.
    private static final double DISTANT_RANGES = 6;
    private static final double DISTANT_LEVEL = Decibels.toRatio(-25);
    private static final double DISTANT_DEVIATIONS = 2;

    final Tuning[] tunings;
    /** The weakest signal that counts. */
    final double floor;

    /** Null if interference is summed exactly. */
    final @Nullable FaintPowers faint;

    /** No station further off than this is in a sender's reach. */
    double horizonMetres;

    double distantMetres;

    /** No frame is decoded further off than this, with the luckiest shadow and fade. */
    final double decodingHorizonMetres;

    private final Propagation propagation;
    private final Shadows shadows;
    private final double loudest;
    private final double weakestHeader;
    private double highest;

    LinkBudget(Propagation propagation, List<Site> sites, long seed) {
        this.propagation = propagation;
        Map<Card, Tuning> byCard = new HashMap<>();
        tunings = sites.stream()
                .map(site -> byCard.computeIfAbsent(site.card(), card -> new Tuning(card, propagation)))
                .toArray(Tuning[]::new);
        Collection<Tuning> kinds = byCard.values();
        shadows = new Shadows(propagation instanceof Propagation.Waves waves ? waves.shadowingDb() : 0, sites, seed);
        floor = least(kinds, this::floorOf);
        loudest = kinds.stream().mapToDouble(tuning -> tuning.power).max().orElse(1);
        weakestHeader = least(kinds, tuning -> tuning.receive);
        faint = propagation instanceof Propagation.Waves waves
                        && waves.interference()
                                .estimates(sites.size(), kinds.stream().anyMatch(Tuning::sensesByEnergy))
                        && kinds.stream().noneMatch(Tuning::watchesEnergy)
                ? new FaintPowers(
                        waves,
                        tunings,
                        shadows,
                        floor,
                        least(kinds, tuning -> FaintPowers.ceilingOf(tuning, waves.fading())))
                : null;
        reachFromHeight(sites.stream().flatMapToDouble(Site::heights).max().orElse(0));
        double luck = luckiestFade() * shadows.luckiestGain();
        decodingHorizonMetres = Math.min(horizonMetres, metresAt(loudest, weakestHeader / luck, highest));
    }

    /** A station is put at this height, from which it may carry further than any did. */
    void allowForHeight(double metres) {
        if (metres > highest) {
            reachFromHeight(metres);
        }
    }

    private void reachFromHeight(double metres) {
        highest = metres;
        double level = faint == null ? floor : Math.max(floor, faint.ceiling);
        horizonMetres = metresAt(loudest, level / shadows.luckiestGain(), highest);
        if (faint != null) {
            distantMetres = Math.max(
                    DISTANT_RANGES * metresAt(loudest, weakestHeader, highest),
                    metresAt(loudest, DISTANT_LEVEL * weakestHeader / shadows.gainAt(DISTANT_DEVIATIONS), highest));
        }
    }

    private static double least(Collection<Tuning> kinds, ToDoubleFunction<Tuning> level) {
        return kinds.stream().mapToDouble(level).min().orElse(1);
    }

    double luckiestFade() {
        return propagation instanceof Propagation.Waves waves ? waves.fading().rareGain(LUCKIEST_RARITY) : 1;
    }

    /** The mean power at a listener, or 0 if that is not in the sender's reach. */
    double milliwatts(int sender, int listener, double metres, double senderHeight, double listenerHeight) {
        if (faint != null
                && faint.estimate(sender, listener, metres * metres, senderHeight, listenerHeight) < faint.ceiling) {
            return 0;
        }
        double power = propagation.milliwatts(tunings[sender].power, metres, senderHeight, listenerHeight)
                * shadows.gain(sender, listener);
        return power >= floor ? power : 0;
    }

    /** The least distance at which the mean power between two stations at one height is below a level, found by bisection. */
    double metresAt(double sentMilliwatts, double level, double height) {
        double near = 0;
        double far = MAX_METRES;
        for (int i = 0; i < 80; i++) {
            double middle = (near + far) / 2;
            if (propagation.milliwatts(sentMilliwatts, middle, height, height) >= level) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return far;
    }

    private double floorOf(Tuning tuning) {
        if (propagation instanceof Propagation.Waves) {
            return NEGLIGIBLE * Math.min(tuning.noise, tuning.weakest());
        }
        return Math.min(
                tuning.weakest(), tuning.receive * (tuning.card.has(Capability.CCA_CONTROL) ? DISK_SENSE_MARGIN : 1));
    }
}
