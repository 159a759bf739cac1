package org.rollcall.sim.meter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate;
import org.rollcall.sim.result.AirUse;
import org.rollcall.sim.result.RunResult;

/** Measures what the time after the warm-up goes to: on the air, and at each station's radio. */
public final class AirMeter {
    /** The time for which something is on at each station. A station's calls come in the order of time. */
    private final class Stopwatches {
        private static final long OFF = Long.MAX_VALUE;

        private final long[] sinceNanos;
        private final long[] nanos;

        Stopwatches(int stations) {
            sinceNanos = new long[stations];
            nanos = new long[stations];
            Arrays.fill(sinceNanos, OFF);
        }

        void set(int station, boolean on, long nowNanos) {
            if (on) {
                sinceNanos[station] = Math.min(sinceNanos[station], nowNanos);
            } else {
                nanos[station] = nanosUntil(station, nowNanos);
                sinceNanos[station] = OFF;
            }
        }

        long nanosUntil(int station, long nowNanos) {
            return nanos[station] + measured(sinceNanos[station], nowNanos);
        }
    }

    /** The frames and tones of one station, or of all. Where frames overlap, the one that began first has the time. */
    private final class Emissions {
        private final long[] frameNanos = new long[AirUse.values().length];
        private AirUse lastUse = AirUse.IDLE;
        private long framesEndNanos;

        private int tones;
        private long tonesCountedNanos;
        /** With a tone on, and no frame. */
        private long toneNanos;

        void onFrame(AirUse use, long startNanos, long untilNanos) {
            onTone(0, startNanos);
            if (untilNanos > framesEndNanos) {
                frameNanos[use.ordinal()] += measured(Math.max(startNanos, framesEndNanos), untilNanos);
                framesEndNanos = untilNanos;
                lastUse = use;
            }
        }

        void onTone(int change, long nowNanos) {
            if (tones > 0) {
                toneNanos += measured(Math.max(tonesCountedNanos, framesEndNanos), nowNanos);
            }
            tonesCountedNanos = nowNanos;
            tones += change;
        }

        /** A run that is stopped early may cut a frame short. */
        void cutAt(long nanos) {
            frameNanos[lastUse.ordinal()] -= Math.min(frameNanos[lastUse.ordinal()], measured(nanos, framesEndNanos));
            onTone(0, nanos);
        }

        long allFramesNanos() {
            return Arrays.stream(frameNanos).sum();
        }
    }

    private final long warmUpNanos;
    private final Emissions air = new Emissions();
    private final Emissions[] sent;
    private final Stopwatches running;

    /** Of the frames that carry messages or repairs. */
    private final Map<Rate, long[]> framesByRate = new HashMap<>();

    private @Nullable Rate lastRate;
    private long[] framesAtLastRate = new long[1];

    private long endNanos;

    public AirMeter(int stations, long warmUpNanos, long durationNanos) {
        this.warmUpNanos = warmUpNanos;
        endNanos = durationNanos;
        sent = new Emissions[stations];
        running = new Stopwatches(stations);
        Arrays.setAll(sent, station -> new Emissions());
    }

    void onFrame(int sender, AirUse use, long startNanos, long untilNanos) {
        air.onFrame(use, startNanos, untilNanos);
        sent[sender].onFrame(use, startNanos, untilNanos);
    }

    void onDataFrame(Rate rate, long startNanos) {
        if (startNanos >= warmUpNanos && startNanos < endNanos) {
            if (!rate.equals(lastRate)) {
                lastRate = rate;
                framesAtLastRate = framesByRate.computeIfAbsent(rate, unused -> new long[1]);
            }
            framesAtLastRate[0]++;
        }
    }

    void onTone(int sender, boolean on, long nanos) {
        air.onTone(on ? 1 : -1, nanos);
        sent[sender].onTone(on ? 1 : -1, nanos);
    }

    public void onRunning(int station, boolean isRunning, long nanos) {
        running.set(station, isRunning, nanos);
    }

    /** Nothing counts from this time on. */
    public void endAt(long nanos) {
        air.cutAt(nanos);
        Arrays.stream(sent).forEach(emissions -> emissions.cutAt(nanos));
        endNanos = nanos;
    }

    public Map<AirUse, Double> airtime() {
        long whole = Math.max(1, endNanos - warmUpNanos);
        long[] nanos = air.frameNanos.clone();
        nanos[AirUse.CONTROL.ordinal()] += air.toneNanos;
        nanos[AirUse.IDLE.ordinal()] = whole - air.allFramesNanos() - air.toneNanos;
        Map<AirUse, Double> shares = new EnumMap<>(AirUse.class);
        for (AirUse use : AirUse.values()) {
            shares.put(use, (double) nanos[use.ordinal()] / (double) whole);
        }
        return shares;
    }

    /** Slowest first. */
    public List<RunResult.RateUse> rates() {
        return framesByRate.entrySet().stream()
                .map(entry -> new RunResult.RateUse(entry.getKey(), entry.getValue()[0]))
                .sorted(Comparator.comparingInt(
                                (RunResult.RateUse use) -> use.rate().kbps())
                        .thenComparingInt(use -> use.rate().code()))
                .toList();
    }

    /** {@code busyNanos} is from its carrier sense, which is busy during its own frames too. */
    public RunResult.RadioTime radioTime(int station, long busyNanos) {
        long whole = running.nanosUntil(station, endNanos);
        long frames = sent[station].allFramesNanos();
        long sending = Math.min(whole, frames + sent[station].toneNanos);
        long receiving = Math.max(0, Math.min(whole - sending, busyNanos - frames));
        return new RunResult.RadioTime(sending, receiving, whole - sending - receiving);
    }

    private long measured(long fromNanos, long untilNanos) {
        return Math.max(0, Math.min(untilNanos, endNanos) - Math.max(fromNanos, warmUpNanos));
    }
}
