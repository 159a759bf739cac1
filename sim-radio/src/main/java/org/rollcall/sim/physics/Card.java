package org.rollcall.sim.physics;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Capability;
import org.rollcall.hal.CcaMode;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Tone;

/**
 * One station's radio, as a scenario describes it. Levels are in dBm.
 *
 * @param ccaMode a {@link CcaMode}
 * @param tones the detector for each {@link Tone}
 * @param subchannelRange in metres, or 0 for the range of frames
 * @param parts whether it has each optional part. One that is not listed is fitted if a protocol needs it.
 * @param packet null for a timed radio
 */
public record Card(
        double powerDbm,
        double noiseDbm,
        Sensitivity sensitivity,
        double carrierDbm,
        double energyDbm,
        int ccaMode,
        CaptureEffect capture,
        double captureDb,
        List<ToneSense> tones,
        double subchannelRange,
        Map<Capability, Boolean> parts,
        Delays delays,
        @Nullable PacketCard packet) {

    private static final double POWER_DBM = 16;
    private static final double THERMAL_DBM_A_HERTZ = -174;
    private static final double NOISE_FIGURE_DB = 7;
    private static final double CAPTURE_DB = 10;

    /**
     * One tone detector.
     *
     * @param range in metres from a radio like this one, or 0 for the range of frames
     * @param falseAlarm the chance, in each detection time, of reporting a tone that is not there
     * @param miss the chance of overlooking one station's tone
     */
    public record ToneSense(double range, int detectionNanos, double falseAlarm, double miss) {
        public static final ToneSense ORDINARY = new ToneSense(0, 5000, 0, 0);
    }

    /** An ordinary card. It senses every header that it can read, and other energy from the level that the standard demands. */
    public static Card ordinary(Standard standard) {
        Sensitivity sensitivity = Sensitivity.ordinary(standard);
        return switch (standard) {
            case FHSS -> ordinary(1e6, sensitivity, -76);
            case DOT11B -> ordinary(22e6, sensitivity, -76);
            case DOT11A, DOT11G, DOT11N, DOT11AC, DOT11AX -> ordinary(20e6, sensitivity, -62);
            case DOT11P -> ordinary(10e6, sensitivity, -65);
        };
    }

    private static Card ordinary(double bandwidthHertz, Sensitivity sensitivity, double energyDbm) {
        return new Card(
                POWER_DBM,
                THERMAL_DBM_A_HERTZ + Decibels.of(bandwidthHertz) + NOISE_FIGURE_DB,
                sensitivity,
                sensitivity.headerDbm(),
                energyDbm,
                CcaMode.EITHER,
                CaptureEffect.STRONGEST,
                CAPTURE_DB,
                Collections.nCopies(Tone.COUNT, ToneSense.ORDINARY),
                0,
                Map.of(),
                Delays.NONE,
                null);
    }

    /** The weakest frame that it decodes at any rate. */
    public double receiveDbm() {
        return sensitivity.headerDbm();
    }

    public boolean has(Capability part) {
        return parts.getOrDefault(part, false);
    }

    /** The same on a PHY. A timed radio has the parts of its generation unless the scenario rules them out. */
    public boolean has(Capability part, Phy phy) {
        return switch (part) {
            case AGGREGATES -> phy.standard().hasMcs() && packet == null && parts.getOrDefault(part, true);
            case TRIGGERS -> phy.resourceUnits() > 0 && packet == null && parts.getOrDefault(part, true);
            default -> has(part);
        };
    }

    /** With those of a protocol's needs that the scenario has not ruled out. */
    public Card fittedWith(List<Capability> needs) {
        Map<Capability, Boolean> fitted = new HashMap<>(parts);
        needs.forEach(need -> fitted.putIfAbsent(need, true));
        return withParts(fitted);
    }

    /** Without a part, whatever a protocol needs. */
    public Card without(Capability part) {
        Map<Capability, Boolean> fewer = new HashMap<>(parts);
        fewer.put(part, false);
        return withParts(fewer);
    }

    public Card with(Delays others) {
        return new Card(
                powerDbm,
                noiseDbm,
                sensitivity,
                carrierDbm,
                energyDbm,
                ccaMode,
                capture,
                captureDb,
                tones,
                subchannelRange,
                parts,
                others,
                packet);
    }

    /** The same radio, as a packet radio. */
    public Card with(PacketCard asPacket) {
        return new Card(
                powerDbm,
                noiseDbm,
                sensitivity,
                carrierDbm,
                energyDbm,
                ccaMode,
                capture,
                captureDb,
                tones,
                subchannelRange,
                parts,
                delays,
                asPacket);
    }

    /** For a model with no real powers, where any overlap destroys both frames. */
    Card nominal(double rimDbm, double senseDbm) {
        return new Card(
                POWER_DBM,
                noiseDbm,
                Sensitivity.flat(rimDbm),
                senseDbm,
                senseDbm,
                ccaMode,
                CaptureEffect.OFF,
                captureDb,
                tones,
                subchannelRange,
                parts,
                delays,
                packet);
    }

    private Card withParts(Map<Capability, Boolean> others) {
        return new Card(
                powerDbm,
                noiseDbm,
                sensitivity,
                carrierDbm,
                energyDbm,
                ccaMode,
                capture,
                captureDb,
                tones,
                subchannelRange,
                Map.copyOf(others),
                delays,
                packet);
    }
}
