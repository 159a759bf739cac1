package org.rollcall.hal;

import org.jspecify.annotations.Nullable;

/** The timing of one physical layer, and its rates. Each {@link Rate} gives the airtime of a frame. */
public final class Phy {
    /** The bytes that the radio adds to every frame. */
    public static final int FCS_BYTES = 4;

    /** The longest frame, FCS included, that a PHY header can announce. */
    public static final int MAX_FRAME_BYTES = 4095;

    /** The most bytes that an airtime can be asked for: well above the 6.5 MB of 802.11ax's longest aggregate. */
    public static final int MAX_AGGREGATE_BYTES = 1 << 26;

    /** The longest that a frame of 802.11n, ac or ax may hold the air, which is all that its legacy header can state. */
    public static final int MAX_AGGREGATE_NANOS = 5_484_000;

    /** What goes before each frame of an A-MPDU. */
    public static final int DELIMITER_BYTES = 4;

    public static final int MAX_STREAMS = 4;

    /** The longest answer to a trigger, FCS included. */
    public static final int MAX_TRIGGERED_FRAME_BYTES = 128;

    /** The guard interval of every trigger-based rate, which goes with the 2x training field. */
    public static final int TRIGGER_GUARD_NANOS = 1600;

    public static final int MAX_SUBCHANNELS = 64;
    /** The longest frame on a subchannel, FCS included. */
    public static final int MAX_SUBCHANNEL_FRAME_BYTES = 64;
    /** The most of the data rate that tones may cost, in thousandths. */
    public static final int MAX_RATE_COST_PERMILLE = 500;

    private static final int MICROSECOND = 1000;
    /** Every speed is a multiple of this. */
    private static final int STEP_KBPS = 500;

    private static final int ACK_BYTES = 14;

    /** What is left of a slot for propagation once CCA and turnaround are taken out: 900 m. */
    private static final int SLOT_PROPAGATION_NANOS = 3 * MICROSECOND;

    private final Standard standard;
    private final boolean shortPreamble;
    private final boolean shortSlot;
    private final Rate[] rates;

    /** Finds a rate from its speed at once, since a reply may be waiting. */
    private final byte[] indexByStep;

    private final int slotNanos;
    private final int sifsNanos;
    private final int turnaroundNanos;
    private final int rateCostPermille;
    private final int subchannels;
    private final boolean fullRateSubchannels;

    /** Null before 802.11n. The factory sets it, so that the constructors link none of it. */
    private @Nullable McsRates mcsRates;

    private Phy(
            Standard standard,
            boolean shortPreamble,
            boolean shortSlot,
            int slotMicros,
            int sifsMicros,
            int turnaroundMicros,
            int[] ratesKbps) {
        this.standard = standard;
        this.shortPreamble = shortPreamble;
        this.shortSlot = shortSlot;
        this.slotNanos = slotMicros * MICROSECOND;
        this.sifsNanos = sifsMicros * MICROSECOND;
        this.turnaroundNanos = turnaroundMicros * MICROSECOND;
        rateCostPermille = 0;
        subchannels = 0;
        fullRateSubchannels = false;
        rates = new Rate[ratesKbps.length];
        for (int index = 0; index < rates.length; index++) {
            rates[index] = new Rate(this, index, ratesKbps[index]);
        }
        indexByStep = new byte[ratesKbps[rates.length - 1] / STEP_KBPS + 1];
        for (int step = 1; step < indexByStep.length; step++) {
            int below = indexByStep[step - 1];
            indexByStep[step] = (byte) (ratesKbps[below + 1] == step * STEP_KBPS ? below + 1 : below);
        }
    }

