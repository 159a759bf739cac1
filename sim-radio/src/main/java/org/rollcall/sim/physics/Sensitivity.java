package org.rollcall.sim.physics;

import java.util.HashMap;
import java.util.Map;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;

/**
 * The weakest frame that a card decodes.
 *
 * @param headerDbm for the PHY header, which goes at the most robust rate
 * @param dbmByRateKbps for the rest of a frame. A legacy rate that is not listed needs no more than the header, and
 *     if none is, nor does any MCS.
 */
public record Sensitivity(double headerDbm, Map<Integer, Double> dbmByRateKbps) {
    /** Data sheets commonly beat the standard's minimum by 6 to 12 dB. */
    private static final double BETTER_THAN_DEMANDED_DB = 6;

    private static final double HALF_THE_NOISE_DB = 3;

    /** By MCS: IEEE 802.11's minimum input sensitivity in 20 MHz. */
    private static final int[] DEMANDED_OF_MCS_DBM = {-82, -79, -77, -74, -70, -66, -65, -64, -59, -57, -54, -52};

    /** The same at every rate. */
    public static Sensitivity flat(double dbm) {
        return new Sensitivity(dbm, Map.of());
    }

    static Sensitivity ordinary(Standard standard) {
        Phy phy = Phy.of(standard);
        Map<Integer, Double> levels = new HashMap<>();
        for (int index = 0; index < phy.rateCount(); index++) {
            levels.put(phy.rateAt(index).kbps(), ordinaryDbm(standard, phy.rateAt(index)));
        }
        return new Sensitivity(ordinaryDbm(standard, phy.lowestRate()), Map.copyOf(levels));
    }

    public double dbmAt(Rate rate) {
        if (rate.isLegacy() || dbmByRateKbps.isEmpty()) {
            return dbmByRateKbps.getOrDefault(rate.kbps(), headerDbm);
        }
        double dbm = DEMANDED_OF_MCS_DBM[rate.mcs()] - BETTER_THAN_DEMANDED_DB;
        return Math.max(headerDbm, dbm + Decibels.of(widthRatio(rate) * rate.streams()));
    }

    /** The band that a rate fills, over that of a legacy rate. A resource unit has 26 of the 242 tones in 20 MHz. */
    static double widthRatio(Rate rate) {
        return rate.format() == Rate.Format.HE_TRIGGER ? 26.0 / 242 : rate.widthMhz() / 20.0;
    }

    private static double ordinaryDbm(Standard standard, Rate rate) {
        int rateKbps = rate.kbps();
        return switch (standard) {
            case FHSS -> (rateKbps == 1000 ? -80 : -75) - BETTER_THAN_DEMANDED_DB;
            case DOT11P -> widebandDbm(2 * rateKbps) - HALF_THE_NOISE_DB;
            case DOT11A, DOT11B, DOT11G, DOT11N, DOT11AC, DOT11AX -> widebandDbm(rateKbps);
        };
    }

    private static double widebandDbm(int rateKbps) {
        return switch (rateKbps) {
            // DSSS and CCK, from the manual of the MPCI-101 card: the standard has no figure for half of these rates.
            case 1000 -> -91;
            case 2000 -> -88;
            case 5500 -> -85;
            case 11_000 -> -82;
            default -> demandedOfOfdmDbm(rateKbps) - BETTER_THAN_DEMANDED_DB;
        };
    }

    /** IEEE 802.11's minimum input sensitivity in 20 MHz. */
    private static double demandedOfOfdmDbm(int rateKbps) {
        return switch (rateKbps) {
            case 6000 -> -82;
            case 9000 -> -81;
            case 12_000 -> -79;
            case 18_000 -> -77;
            case 24_000 -> -74;
            case 36_000 -> -70;
            case 48_000 -> -66;
            case 54_000 -> -65;
            default -> throw new IllegalArgumentException("OFDM has no rate of " + rateKbps + " kb/s");
        };
    }
}
