package org.rollcall.host.capture;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;

/**
 * What a capture says of a frame of 802.11n, ac or ax, where it says enough to name the rate.
 *
 * @param resourceUnit for a trigger-based answer, which unit of 26 tones; otherwise {@link #NO_UNIT}
 * @param subframe null for a frame that went alone
 */
public record McsInfo(Rate rate, int resourceUnit, @Nullable Subframe subframe) {
    public static final int NO_UNIT = -1;

    /** A PHY that has every rate. It is made when it is first needed. */
    private static final class Fullest {
        static final Phy PHY = Phy.of(Standard.DOT11AX, 160, Phy.MAX_STREAMS, 800);
    }

    /**
     * A frame's place in an A-MPDU.
     *
     * @param reference which all subframes of one A-MPDU share
     * @param isLast null if that is not known
     */
    public record Subframe(long reference, @Nullable Boolean isLast) {}

    /** The rate with these fields, or null if no standard has it. */
    public static @Nullable Rate findRate(Rate.Format format, int mcs, int widthMhz, int streams, int guardNanos) {
        return Fullest.PHY.findRate(format, mcs, widthMhz, streams, guardNanos);
    }

    /** The same rate as it is read from a capture, whatever band its PHY has. */
    public static McsInfo of(Rate rate, int resourceUnit, @Nullable Subframe subframe) {
        return new McsInfo(Fullest.PHY.rateOfKbps(rate.code()), resourceUnit, subframe);
    }

    public static int mostResourceUnits() {
        return Fullest.PHY.resourceUnits();
    }

    // The rate's fields, for code that must not lean on its arithmetic.

    public boolean isHt() {
        return rate.format() == Rate.Format.HT;
    }

    /** Single-user or trigger-based. */
    public boolean isHe() {
        return rate.format() == Rate.Format.HE || isTriggered();
    }

    public boolean isTriggered() {
        return rate.format() == Rate.Format.HE_TRIGGER;
    }

    public int index() {
        return rate.mcs();
    }

    public int widthMhz() {
        return rate.widthMhz();
    }

    public int streams() {
        return rate.streams();
    }

    public int guardNanos() {
        return rate.guardNanos();
    }

    /** Such as "HE MCS 7, 20 MHz, 1 stream, guard 800 ns". */
    public String describe() {
        if (isTriggered()) {
            return "HE trigger-based MCS " + rate.mcs() + (resourceUnit == NO_UNIT ? "" : ", unit " + resourceUnit);
        }
        return rate.format() + " MCS " + rate.mcs() + ", " + rate.widthMhz() + " MHz, " + rate.streams()
                + (rate.streams() == 1 ? " stream" : " streams") + ", guard " + rate.guardNanos() + " ns";
    }
}
