package org.rollcall.host.link;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;

/**
 * A rate at which a card can be asked to inject: one of 802.11b and g, or an MCS of 802.11n on one stream of 20 MHz.
 *
 * @param mcs {@link #NO_MCS} for the older rates
 */
public record AirRate(int kbps, int mcs) {
    public static final int NO_MCS = -1;

    /** The fastest rate that every OFDM card must have. */
    public static final AirRate DEFAULT = new AirRate(24_000, NO_MCS);

    static final Phy PHY = Phy.of(Standard.DOT11G);

    /** With the long guard interval. */
    private static final List<Integer> MCS_KBPS =
            List.of(6_500, 13_000, 19_500, 26_000, 39_000, 52_000, 58_500, 65_000);

    /** The preamble of the mixed format, with one training field. */
    private static final int HT_PREAMBLE_NANOS = 36_000;

    /** DIFS and 7.5 slots, with the short slot of OFDM. */
    private static final int ACCESS_NANOS = 34_000 + 67_500;

    public static List<AirRate> all() {
        return Stream.concat(
                        IntStream.range(0, PHY.rateCount())
                                .mapToObj(i -> new AirRate(PHY.rateAt(i).kbps(), NO_MCS)),
                        IntStream.range(0, MCS_KBPS.size()).mapToObj(mcs -> new AirRate(MCS_KBPS.get(mcs), mcs)))
                .toList();
    }

    /**
     * Reads such as {@code 24}, {@code 5.5 Mb/s} or {@code mcs3}.
     *
     * @throws IllegalArgumentException if it is no such rate
     */
    public static AirRate parse(String text) {
        String wanted = shorten(text);
        return all().stream()
                .filter(rate -> shorten(rate.toString()).equals(wanted))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "write 1, 2, 5.5, 11, 6, 9, 12, 18, 24, 36, 48 or 54 (in Mb/s), or mcs0 to mcs7"));
    }

    /** How long a frame holds the channel, with the mean wait of a station that is alone on it. */
    int sendingNanos(int frameBytes) {
        int bytes = frameBytes + Phy.FCS_BYTES;
        int airtimeNanos = mcs == NO_MCS
                ? PHY.rateOfKbps(kbps).airtimeNanos(bytes)
                : HT_PREAMBLE_NANOS + (int) (8_000_000L * bytes / kbps);
        return ACCESS_NANOS + airtimeNanos;
    }

    @Override
    public String toString() {
        return mcs == NO_MCS
                ? BigDecimal.valueOf(kbps, 3).stripTrailingZeros().toPlainString() + " Mb/s"
                : "MCS " + mcs;
    }

    private static String shorten(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("\\s", "").replaceFirst("(mb/s|mbps|mbit/s|mbit|m)$", "");
    }
}