    private Phy(Phy whole, int rateCostPermille, int subchannels, boolean fullRateSubchannels) {
        standard = whole.standard;
        shortPreamble = whole.shortPreamble;
        shortSlot = whole.shortSlot;
        slotNanos = whole.slotNanos;
        sifsNanos = whole.sifsNanos;
        turnaroundNanos = whole.turnaroundNanos;
        this.rateCostPermille = rateCostPermille;
        this.subchannels = subchannels;
        this.fullRateSubchannels = fullRateSubchannels;
        indexByStep = whole.indexByStep;
        rates = new Rate[whole.rates.length];
        for (int index = 0; index < rates.length; index++) {
            rates[index] = new Rate(this, index, whole.rates[index].kbps());
        }
    }

    /** The PHY with the long preamble and the long slot, where there is a choice. */
    public static Phy of(Standard standard) {
        return of(standard, false, false);
    }

    /**
     * The PHY with its options; one that the standard lacks is ignored. From 802.11n it has 20 MHz, one stream and a guard
     * of 800 ns.
     *
     * @param shortPreamble for 802.11b and g, at 2 to 11 Mb/s
     * @param shortSlot for 802.11g
     */
    public static Phy of(Standard standard, boolean shortPreamble, boolean shortSlot) {
        return standard.hasMcs() ? of(standard, 20, 1, 800) : legacy(standard, shortPreamble, shortSlot);
    }

    /**
     * A PHY of 802.11n, ac or ax. It decodes every rate of its own and earlier formats, up to its width and streams.
     *
     * @param widthMhz 20 or 40, and from 802.11ac also 80 or 160
     * @param streams 1 to {@link #MAX_STREAMS}
     * @param guardNanos with which it sends: 400 or 800, or on 802.11ax 800, 1600 or 3200
     * @throws IllegalArgumentException if the standard lacks one of them
     */
    public static Phy of(Standard standard, int widthMhz, int streams, int guardNanos) {
        if (!standard.hasMcs()) {
            throw new IllegalArgumentException("only 802.11n, ac and ax have widths, streams and guard intervals");
        }
        Phy phy = legacy(standard, false, false);
        phy.mcsRates = new McsRates(phy, widthMhz, streams, guardNanos);
        return phy;
    }

    /** As {@link #of(Standard, boolean, boolean)}, but with only the legacy rates, so that a C image links no others. */
    public static Phy legacy(Standard standard, boolean shortPreamble, boolean shortSlot) {
        if (standard == Standard.FHSS) {
            return new Phy(standard, false, false, 50, 28, 20, new int[] {1000, 2000});
        }
        if (standard == Standard.DOT11B) {
            return new Phy(standard, shortPreamble, false, 20, 10, 5, new int[] {1000, 2000, 5500, 11000});
        }
        if (standard == Standard.DOT11G) {
            int[] rates = {1000, 2000, 5500, 6000, 9000, 11000, 12000, 18000, 24000, 36000, 48000, 54000};
            return new Phy(standard, shortPreamble, shortSlot, shortSlot ? 9 : 20, 10, shortSlot ? 2 : 5, rates);
        }
        if (standard == Standard.DOT11P) {
            int[] rates = {3000, 4500, 6000, 9000, 12000, 18000, 24000, 27000};
            return new Phy(standard, false, false, 13, 32, 2, rates);
        }
        int[] rates = {6000, 9000, 12000, 18000, 24000, 36000, 48000, 54000};
        return new Phy(standard, false, false, 9, 16, 2, rates);
    }

    /**
     * This PHY in a band that is divided. All radios in one network must agree on how.
     *
     * @param rateCostPermille the thousandths of every rate that go to the subchannels of tones
     * @param subchannels how many concurrent subchannels the data channel can split into; 0 for none
     * @param fullRateSubchannels whether each has the whole rate, and not its share
     */
    public Phy divided(int rateCostPermille, int subchannels, boolean fullRateSubchannels) {
        if (rateCostPermille < 0
                || rateCostPermille > MAX_RATE_COST_PERMILLE
                || subchannels < 0
                || subchannels > MAX_SUBCHANNELS) {
            throw new IllegalArgumentException("the rate cost must be 0 to 500, and the subchannels 0 to 64");
        }
        Phy divided = new Phy(this, rateCostPermille, subchannels, fullRateSubchannels);
        divided.mcsRates = mcsRates == null ? null : mcsRates.copyFor(divided);
        return divided;
    }

