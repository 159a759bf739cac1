package org.rollcall.sim.medium;

import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.host.RandomStream;
import org.rollcall.sim.physics.ErrorCurve;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Fades;
import org.rollcall.sim.physics.Fading;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Space;

/** Every draw that the air makes. Each link has streams of its own, so no link's luck depends on another's traffic. */
public final class Noise {
    /** Tells data frames from the rest, since the medium does not know the MAC's formats. */
    public interface Classifier {
        boolean isData(byte[] frame, int length);
    }

    /** What half of all frames can bear, which stands in for the draw of an injected frame. */
    private static final double MEDIAN_TOLERANCE = StrictMath.log(2);

    private ErrorRates rates;
    private final Classifier classifier;
    private final Space space;
    private final long seed;
    private final LinkStreams losses;
    private final Fades fades;
    private final LinkStreams bits;
    private final LinkStreams misses;

    /** Each link's note is twice the time of its last frame, plus 1 if it was bad then. */
    private final LinkStreams spells;

    public Noise(ErrorRates rates, Classifier classifier, Space space, long seed) {
        this.rates = rates;
        this.classifier = classifier;
        this.space = space;
        this.seed = seed;
        losses = new LinkStreams(space, seed, "link");
        fades = new Fades(
                space.propagation() instanceof Propagation.Waves waves ? waves.fading() : Fading.NONE,
                IntStream.range(0, space.size()).mapToObj(space::name).toList(),
                seed);
        bits = new LinkStreams(space, seed, "bits");
        misses = new LinkStreams(space, seed, "missed tones");
        spells = new LinkStreams(space, seed, "bursts");
    }

    public ErrorRates rates() {
        return rates;
    }

    /** A frame that its radio already holds keeps the chances that it had. */
    public void setRates(ErrorRates rates) {
        this.rates = rates;
    }

    /** The chance that a frame survives, before any loss of its link. */
    double survival(Transmission frame) {
        return rates.survival(classifier.isData(frame.bytes, frame.length), frame.length + Phy.FCS_BYTES);
    }

    /** Draws against the scenario's error rates, for one frame on the link at this place in its reach. */
    boolean damages(Transmission frame, int link) {
        return mayDamage(frame) && damages(frame, frame, link);
    }

    /** If not, no frame of this signal needs a draw on any link. */
    boolean mayDamage(Transmission signal) {
        return !signal.isSure || signal.reach.isLossy() || rates.bursts() != null;
    }

    /** The same for one of a signal's subframes. */
    boolean damages(Transmission frame, Transmission subframe, int link) {
        if (frame.injection != null) {
            return !frame.injection.hasGoodFcs();
        }
        double survival = subframe.survival * (1 - frame.reach.loss(link));
        ErrorRates.Bursts bursts = rates.bursts();
        if (bursts != null) {
            survival *= 1
                    - (isInBadSpell(bursts, frame, link, subframe.ownEndNanos())
                            ? bursts.badLoss()
                            : bursts.goodLoss());
        }
        return survival < 1 && losses.next(frame, link) >= survival;
    }

    /** The power with which a signal arrives. */
    double milliwatts(Transmission signal, int link) {
        double mean = signal.reach.milliwatts(link);
        return signal.injection != null
                ? mean
                : mean * fades.gain(signal.sender, signal.reach.listener(link), signal.startNanos);
    }

    Fades fades() {
        return fades;
    }

    /**
     * Draws whether a frame gets a wrong bit, and returns the cause if it does. That is noise if noise alone would have
     * caused one.
     *
     * @param hazard the sum of {@link ErrorCurve#hazard} over its bits
     * @param noiseHazard the same without interference
     */
    @Nullable
    LossCause bitError(Transmission signal, int link, double hazard, DoubleSupplier noiseHazard) {
        double tolerance = MEDIAN_TOLERANCE;
        if (signal.injection == null) {
            double draw = bits.next(signal, link);
            // The logarithm is never less than the draw, so most frames need none.
            tolerance = hazard <= draw ? draw : -StrictMath.log(1 - draw);
        }
        return hazard <= tolerance
                ? null
                : noiseHazard.getAsDouble() > tolerance ? LossCause.NOISE : LossCause.COLLISION;
    }

    boolean isOverlooked(Transmission tone, int link, double chance) {
        return chance > 0 && misses.next(tone, link) < chance;
    }

    RandomStream falseAlarms(int station, int tone) {
        long ofStation = RandomStream.derive(RandomStream.derive(seed, "false tones"), space.name(station));
        return new RandomStream(RandomStream.derive(ofStation, tone));
    }

    long packetSeed(int station) {
        return RandomStream.derive(RandomStream.derive(seed, "packet radio"), space.name(station));
    }

    private boolean isInBadSpell(ErrorRates.Bursts bursts, Transmission frame, int link, long nanos) {
        long last = spells.note(frame, link);
        double chance = last == 0 ? bursts.badShare() : bursts.chanceOfBad((last & 1) != 0, nanos - (last >> 1));
        boolean bad = spells.next(frame, link) < chance;
        spells.setNote(frame, link, nanos << 1 | (bad ? 1 : 0));
        return bad;
    }
}
