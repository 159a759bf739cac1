package org.rollcall.host.capture;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;

/**
 * What a capture says of how a frame was sent or heard. A rate or frequency that it lacks is 0.
 *
 * @param channelFlags radiotap's
 * @param damaged the receiver said that the FCS failed, whether or not it kept the FCS
 * @param mcs for a frame of 802.11n or later, which has no {@code rateKbps}
 */
public record RadioInfo(
        int rateKbps,
        int frequencyMhz,
        int channelFlags,
        @Nullable Boolean shortPreamble,
        @Nullable Integer signalDbm,
        boolean damaged,
        Band band,
        DriverInfo driver,
        @Nullable McsInfo mcs) {

    public static final RadioInfo UNKNOWN = new RadioInfo(0, 0, 0, null, null, false);

    public static final int TURBO = 0x10;
    public static final int CCK = 0x20;
    public static final int OFDM = 0x40;
    public static final int BAND_2_GHZ = 0x80;
    public static final int BAND_5_GHZ = 0x100;
    public static final int CCK_AND_OFDM = 0x400;
    public static final int GFSK = 0x800;
    public static final int HALF_RATE = 0x4000;
    public static final int QUARTER_RATE = 0x8000;

    public RadioInfo(
            int rateKbps,
            int frequencyMhz,
            int channelFlags,
            @Nullable Boolean shortPreamble,
            @Nullable Integer signalDbm,
            boolean damaged) {
        this(
                rateKbps,
                frequencyMhz,
                channelFlags,
                shortPreamble,
                signalDbm,
                damaged,
                Band.WHOLE,
                DriverInfo.NONE,
                null);
    }

    public RadioInfo in(Band place) {
        return new RadioInfo(
                rateKbps, frequencyMhz, channelFlags, shortPreamble, signalDbm, damaged, place, driver, mcs);
    }

    public RadioInfo with(DriverInfo added) {
        return new RadioInfo(rateKbps, frequencyMhz, channelFlags, shortPreamble, signalDbm, damaged, band, added, mcs);
    }

    /** The same at a rate of 802.11n or later. */
    public RadioInfo with(McsInfo named) {
        DriverInfo modern = new DriverInfo(driver.tsftMicros(), driver.emptyPsduType(), true, driver.outgoing());
        return new RadioInfo(0, frequencyMhz, channelFlags, shortPreamble, signalDbm, damaged, band, modern, named);
    }

    /** Whether it says nothing at all. */
    public boolean isUnknown() {
        return rateKbps == 0 && frequencyMhz == 0 && equals(UNKNOWN);
    }

    /** Of either kind of rate; 0 if it is not known. */
    public int speedKbps() {
        return mcs != null ? mcs.rate().kbps() : rateKbps;
    }

    RadioInfo asDamaged() {
        return new RadioInfo(rateKbps, frequencyMhz, channelFlags, shortPreamble, signalDbm, true, band, driver, mcs);
    }

    /** A simulated frame, on channel 36, 172 or 1. */
    public static RadioInfo of(Phy phy, Rate rate) {
        int frequencyMhz = switch (phy.standard()) {
            case DOT11A, DOT11N, DOT11AC, DOT11AX -> 5180;
            case DOT11P -> 5860;
            case FHSS, DOT11B, DOT11G -> 2412;
        };
        int flags = switch (phy.standard()) {
            case FHSS -> BAND_2_GHZ | GFSK;
            case DOT11B -> BAND_2_GHZ | CCK;
            case DOT11G -> BAND_2_GHZ | (rate.modulation() == Rate.Modulation.OFDM ? OFDM : CCK_AND_OFDM);
            case DOT11A, DOT11N, DOT11AC, DOT11AX -> BAND_5_GHZ | OFDM;
            case DOT11P -> BAND_5_GHZ | OFDM | HALF_RATE;
        };
        RadioInfo info = new RadioInfo(rate.kbps(), frequencyMhz, flags, rate.hasShortPreamble(), null, false);
        return rate.isLegacy() ? info : info.with(McsInfo.of(rate, McsInfo.NO_UNIT, null));
    }
}
