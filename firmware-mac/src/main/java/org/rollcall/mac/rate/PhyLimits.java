package org.rollcall.mac.rate;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;

/** What a station can read, or all of several stations. It is packed in an int, with four bits for each limit. */
final class PhyLimits {
    // The generations.
    static final int LEGACY = 0;
    static final int HT = 1;
    static final int VHT = 2;
    static final int HE = 3;

    private static final int LIMITS = 5;

    private PhyLimits() {}

    /** A width is one of 20, 40, 80 and 160. */
    static int of(int generation, int widthMhz, int streams, int highestMcs, boolean readsShortGuard) {
        return generation | (widthMhz / 20) << 4 | streams << 8 | highestMcs << 12 | (readsShortGuard ? 1 << 16 : 0);
    }

    /** Of a station that has every rate of its standard, up to a width and a number of streams. */
    static int of(Standard standard, int widthMhz, int streams) {
        int generation = standard.hasMcs() ? HT + standard.ordinal() - Standard.DOT11N.ordinal() : LEGACY;
        return of(generation, widthMhz, streams, lastMcs(generation), true);
    }

    static int of(Phy phy) {
        return of(phy.standard(), phy.widthMhz(), phy.streams());
    }

    /** What both can read. */
    static int common(int one, int other) {
        int common = 0;
        for (int mask = 0xF, limit = 0; limit < LIMITS; mask <<= 4, limit++) {
            common |= Math.min(one & mask, other & mask);
        }
        return common;
    }

    /** The highest MCS that a generation defines: 7, 9 or 11. */
    static int lastMcs(int generation) {
        return 5 + 2 * generation;
    }

    static int generation(int limits) {
        return limits & 0xF;
    }

    static int widthMhz(int limits) {
        return 20 * (limits >> 4 & 0xF);
    }

    static int streams(int limits) {
        return limits >> 8 & 0xF;
    }

    static int highestMcs(int limits) {
        return limits >> 12 & 0xF;
    }

    /** Whether it reads the guard of 400 ns, which 802.11n and ac leave optional. */
    static boolean readsShortGuard(int limits) {
        return limits >> 16 != 0;
    }
}
