package org.rollcall.hal;

import org.jspecify.annotations.Nullable;

/**
 * One way in which a PHY can send a frame, and how long a frame then holds the air. A {@link Phy} makes all of its rates
 * at start, so they are passed around and never made. Every length here includes the FCS.
 */
public sealed class Rate permits McsRate {
    /** The kind of preamble, which decides who can read a frame. */
    public enum Format {
        /** Any from before 802.11n. */
        LEGACY,
        /** 802.11n's mixed format. */
        HT,
        VHT,
        /** 802.11ax's single-user format. */
        HE,
        /** An answer to a trigger, on one resource unit of 26 tones. */
        HE_TRIGGER
    }

    /** The bit that sets the {@link #code} of an MCS apart from every speed. */
    public static final int MCS_CODE = 1 << 30;

    /** The {@link #mcs} of a legacy rate. */
    public static final int NO_MCS = -1;

    /** The family of modulations that carries a frame's body. */
    public enum Modulation {
        /** Frequency hopping's Gaussian FSK. */
        GFSK,
        /** Direct-sequence spread spectrum, and the CCK that extends it. */
        DSSS,
        OFDM
    }

    private static final int MICROSECOND = 1000;
    private static final int OFDM_SERVICE_AND_TAIL_BITS = 16 + 6;

    // Bits are counted in halves, since 5.5 Mb/s carries five and a half in a microsecond. That keeps the division of
    // any length within 32 bits, which a small processor does in one instruction.
    private static final int HALF_BITS_PER_BYTE = 16;

    private final int index;
    private final int kbps;
    private final Modulation modulation;
    private final boolean shortPreamble;
    private final int headerNanos;
    final int symbolNanos;
    private final int extensionNanos;
    private final int halfBitsPerSymbol;
    private final int overheadHalfBits;
    final int sharePermille;
    private final int subchannelSlowdown;

    Rate(Phy phy, int index, int kbps) {
        Standard standard = phy.standard();
        this.index = index;
        this.kbps = kbps;
        modulation = modulationOf(standard, kbps);
        shortPreamble = phy.shortPreamble() && modulation == Modulation.DSSS && kbps > 1000;
        if (modulation == Modulation.OFDM) {
            symbolNanos = (standard == Standard.DOT11P ? 8 : 4) * MICROSECOND;
            headerNanos = 5 * symbolNanos;
            extensionNanos = standard == Standard.DOT11G ? 6 * MICROSECOND : 0;
            overheadHalfBits = 2 * OFDM_SERVICE_AND_TAIL_BITS;
        } else {
            // These headers state a body's length in whole microseconds.
            symbolNanos = MICROSECOND;
            headerNanos = (modulation == Modulation.GFSK ? 128 : shortPreamble ? 96 : 192) * MICROSECOND;
            extensionNanos = 0;
            overheadHalfBits = 0;
        }
        halfBitsPerSymbol = kbps * symbolNanos / 500_000;
        sharePermille = 1000 - phy.rateCostPermille();
        subchannelSlowdown = phy.fullRateSubchannels() ? 1 : phy.subchannels();
    }

    /** For an MCS. A trigger-based answer has its resource unit's own speed, however the band is divided. */
    Rate(Phy phy, boolean isTriggerBased, int headerNanos, int symbolNanos, int bitsPerSymbol) {
        this.headerNanos = headerNanos;
        this.symbolNanos = symbolNanos;
        index = -1;
        kbps = (bitsPerSymbol * 10_000 + symbolNanos / 200) / (symbolNanos / 100);
        modulation = Modulation.OFDM;
        shortPreamble = false;
        extensionNanos = 0;
        overheadHalfBits = 0;
        halfBitsPerSymbol = 2 * bitsPerSymbol;
        sharePermille = 1000 - phy.rateCostPermille();
        subchannelSlowdown = isTriggerBased || phy.fullRateSubchannels() ? 1 : phy.subchannels();
    }

    /** A legacy rate's place for {@link Phy#rateAt}; -1 for an MCS. */
    public int index() {
        return index;
    }

    /** Its speed in kb/s. Many an MCS has the speed of another, so name a rate by its {@link #code}. */
    public int kbps() {
        return kbps;
    }

    /**
     * Its name as a number, which every call that takes a {@code rateKbps} accepts. For a legacy rate that is its speed
     * in kb/s. For any other it is {@link #MCS_CODE}, plus the format's ordinal from bit 24, the guard in 100 ns from bit
     * 16, the width in 20 MHz from bit 12, the streams from bit 8, and the MCS.
     */
    public int code() {
        return kbps;
    }

    /** Whether it is from before 802.11n. */
    public boolean isLegacy() {
        return true;
    }

    public Format format() {
        return Format.LEGACY;
    }

    /** Its modulation and coding scheme: 0 to 11, whatever the streams, or {@link #NO_MCS}. */
    public int mcs() {
        return NO_MCS;
    }