    public int rateCostPermille() {
        return rateCostPermille;
    }

    public int subchannels() {
        return subchannels;
    }

    public boolean fullRateSubchannels() {
        return fullRateSubchannels;
    }

    public Standard standard() {
        return standard;
    }

    public boolean shortPreamble() {
        return shortPreamble;
    }

    public boolean shortSlot() {
        return shortSlot;
    }

    public int slotNanos() {
        return slotNanos;
    }

    public int sifsNanos() {
        return sifsNanos;
    }

    public int pifsNanos() {
        return sifsNanos + slotNanos;
    }

    public int difsNanos() {
        return sifsNanos + 2 * slotNanos;
    }

    /** The mean wait for an idle channel: DIFS, and half of the smallest contention window. */
    public int meanAccessNanos() {
        return difsNanos() + minContentionWindow() * slotNanos() / 2;
    }

    /** Long enough for an ACK at the lowest rate to answer a frame that this station could not read. */
    public int eifsNanos() {
        return sifsNanos + lowestRate().airtimeNanos(ACK_BYTES) + difsNanos();
    }

    /** The time that an ordinary radio needs to turn from receiving to sending. */
    public int turnaroundNanos() {
        return turnaroundNanos;
    }

    /** How long a signal must be present before it is sensed. A slot is this, the turnaround and propagation. */
    public int ccaNanos() {
        return slotNanos - turnaroundNanos - SLOT_PROPAGATION_NANOS;
    }

    public int minContentionWindow() {
        return standard == Standard.DOT11B ? 31 : 15;
    }

    public int maxContentionWindow() {
        return 1023;
    }

    /** Its widest channel. Before 802.11n that counts as 20. */
    public int widthMhz() {
        return mcsRates == null ? 20 : mcsRates.widthMhz;
    }

    /** The most spatial streams that it sends or receives. */
    public int streams() {
        return mcsRates == null ? 1 : mcsRates.streams;
    }

    /** The guard interval with which it sends at an MCS. */
    public int guardNanos() {
        return mcsRates == null ? 800 : mcsRates.guardNanos;
    }

    /** How many answers to a trigger fit side by side, each on 26 tones; 0 before 802.11ax. */
    public int resourceUnits() {
        int width = widthMhz();
        return standard != Standard.DOT11AX ? 0 : 9 * width / 20 + width / 80;
    }

    /** Whether it can read a frame that another PHY in the same band sends at this rate. */
    public boolean canDecode(Rate rate) {
        return rate.isLegacy() ? hasRate(rate.code()) : mcsRates != null && mcsRates.canDecode(rate);
    }

    /** The rate of this MCS in its own format, width, streams and guard, or null if it has none. */
    public @Nullable Rate mcsRate(int mcs) {
        return mcsRates == null ? null : mcsRates.own(mcs);
    }

    /** The rate that has these fields, or null if this PHY has none. */
    public @Nullable Rate findRate(Rate.Format format, int mcs, int widthMhz, int streams, int guardNanos) {
        return mcsRates == null ? null : mcsRates.find(format, mcs, widthMhz, streams, guardNanos);
    }

    /**
     * The rate of an answer to a trigger.
     *
     * @throws IllegalArgumentException unless this is 802.11ax, and the MCS is 0 to 9
     */
    public Rate triggerRate(int mcs) {
        Rate rate = mcsRates == null ? null : mcsRates.triggerBased(mcs);
        if (rate == null) {
            throw new IllegalArgumentException("the PHY has no trigger-based rate of this MCS");
        }
        return rate;
    }

