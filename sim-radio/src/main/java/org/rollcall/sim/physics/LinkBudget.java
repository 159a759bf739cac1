package org.rollcall.sim.physics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.hal.Capability;
import org.rollcall.host.RandomStream;

/** The mean power between two stations, and the distance past which it no longer matters. */
final class LinkBudget {
    /** With real powers, a signal this far below the noise and every threshold is left out. */
    private static final double NEGLIGIBLE = Decibels.toRatio(-20);
    /** On a disk, a radio that sets its own threshold can sense this far below the rim: just over twice as far. */
    private static final double DISK_SENSE_MARGIN = Decibels.toRatio(-12.1);

    private static final double MAX_DEVIATIONS = 4;
    private static final double MAX_METRES = 1e8;

    final Tuning[] tunings;
    /** The weakest signal that is followed. */
    final double floor;

    double horizonMetres;

    /** No frame is decoded further off than this, with the luckiest shadow and fade. */
    final double decodingHorizonMetres;

    private final Propagation propagation;
    private final double shadowingDb;
    private final long[] shadowSeeds;
    private final double loudest;
    private double highest;

    LinkBudget(Propagation propagation, List<Site> sites, long seed) {
        this.propagation = propagation;
        Map<Card, Tuning> byCard = new HashMap<>();
        tunings = sites.stream()
                .map(site -> byCard.computeIfAbsent(site.card(), card -> new Tuning(card, propagation)))
                .toArray(Tuning[]::new);
        shadowingDb = propagation instanceof Propagation.Waves waves ? waves.shadowingDb() : 0;
        long root = RandomStream.derive(seed, "shadowing");
        shadowSeeds = sites.stream()
                .mapToLong(site -> RandomStream.derive(root, site.name()))
                .toArray();
        floor = byCard.values().stream().mapToDouble(this::floorOf).min().orElse(1);
        loudest = byCard.values().stream()
                .mapToDouble(tuning -> tuning.power)
                .max()
                .orElse(1);
        highest = sites.stream().flatMapToDouble(Site::heights).max().orElse(0);
        horizonMetres = horizonAt(highest);
        double weakest = byCard.values().stream()
                .mapToDouble(tuning -> tuning.receive)
                .min()
                .orElse(1);
        double luck = luckiestFade() * Decibels.toRatio(MAX_DEVIATIONS * shadowingDb);
        decodingHorizonMetres = Math.min(horizonMetres, metresAt(loudest, weakest / luck, highest));
    }

    /** A station is put at this height, from which it may carry further than any did. */
    void allowForHeight(double metres) {
        if (metres > highest) {
            highest = metres;
            horizonMetres = horizonAt(highest);
        }
    }

    private double horizonAt(double height) {
        return metresAt(loudest, floor / Decibels.toRatio(MAX_DEVIATIONS * shadowingDb), height);
    }

    double luckiestFade() {
        return propagation instanceof Propagation.Waves waves ? waves.fading().luckiestGain() : 1;
    }

    double milliwatts(int sender, int listener, double metres, double senderHeight, double listenerHeight) {
        double mean = propagation.milliwatts(tunings[sender].power, metres, senderHeight, listenerHeight);
        if (shadowingDb == 0) {
            return mean;
        }
        double deviations = new RandomStream(shadowSeeds[sender] + shadowSeeds[listener]).nextGaussian();
        return mean * Decibels.toRatio(shadowingDb * Math.max(-MAX_DEVIATIONS, Math.min(MAX_DEVIATIONS, deviations)));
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
