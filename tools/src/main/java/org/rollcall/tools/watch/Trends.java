package org.rollcall.tools.watch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.report.FrameUse;
import org.rollcall.tools.report.History;

/** The claims, the latency and the use of the air, in a ring of bins that covers the latest part of a run. */
final class Trends implements AirObserver {
    private static final class Bin {
        private final long[] claims = new long[Claim.values().length];
        private final long[] airNanos = new long[FrameUse.values().length];
        private final long number;
        private long deliveries;
        private long latencyNanos;
        private long worstLatencyNanos;

        Bin(long number) {
            this.number = number;
        }
    }

    private final long binNanos;
    private final Bin[] ring = new Bin[History.BINS];
    private final Frame view = new Frame(0);
    private long busyUntilNanos;

    Trends(long binNanos) {
        this.binNanos = binNanos;
        Arrays.setAll(ring, Bin::new);
    }

    void onClaim(Claim claim, long nanos) {
        binAt(nanos).claims[claim.ordinal()]++;
    }

    void onMessage(MessageReport message) {
        for (MessageReport.Delivery delivery : message.deliveries()) {
            Bin bin = binAt(delivery.nanos());
            long nanos = delivery.nanos() - message.offeredNanos();
            bin.deliveries++;
            bin.latencyNanos += nanos;
            bin.worstLatencyNanos = Math.max(bin.worstLatencyNanos, nanos);
        }
    }

    /** Time in which frames overlap counts once, for the first of them. */
    @Override
    public void onTransmission(Transmission frame) {
        int use = FrameUse.of(view.wrap(frame.bytes(), frame.length())).ordinal();
        long endNanos = frame.startNanos() + frame.airtimeNanos();
        for (long from = Math.max(frame.startNanos(), busyUntilNanos); from < endNanos; from = busyUntilNanos) {
            busyUntilNanos = Math.min(endNanos, (from / binNanos + 1) * binNanos);
            binAt(from).airNanos[use] += busyUntilNanos - from;
        }
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {}

    @Override
    public void onOutOfReach(Transmission frame) {}

    /** For each chart, the series that are not all zero, as points of seconds and a value. The bin that is not over is left out. */
    Map<String, Object> toCharts(long fromNanos, long nowNanos) {
        List<Bin> bins = new ArrayList<>();
        for (long nanos = fromNanos; nanos + binNanos <= nowNanos; nanos += binNanos) {
            bins.add(binAt(nanos));
        }
        Map<String, Object> claims = new LinkedHashMap<>();
        for (Claim claim : Claim.values()) {
            addSeries(
                    claims,
                    Json.nameOf(claim),
                    bins,
                    bin -> 1e9 * (double) bin.claims[claim.ordinal()] / (double) binNanos);
        }
        Map<String, Object> air = new LinkedHashMap<>();
        for (FrameUse use : FrameUse.values()) {
            addSeries(
                    air,
                    Json.nameOf(use),
                    bins,
                    bin -> 100.0 * (double) bin.airNanos[use.ordinal()] / (double) binNanos);
        }
        List<Bin> delivering = bins.stream().filter(bin -> bin.deliveries > 0).toList();
        Map<String, Object> latency = new LinkedHashMap<>();
        addSeries(latency, "mean", delivering, bin -> (double) bin.latencyNanos / 1e6 / (double) bin.deliveries);
        addSeries(latency, "worst", delivering, bin -> (double) bin.worstLatencyNanos / 1e6);
        return Map.of("claims", claims, "air", air, "latency", latency);
    }

    private void addSeries(Map<String, Object> chart, String name, List<Bin> bins, ToDoubleFunction<Bin> value) {
        if (bins.stream().anyMatch(bin -> value.applyAsDouble(bin) > 0)) {
            chart.put(
                    name,
                    bins.stream()
                            .map(bin -> List.of(
                                    ((double) bin.number + 0.5) * (double) binNanos / 1e9, value.applyAsDouble(bin)))
                            .toList());
        }
    }

    /** A time that the ring has left behind gets a bin that is not kept. */
    private Bin binAt(long nanos) {
        long number = nanos / binNanos;
        int place = (int) (number % ring.length);
        if (ring[place].number < number) {
            ring[place] = new Bin(number);
        }
        return ring[place].number == number ? ring[place] : new Bin(number);
    }
}
