package org.rollcall.sim.medium;

import org.rollcall.hal.Capability;
import org.rollcall.hal.CcaMode;
import org.rollcall.hal.Clock;
import org.rollcall.sim.physics.Decibels;
import org.rollcall.sim.physics.Tuning;

/** One radio's clear channel assessment: its mode and thresholds, and a change to them that is under way. */
final class CarrierSense {
    private final Tuning tuning;
    private final boolean busyToneIsEnergy;
    private final boolean knowsSubchannels;

    private int mode;
    private double energy;
    private double carrier;

    private long changeNanos;
    private int nextMode;
    private double nextEnergy;
    private double nextCarrier;

    CarrierSense(Tuning tuning) {
        this.tuning = tuning;
        busyToneIsEnergy = !tuning.card.has(Capability.TONES);
        knowsSubchannels = tuning.card.has(Capability.SUBCHANNELS);
        reset();
    }

    void reset() {
        mode = tuning.card.ccaMode();
        energy = tuning.energy;
        carrier = tuning.carrier;
        changeNanos = Clock.NEVER;
    }

    long changeNanos() {
        return changeNanos;
    }

    void planChange(int mode, int energyCentiDbm, int carrierCentiDbm, long atNanos) {
        nextMode = mode;
        nextEnergy = Decibels.toRatio(energyCentiDbm / 100.0);
        nextCarrier = Decibels.toRatio(carrierCentiDbm / 100.0);
        changeNanos = atNanos;
    }

    void change() {
        mode = nextMode;
        energy = nextEnergy;
        carrier = nextCarrier;
        changeNanos = Clock.NEVER;
    }

    boolean hears(Signals signals) {
        if (signals.isEmpty()) {
            return false;
        }
        return switch (mode) {
            case CcaMode.ENERGY -> hasEnergy(signals);
            case CcaMode.CARRIER -> hasCarrier(signals);
            case CcaMode.BOTH -> hasCarrier(signals) && hasEnergy(signals);
            default -> hasCarrier(signals) || hasEnergy(signals);
        };
    }

    private boolean hasEnergy(Signals signals) {
        return signals.hasEnergy(energy, busyToneIsEnergy);
    }

    private boolean hasCarrier(Signals signals) {
        return signals.hasCarrier(carrier, knowsSubchannels);
    }
}
