package org.rollcall.sim.physics;

import io.netty.util.collection.IntObjectHashMap;
import java.util.Arrays;
import java.util.stream.Stream;
import org.rollcall.hal.Capability;
import org.rollcall.hal.CcaMode;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Tone;

/** A card under one channel model, with its levels in milliwatts. */
public final class Tuning {
    /** A station placed at a tone's very range by sine and cosine hears it. */
    private static final double ROUNDING = 1 + 1e-12;

    public final Card card;
    public final double power;
    public final double noise;
    /** The weakest header that is read. */
    public final double receive;

    public final double carrier;
    public final double energy;
    /** Without capture, the weakest signal that destroys a frame. */
    public final double clash;

    public final double captureRatio;
    public final double subchannel;

    private final double[] tones;
    /** By the code of each rate that has been asked about. */
    private final IntObjectHashMap<Double> receiveByRate = new IntObjectHashMap<>();

    // The last of those, since all listeners of a frame ask in turn.
    private int lastRateCode = -1;
    private double lastLevel;

    Tuning(Card given, Propagation propagation) {
        card = propagation.adapt(given);
        power = Decibels.toRatio(card.powerDbm());
        noise = Decibels.toRatio(card.noiseDbm());
        receive = Decibels.toRatio(card.receiveDbm());

        carrier = Decibels.toRatio(card.carrierDbm());
        energy = Decibels.toRatio(card.energyDbm());
        clash = Math.min(carrier, receive);
        captureRatio = Decibels.toRatio(card.captureDb());
        subchannel = levelAt(card.subchannelRange(), propagation);
        tones = card.tones().stream()
                .mapToDouble(tone -> levelAt(tone.range(), propagation))
                .toArray();
    }

    /** The weakest frame that is decoded at a rate. */
    public double receiveAt(Rate rate) {
        if (rate.code() != lastRateCode) {
            lastRateCode = rate.code();
            lastLevel = receiveByRate.computeIfAbsent(
                    lastRateCode, unused -> Decibels.toRatio(card.sensitivity().dbmAt(rate)));
        }
        return lastLevel;
    }

    /** Of each stream of a frame. The streams share the power, and the noise grows with the width. */
    public double sinr(Rate rate, double signal, double interference) {
        return signal / (rate.streams() * (noise * Sensitivity.widthRatio(rate) + interference));
    }

    /** The threshold of a {@link Tone}'s detector. */
    public double tone(int tone) {
        return tones[tone];
    }

    /** Whether it has none of the parts that use the air, and every signal that reaches it is strong enough to sense. */
    public boolean isPlain() {
        return !watchesEnergy() && !card.has(Capability.SUBCHANNELS) && weakest() >= Math.max(carrier, energy);
    }

    /** Whether it has a part that listens to the sum of weak signals at all times, which no estimate can stand for. */
    boolean watchesEnergy() {
        return Stream.of(Capability.CCA_CONTROL, Capability.PULSES, Capability.TONES)
                .anyMatch(card::has);
    }

    /** Whether the sum of the signals, and not the strongest, is what usually decides that its medium is busy. */
    boolean sensesByEnergy() {
        return card.ccaMode() == CcaMode.EITHER ? energy < carrier : card.ccaMode() != CcaMode.CARRIER;
    }

    /** The lowest of all its thresholds. */
    double weakest() {
        return Math.min(
                Math.min(clash, energy),
                Math.min(subchannel, Arrays.stream(tones).min().orElse(clash)));
    }

    private double levelAt(double metres, Propagation propagation) {
        return metres == 0 ? receive : propagation.milliwatts(power, metres * ROUNDING);
    }
}
