package org.rollcall.conformance.check;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Standard;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.RadioInfo;

/**
 * A PHY's times, in nanoseconds. A capture does not show whether a 2.4 GHz cell uses the short slot, so a slot has a
 * least and a most length.
 */
final class Timing {
    private static final List<Integer> DSSS = List.of(1000, 2000, 5500, 11_000);
    private static final List<Integer> OFDM = List.of(6000, 9000, 12_000, 18_000, 24_000, 36_000, 48_000, 54_000);
    private static final Map<Standard, Timing> ALL = Map.of(
            Standard.FHSS, new Timing(Standard.FHSS, 28_000, 50_000, 50_000, List.of(1000, 2000)),
            Standard.DOT11B, new Timing(Standard.DOT11B, 10_000, 20_000, 20_000, DSSS),
            Standard.DOT11A, new Timing(Standard.DOT11A, 16_000, 9000, 9000, OFDM),
            Standard.DOT11G,
                    new Timing(
                            Standard.DOT11G,
                            10_000,
                            9000,
                            20_000,
                            Stream.concat(DSSS.stream(), OFDM.stream()).toList()),
            Standard.DOT11P,
                    new Timing(
                            Standard.DOT11P,
                            32_000,
                            13_000,
                            13_000,
                            OFDM.stream().map(rate -> rate / 2).toList()));

    private final Standard standard;
    private final int sifs;
    private final int leastSlot;
    private final int mostSlot;
    private final List<Integer> ratesKbps;
    private final int rateCostPermille;
    private final int timeout;
    private final int shortestFrame;

    /** Of a CTS or ACK, at each rate and with either preamble. */
    private final int[] replyAirtimes;

    private final Map<Integer, Timing> byRateCost = new ConcurrentHashMap<>();

    private Timing(Standard standard, int sifs, int leastSlot, int mostSlot, List<Integer> ratesKbps) {
        this(standard, sifs, leastSlot, mostSlot, ratesKbps, 0);
    }

    private Timing(
            Standard standard, int sifs, int leastSlot, int mostSlot, List<Integer> ratesKbps, int rateCostPermille) {
        this.standard = standard;
        this.sifs = sifs;
        this.leastSlot = leastSlot;
        this.mostSlot = mostSlot;
        this.ratesKbps = ratesKbps;
        this.rateCostPermille = rateCostPermille;
        int fastest = ratesKbps.get(ratesKbps.size() - 1);
        timeout = sifs + leastSlot + header(fastest, true);
        shortestFrame = airtime(14, fastest, true);
        replyAirtimes = new int[2 * ratesKbps.size()];
        for (int i = 0; i < replyAirtimes.length; i++) {
            replyAirtimes[i] = airtime(14, ratesKbps.get(i / 2), i % 2 == 0);
        }
    }

    /** Where tones take some thousandths of every rate. */
    Timing costing(int permille) {
        return permille == 0
                ? this
                : byRateCost.computeIfAbsent(
                        permille, cost -> new Timing(standard, sifs, leastSlot, mostSlot, ratesKbps, cost));
    }

    static Timing of(Standard standard) {
        return requireNonNull(ALL.get(standard.hasMcs() ? Standard.DOT11A : standard));
    }

    /** Anything at 2.4 GHz that does not hop counts as 802.11g, whose bounds hold for 802.11b too. */
    static @Nullable Timing of(RadioInfo radio) {
        if ((radio.channelFlags() & (RadioInfo.QUARTER_RATE | RadioInfo.TURBO)) != 0) {
            return null;
        }
        if ((radio.channelFlags() & RadioInfo.GFSK) != 0) {
            return of(Standard.FHSS);
        }
        if ((radio.channelFlags() & RadioInfo.HALF_RATE) != 0) {
            return of(Standard.DOT11P);
        }
        if (radio.frequencyMhz() >= 2400 && radio.frequencyMhz() < 2500) {
            return of(Standard.DOT11G);
        }
        // From 5,850 MHz up a channel is often 10 MHz wide without the flag that says so.
        return radio.frequencyMhz() >= 4900 && radio.frequencyMhz() < 5850 ? of(Standard.DOT11A) : null;
    }

    Standard standard() {
        return standard;
    }

    int sifs() {
        return sifs;
    }

    int leastSlot() {
        return leastSlot;
    }

    int mostSlot() {
        return mostSlot;
    }

    List<Integer> ratesKbps() {
        return ratesKbps;
    }

    int difs() {
        return sifs + 2 * leastSlot;
    }

    /** The least wait for a reply before a sender may give up on it. */
    int timeout() {
        return timeout;
    }

    /** No frame is shorter. */
    int shortestFrame() {
        return shortestFrame;
    }

    int header(int rateKbps, boolean shortPreamble) {
        return switch (standard) {
            case FHSS -> 128_000;
            case DOT11P -> 40_000;
            default -> !isDsss(rateKbps) ? 20_000 : (shortPreamble && rateKbps > 1000) ? 96_000 : 192_000;
        };
    }

    /** The bytes include the FCS. An OFDM frame has 22 bits more, in whole symbols, and at 2.4 GHz 6 us of silence. */
    int airtime(int bytes, int rateKbps, boolean shortPreamble) {
        double micros;
        if (isDsss(rateKbps)) {
            micros = Math.ceil(8000.0 * bytes / rateKbps);
        } else {
            int symbol = standard == Standard.DOT11P ? 8 : 4;
            micros = symbol * Math.ceil(1000.0 * (22 + 8 * bytes) / (symbol * rateKbps))
                    + (standard == Standard.DOT11G ? 6 : 0);
        }
        return header(rateKbps, shortPreamble) + 1000 * (int) Math.ceil(1000 * micros / (1000 - rateCostPermille));
    }

    /** What follows the header of a frame of 802.11n or later. */
    long body(McsInfo rate, long psduBytes) {
        long nanos = McsTiming.body(rate, psduBytes) + (standard == Standard.DOT11G ? 6000 : 0);
        return rateCostPermille == 0 ? nanos : 1000 * (long) Math.ceil((double) nanos / (1000 - rateCostPermille));
    }

    /** Whether a CTS or ACK lasts this long at some rate. */
    boolean isReplyAirtime(long nanos) {
        for (int airtime : replyAirtimes) {
            if (airtime == nanos) {
                return true;
            }
        }
        return false;
    }

    private static boolean isDsss(int rateKbps) {
        return rateKbps == 1000 || rateKbps == 2000 || rateKbps == 5500 || rateKbps == 11_000;
    }
}