    /** As {@link #dataRates(Standard, int, int)}, for a receiver that has this PHY's width and streams. */
    public Rate[] dataRates(Standard generation) {
        return dataRates(generation, widthMhz(), streams());
    }

    /**
     * The rates for data to a receiver of this generation, width and streams, from the slowest and most robust to the
     * fastest. They are in the newest format that both ends know. MCS 0 first widens and gains streams, and then the MCS
     * rises. The array is new, so ask at start.
     */
    public Rate[] dataRates(Standard generation, int widthMhz, int streams) {
        if (mcsRates != null && generation.hasMcs()) {
            return mcsRates.ladder(generation, widthMhz, streams);
        }
        Rate[] legacy = new Rate[rates.length];
        System.arraycopy(rates, 0, legacy, 0, rates.length);
        return legacy;
    }

    /** Of the legacy rates. */
    public int rateCount() {
        return rates.length;
    }

    /** The legacy rates in rising order. */
    public Rate rateAt(int index) {
        return rates[index];
    }

    /** The lowest rate, which is mandatory on every PHY. */
    public Rate lowestRate() {
        return rates[0];
    }

    public boolean hasRate(Rate rate) {
        return rateUpToKbps(rate.code()).equals(rate);
    }

    /**
     * The legacy rate that has this speed, or the rate that has this {@link Rate#code}.
     *
     * @throws IllegalArgumentException if the PHY has none
     */
    public Rate rateOfKbps(int rateKbps) {
        Rate rate = rateUpToKbps(rateKbps);
        if (rate.code() != rateKbps) {
            throw new IllegalArgumentException("the PHY has no rate of this many kb/s");
        }
        return rate;
    }

    /** The rate that has this {@link Rate#code}, or else the fastest legacy rate that is no faster, or else the lowest. */
    public Rate rateUpToKbps(int rateKbps) {
        int step = Math.max(0, rateKbps / STEP_KBPS);
        if (step < indexByStep.length) {
            return rates[indexByStep[step]];
        }
        Rate named = mcsRates == null ? null : mcsRates.find(rateKbps);
        return named != null ? named : rates[rates.length - 1];
    }

    // The same questions, for code that names a rate by its speed or its code.

    public boolean hasRate(int rateKbps) {
        return rateUpToKbps(rateKbps).code() == rateKbps;
    }

    public int rateKbps(int index) {
        return rateAt(index).kbps();
    }

    public int lowestRateKbps() {
        return lowestRate().kbps();
    }

    public boolean isOfdm(int rateKbps) {
        return rateUpToKbps(rateKbps).modulation() == Rate.Modulation.OFDM;
    }

    public boolean hasShortPreamble(int rateKbps) {
        return rateUpToKbps(rateKbps).hasShortPreamble();
    }

    public int headerNanos(int rateKbps) {
        return rateUpToKbps(rateKbps).headerNanos();
    }

    public int airtimeNanos(int bytes, int rateKbps) {
        return rateOfKbps(rateKbps).airtimeNanos(bytes);
    }

    public int bytesWithin(int nanos, int rateKbps) {
        return rateOfKbps(rateKbps).bytesWithin(nanos);
    }

    public int subchannelAirtimeNanos(int bytes, int rateKbps) {
        return rateOfKbps(rateKbps).subchannelAirtimeNanos(bytes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Phy phy
                && standard == phy.standard
                && shortPreamble == phy.shortPreamble
                && shortSlot == phy.shortSlot
                && rateCostPermille == phy.rateCostPermille
                && subchannels == phy.subchannels
                && fullRateSubchannels == phy.fullRateSubchannels
                && (mcsRates == null) == (phy.mcsRates == null)
                && widthMhz() == phy.widthMhz()
                && streams() == phy.streams()
                && guardNanos() == phy.guardNanos();
    }

    @Override
    public int hashCode() {
        return 31 * standard.ordinal() + widthMhz();
    }
}