    /** For a rate of 802.11a, n, ac or ax: the fastest of the mandatory 6, 12 and 24 Mb/s that is as robust, in kb/s. */
    public int mandatoryKbps() {
        // MCS 1 has the modulation and code of 12 Mb/s, and MCS 3 those of 24.
        boolean isLegacy = isLegacy();
        if (isLegacy ? kbps >= 24_000 : mcs() >= 3) {
            return 24_000;
        }
        return (isLegacy ? kbps >= 12_000 : mcs() >= 1) ? 12_000 : 6000;
    }

    /** 20, 40, 80 or 160. A legacy rate and a trigger-based one count as 20. */
    public int widthMhz() {
        return 20;
    }

    /** Its spatial streams. */
    public int streams() {
        return 1;
    }

    /** The guard interval between its symbols. A legacy rate counts as 800. */
    public int guardNanos() {
        return 800;
    }

    /** The longest A-MPDU of its format, or 0 if it carries only single frames. See also {@link Phy#MAX_AGGREGATE_NANOS}. */
    public int mostAggregateBytes() {
        return 0;
    }

    public Modulation modulation() {
        return modulation;
    }

    /** The data bits in an OFDM symbol, which tell the constellation and the code rate. */
    public int bitsPerSymbol() {
        return halfBitsPerSymbol / 2;
    }

    /** Whether a frame has the short preamble; at 1 Mb/s it never does. */
    public boolean hasShortPreamble() {
        return shortPreamble;
    }

    /** The preamble and PHY header: the time from a frame's first instant to the start of its reception. */
    public int headerNanos() {
        return headerNanos;
    }

    /**
     * How long one frame holds the air. VHT and HE send it as an A-MPDU of one, so its delimiter is counted.
     *
     * @throws IllegalArgumentException if that is over two seconds, which takes more than 128 kB at any rate
     */
    public int airtimeNanos(int bytes) {
        return narrow(aggregateAirtimeNanos(bytes + loneFrameOverheadBytes()));
    }

    /** How long a whole PSDU of up to {@link Phy#MAX_AGGREGATE_BYTES} holds the air, with its delimiters and padding. */
    public long aggregateAirtimeNanos(int bytes) {
        return headerNanos + bodyNanos(bytes);
    }

    /**
     * Like {@link #airtimeNanos} on a subchannel, where the body takes as many times longer as there are subchannels. For
     * a trigger-based rate the two are the same.
     */
    public int subchannelAirtimeNanos(int bytes) {
        return narrow(headerNanos + bodyNanos(bytes + loneFrameOverheadBytes()) * subchannelSlowdown);
    }

    /** The most bytes whose airtime is no longer than this. It may pass the PHY's limit, and is negative if none fit. */
    public int bytesWithin(int nanos) {
        return aggregateBytesWithin(nanos) - loneFrameOverheadBytes();
    }

    /** The same for a whole PSDU. */
    public int aggregateBytesWithin(int nanos) {
        if (nanos < headerNanos + extensionNanos) {
            return -1;
        }
        int undividedNanos = (nanos - headerNanos) / MICROSECOND * sharePermille;
        int symbols = (undividedNanos - extensionNanos) / symbolNanos;
        int halfBits = symbols * halfBitsPerSymbol - overheadHalfBits;
        return halfBits < 0 ? -1 : halfBits / HALF_BITS_PER_BYTE;
    }

    /** Rates of two PHYs are equal if they put the same signal on the air. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof Rate rate
                        && index == rate.index
                        && code() == rate.code()
                        && headerNanos == rate.headerNanos
                        && extensionNanos == rate.extensionNanos
                        && sharePermille == rate.sharePermille
                        && subchannelSlowdown == rate.subchannelSlowdown);
    }

    @Override
    public int hashCode() {
        return code();
    }

    /** What a frame that goes alone adds to its PSDU. */
    int loneFrameOverheadBytes() {
        return 0;
    }

    long undividedBodyNanos(int bytes) {
        int symbols = (HALF_BITS_PER_BYTE * bytes + overheadHalfBits + halfBitsPerSymbol - 1) / halfBitsPerSymbol;
        return (long) symbols * symbolNanos + extensionNanos;
    }

    private long bodyNanos(int bytes) {
        if (bytes > Phy.MAX_AGGREGATE_BYTES) {
            throw new IllegalArgumentException("no PHY sends so many bytes behind one header");
        }
        long nanos = undividedBodyNanos(bytes);
        return sharePermille == 1000 ? nanos : slowed(nanos);
    }

    /** Stretches a body by what tones take from the band, to whole microseconds. Only an aggregate needs a long division. */
    private long slowed(long nanos) {
        long dividend = nanos + sharePermille - 1;
        long micros = dividend <= Integer.MAX_VALUE ? (int) dividend / sharePermille : dividend / sharePermille;
        return micros * MICROSECOND;
    }

    private static int narrow(long nanos) {
        if (nanos > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("this is too long for one frame: ask for an aggregate's airtime");
        }
        return (int) nanos;
    }

    private static Modulation modulationOf(Standard standard, int kbps) {
        if (standard == Standard.FHSS) {
            return Modulation.GFSK;
        }
        boolean hasDsss = standard == Standard.DOT11B || standard == Standard.DOT11G;
        return hasDsss && (kbps < 6000 || kbps == 11_000) ? Modulation.DSSS : Modulation.OFDM;
    }
}
