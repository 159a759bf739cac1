package org.rollcall.sim.physics;

import org.hipparchus.special.Erf;
import org.rollcall.hal.Rate;

/** The chance of a bit error in white noise, for each modulation and code. Ratios are of powers, not in dB. */
final class Modulations {
    // The distance spectra of 802.11's convolutional code: the bit errors on all paths at each distance from the free
    // distance up (Haccoun and Bégin, 1989), as Pei and Henderson (2010) use them.
    private static final double[] HALF = {
        36, 0, 211, 0, 1404, 0, 11_633, 0, 77_433, 0, 502_690, 0, 3_322_763, 0, 21_292_910, 0, 134_365_911
    };
    private static final double[] TWO_THIRDS = {3, 70, 285, 1276, 6160, 27_128, 117_019, 498_860, 2_103_891, 8_784_123};
    private static final double[] THREE_QUARTERS = {
        42, 201, 1492, 10_469, 62_935, 379_644, 2_253_373, 13_073_811, 75_152_755, 428_005_675
    };

    private static final double INTEGRATION_STEP = 0.125;

    private Modulations() {}

    static double bpsk(double ebN0) {
        return tail(StrictMath.sqrt(2 * ebN0));
    }

    /** Non-coherent FSK, which stands in for frequency hopping's GFSK in its 1 MHz. */
    static double fsk(Rate rate, double sinr) {
        return 0.5 * StrictMath.exp(-sinr * 1000 / rate.kbps() / 2);
    }

    /** DSSS and CCK in 22 MHz, after Pei and Henderson (2009) and Pursley and Royster (2009). */
    static double dsss(Rate rate, double sinr) {
        double ebN0 = sinr * 22_000 / rate.kbps();
        return switch (rate.kbps()) {
            case 1000 -> 0.5 * StrictMath.exp(-ebN0);
            case 2000 -> dqpsk(ebN0);
            // Four bits ride on each of these symbols, and 11 Mb/s is taken as two such streams.
            default -> -StrictMath.expm1(StrictMath.log1p(-biorthogonalSymbolError(2 * ebN0)) / 4);
        };
    }

    /** The NIST model, by the data bits on the 48 subcarriers of a symbol. */
    static double ofdm(Rate rate, double sinr) {
        double uncoded = switch (rate.bitsPerSymbol()) {
            case 24, 36 -> bpsk(sinr);
            case 48, 72 -> bpsk(sinr / 2);
            case 96, 144 -> 0.75 * bpsk(sinr / 10);
            default -> 7.0 / 12 * bpsk(sinr / 42);
        };
        return switch (rate.bitsPerSymbol()) {
            case 24, 48, 96 -> unionBound(uncoded, HALF, 10) / 2;
            case 192 -> unionBound(uncoded, TWO_THIRDS, 6) / 4;
            default -> unionBound(uncoded, THREE_QUARTERS, 5) / 6;
        };
    }

    private static double dqpsk(double ebN0) {
        double root2 = StrictMath.sqrt(2);
        return (root2 + 1) / StrictMath.sqrt(8 * Math.PI * root2 * ebN0) * StrictMath.exp(-(2 - root2) * ebN0);
    }

    /** Of 16 biorthogonal signals: the wanted correlator comes out negative, or one of seven others is larger. */
    private static double biorthogonalSymbolError(double esN0) {
        double mean = StrictMath.sqrt(2 * esN0);
        double error = tail(mean);
        for (double output = INTEGRATION_STEP / 2; output < mean + 6; output += INTEGRATION_STEP) {
            double density = StrictMath.exp(-(output - mean) * (output - mean) / 2) / StrictMath.sqrt(2 * Math.PI);
            error -= INTEGRATION_STEP * density * StrictMath.expm1(7 * StrictMath.log1p(-2 * tail(output)));
        }
        return Math.min(error, 15.0 / 16);
    }

    private static double unionBound(double uncoded, double[] spectrum, int freeDistance) {
        double base = StrictMath.sqrt(4 * uncoded * (1 - uncoded));
        double sum = 0;
        for (int i = spectrum.length - 1; i >= 0; i--) {
            sum = sum * base + spectrum[i];
        }
        return sum * StrictMath.pow(base, freeDistance);
    }

    /** The normal distribution's upper tail, Q. Hipparchus computes it in Java, so it is the same on every machine. */
    private static double tail(double deviations) {
        return 0.5 * Erf.erfc(deviations / StrictMath.sqrt(2));
    }
}
