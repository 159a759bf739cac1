package org.rollcall.sim.medium;

import java.util.Arrays;
import org.rollcall.hal.Tone;

/** The signals at one antenna now, with their powers in milliwatts. */
final class Signals {
    /** False where powers are nominal: several signals are then as strong as the strongest. */
    private final boolean additive;

    private Transmission[] sources = new Transmission[2];
    private double[] powers = new double[2];
    private boolean[] overlooked = new boolean[2];
    private int size;

    /** Those that are not tones. */
    private int frames;

    /** The faint signals together, as the latest of the others found them. */
    private double faint;

    Signals(boolean additive) {
        this.additive = additive;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** One that is overlooked is hidden from its tone detector alone. */
    void add(Transmission source, double power, boolean isOverlooked) {
        if (size == sources.length) {
            sources = Arrays.copyOf(sources, 2 * size);
            powers = Arrays.copyOf(powers, 2 * size);
            overlooked = Arrays.copyOf(overlooked, 2 * size);
        }
        Overlaps overlaps = source.overlaps;
        faint = overlaps == null ? 0 : overlaps.faintAtSender;
        frames += source.isTone ? 0 : 1;
        sources[size] = source;
        powers[size] = power;
        overlooked[size++] = isOverlooked;
    }

    void remove(Transmission source) {
        frames -= source.isTone ? 0 : 1;
        int at = 0;
        while (sources[at] != source) {
            at++;
        }
        if (at != --size) {
            sources[at] = sources[size];
            powers[at] = powers[size];
            overlooked[at] = overlooked[size];
        }
    }

    /** All that is on the data channel. */
    double energy() {
        return energyUpTo(Double.POSITIVE_INFINITY, false);
    }

    /** Whether that reaches a threshold, with the busy tone too for a radio that cannot tell them apart. */
    boolean hasEnergy(double threshold, boolean withBusyTone) {
        double level = energyUpTo(threshold, withBusyTone);
        return level > 0 && level >= threshold;
    }

    private double energyUpTo(double enough, boolean withBusyTone) {
        double level = faint;
        for (int i = 0; i < size && (level < enough || level == 0); i++) {
            if (sources[i].band == Tone.DATA || (withBusyTone && sources[i].band == Tone.BUSY)) {
                level = join(level, powers[i]);
            }
        }
        return level;
    }

    /** Whether what a {@link Tone}'s detector sees reaches a threshold. */
    boolean hasTone(int tone, double threshold) {
        double level = 0;
        for (int i = 0; i < size && level < threshold; i++) {
            if (sources[i].band == tone && !overlooked[i]) {
                level = join(level, powers[i]);
            }
        }
        return level >= threshold;
    }

    /** Whether one frame, of a kind that the radio can recognise, reaches a threshold. */
    boolean hasCarrier(double threshold, boolean onSubchannelsToo) {
        for (int i = 0; frames > 0 && i < size; i++) {
            if (powers[i] >= threshold
                    && !sources[i].isTone
                    && (onSubchannelsToo
                            || sources[i].subchannel == Transmission.WHOLE_CHANNEL
                            || sources[i].isTriggered())) {
                return true;
            }
        }
        return false;
    }

    double interferenceTo(Transmission frame) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += sources[i].disturbs(frame) ? powers[i] : 0;
        }
        return sum;
    }

    /** Whether one signal that disturbs a frame reaches a threshold. */
    boolean hasRival(Transmission frame, double threshold) {
        for (int i = 0; i < size; i++) {
            if (sources[i].disturbs(frame) && powers[i] >= threshold) {
                return true;
            }
        }
        return false;
    }

    private double join(double level, double power) {
        return additive ? level + power : Math.max(level, power);
    }
}
