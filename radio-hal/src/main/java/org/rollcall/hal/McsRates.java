package org.rollcall.hal;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Rate.Format;

/** What 802.11n, ac and ax add to a {@link Phy}. Only those PHYs make one, so a C image without them links none of it. */
final class McsRates {
    private static final int MCS_COUNT = 12;

    final int widthMhz;
    final int streams;
    final int guardNanos;

    private final Format newest;

    /** All that the PHY can decode, in the order of their codes. */
    private final Rate[] rates;

    McsRates(Phy phy, int widthMhz, int streams, int guardNanos) {
        newest = formatOf(phy.standard());
        this.widthMhz = widthMhz;
        this.streams = streams;
        this.guardNanos = guardNanos;
        if (!isDoubling(widthMhz, 20, 160)
                || !isDoubling(guardNanos, 400, 3200)
                || streams < 1
                || streams > Phy.MAX_STREAMS
                || !McsRate.exists(newest, 0, widthMhz, streams, guardNanos)) {
            throw new IllegalArgumentException("the standard lacks that width, number of streams or guard interval");
        }
        Rate[] all = new Rate[Format.values().length * 3 * widthMhz / 20 * streams * MCS_COUNT];
        int count = 0;
        for (Format format : Format.values()) {
            count = format != Format.LEGACY && knows(format) ? addAll(phy, format, all, count) : count;
        }
        rates = first(count, all);
    }

    /** The same for a PHY whose band is divided in another way. */
    McsRates copyFor(Phy phy) {
        return new McsRates(phy, widthMhz, streams, guardNanos);
    }

    boolean canDecode(Rate rate) {
        return knows(rate.format()) && rate.widthMhz() <= widthMhz && rate.streams() <= streams;
    }

    @Nullable
    Rate find(int code) {
        int low = 0;
        int high = rates.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (rates[middle].code() < code) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return rates[low].code() == code ? rates[low] : null;
    }

    @Nullable
    Rate find(Format format, int mcs, int width, int streamCount, int guard) {
        Rate rate = find(McsRate.code(format, mcs, width, streamCount, guard));
        // A value out of range could spill into another field of the code.
        boolean isIt = rate != null
                && rate.mcs() == mcs
                && rate.widthMhz() == width
                && rate.streams() == streamCount
                && rate.guardNanos() == guard;
        return isIt ? rate : null;
    }

    @Nullable
    Rate own(int mcs) {
        return find(newest, mcs, widthMhz, streams, guardNanos);
    }

    @Nullable
    Rate triggerBased(int mcs) {
        return find(Format.HE_TRIGGER, mcs, 20, 1, Phy.TRIGGER_GUARD_NANOS);
    }

    /** See {@link Phy#dataRates(Standard, int, int)}. */
    Rate[] ladder(Standard generation, int mostWidthMhz, int mostStreams) {
        Format format = knows(formatOf(generation)) ? formatOf(generation) : newest;
        int topWidth = Math.min(Math.min(widthMhz, mostWidthMhz), format == Format.HT ? 40 : 160);
        int topStreams = Math.min(streams, mostStreams);
        int guard = format == Format.HE ? guardNanos : Math.min(guardNanos, 800);
        Rate[] ladder = new Rate[rates.length];
        int count = 0;
        for (Rate rate : rates) {
            boolean isFull = rate.widthMhz() == topWidth && rate.streams() == topStreams;
            boolean leadsUp = rate.mcs() == 0
                    && (rate.widthMhz() == topWidth
                            ? rate.streams() < topStreams
                            : rate.widthMhz() < topWidth && rate.streams() == 1);
            if (rate.format() == format && rate.guardNanos() == guard && (isFull || leadsUp)) {
                ladder[count++] = rate;
            }
        }
        return first(count, ladder);
    }

    private int addAll(Phy phy, Format format, Rate[] all, int from) {
        int count = from;
        for (int guard = 400; guard <= 3200; guard *= 2) {
            for (int width = 20; width <= widthMhz; width *= 2) {
                for (int streamCount = 1; streamCount <= streams; streamCount++) {
                    for (int mcs = 0; mcs < MCS_COUNT; mcs++) {
                        if (McsRate.exists(format, mcs, width, streamCount, guard)) {
                            all[count++] = new McsRate(phy, format, mcs, width, streamCount, guard);
                        }
                    }
                }
            }
        }
        return count;
    }

    private boolean knows(Format format) {
        return newest == Format.HE || format.ordinal() <= newest.ordinal();
    }

    private static Format formatOf(Standard standard) {
        return standard == Standard.DOT11N ? Format.HT : standard == Standard.DOT11AC ? Format.VHT : Format.HE;
    }

    /** Whether a value is the least, or twice that, and so on up to the most. */
    private static boolean isDoubling(int value, int least, int most) {
        return value >= least && value <= most && value % least == 0 && most % value == 0;
    }

    private static Rate[] first(int count, Rate[] rates) {
        Rate[] some = new Rate[count];
        System.arraycopy(rates, 0, some, 0, count);
        return some;
    }
}
