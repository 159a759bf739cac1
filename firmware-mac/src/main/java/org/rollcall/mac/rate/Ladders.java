package org.rollcall.mac.rate;

import static java.util.Objects.requireNonNull;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;

/** A PHY's rates for every kind of receiver, in ladders that rise from the slowest and most robust rate to the fastest. */
final class Ladders {
    private static final int WIDTHS = 4;

    private final Phy phy;
    private final Rate[] legacy;

    /** By {@link #indexOf}, as far as the PHY's own limits. */
    private final Rate[][] tables = new Rate[PhyLimits.HE * WIDTHS * Phy.MAX_STREAMS][];

    Ladders(Phy phy) {
        this.phy = phy;
        legacy = phy.dataRates(Standard.DOT11A);
        for (int generation = PhyLimits.HT; generation <= PhyLimits.generation(PhyLimits.of(phy)); generation++) {
            Standard standard = Standard.values()[Standard.DOT11N.ordinal() + generation - PhyLimits.HT];
            for (int width = 20; width <= phy.widthMhz(); width *= 2) {
                for (int streams = 1; streams <= phy.streams(); streams++) {
                    tables[indexOf(PhyLimits.of(standard, width, streams))] = phy.dataRates(standard, width, streams);
                }
            }
        }
    }

    /**
     * How hard a rate is to read, so that rates of different ladders can be compared. Each MCS, each doubling of the width and
     * each further stream needs about 3 dB more, and counts 2. Legacy OFDM has the modulations of MCS 0 to 6, and 9 Mb/s.
     */
    static int difficulty(Rate rate) {
        return rate.isLegacy()
                ? Math.max(rate.index(), 2 * rate.index() - 2)
                : 2 * (rate.mcs() + doublings(rate.widthMhz()) + rate.streams() - 1);
    }

    /** The highest rung that is no harder than this, or else the lowest. */
    static int rungUpTo(int difficulty, Rate[] ladder, int rungs) {
        int rung = rungs - 1;
        while (rung > 0 && difficulty(ladder[rung]) > difficulty) {
            rung--;
        }
        return rung;
    }

    /** Writes the ladder for limits that are within the PHY's own, and returns how many rungs it has. */
    int fill(int limits, Rate[] into) {
        boolean isLegacy = PhyLimits.generation(limits) == PhyLimits.LEGACY;
        int rungs = 0;
        for (Rate rate : isLegacy ? legacy : tables[indexOf(limits)]) {
            if (rate.mcs() <= PhyLimits.highestMcs(limits) && !isOutdone(rate)) {
                into[rungs++] =
                        rate.guardNanos() == 400 && !PhyLimits.readsShortGuard(limits) ? withLongGuard(rate) : rate;
            }
        }
        return rungs;
    }

    /** On 802.11g, each CCK rate has an OFDM rate that is faster and reaches further. */
    private boolean isOutdone(Rate rate) {
        return phy.standard() == Standard.DOT11G && rate.modulation() == Rate.Modulation.DSSS && rate.index() > 1;
    }

    private Rate withLongGuard(Rate rate) {
        return requireNonNull(phy.findRate(rate.format(), rate.mcs(), rate.widthMhz(), rate.streams(), 800));
    }

    private static int indexOf(int limits) {
        int generation = PhyLimits.generation(limits) - PhyLimits.HT;
        return (generation * WIDTHS + doublings(PhyLimits.widthMhz(limits))) * Phy.MAX_STREAMS
                + PhyLimits.streams(limits)
                - 1;
    }

    private static int doublings(int widthMhz) {
        return Math.min(widthMhz / 40, WIDTHS - 1);
    }
}
