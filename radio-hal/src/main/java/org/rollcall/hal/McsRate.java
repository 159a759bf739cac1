package org.rollcall.hal;

/** A rate of 802.11n, ac or ax. Symbols are counted as for the convolutional code, with no packet extension. */
final class McsRate extends Rate {
    private static final int MICROSECOND = 1000;
    private static final int LEGACY_SYMBOL_NANOS = 4 * MICROSECOND;
    private static final int SERVICE_BITS = 16;
    private static final int TAIL_BITS = 6;

    private final Format format;
    private final int mcs;
    private final int widthMhz;
    private final int streams;
    private final int guardNanos;
    private final int overheadBits;

    McsRate(Phy phy, Format format, int mcs, int widthMhz, int streams, int guardNanos) {
        super(
                phy,
                format == Format.HE_TRIGGER,
                preambleNanos(format, streams, guardNanos),
                (isHe(format) ? 12_800 : 3200) + guardNanos,
                dataTones(format, widthMhz) * streams * sixthsOfBitsPerTone(mcs) / 6);
        this.format = format;
        this.mcs = mcs;
        this.widthMhz = widthMhz;
        this.streams = streams;
        this.guardNanos = guardNanos;
        overheadBits = SERVICE_BITS + TAIL_BITS * encoders();
    }

    /** Whether the standard defines it. VHT leaves out the rates whose bits do not divide among the encoders. */
    static boolean exists(Format format, int mcs, int widthMhz, int streams, int guardNanos) {
        if (format == Format.HE_TRIGGER) {
            return mcs <= 9 && widthMhz == 20 && streams == 1 && guardNanos == Phy.TRIGGER_GUARD_NANOS;
        }
        if (format == Format.HE) {
            return guardNanos >= 800;
        }
        if (format == Format.HT) {
            return mcs <= 7 && widthMhz <= 40 && guardNanos <= 800;
        }
        boolean isLeftOut = streams == 3
                ? (mcs == 6 && widthMhz == 80) || (mcs == 9 && widthMhz == 160)
                : mcs == 9 && widthMhz == 20;
        return mcs <= 9 && guardNanos <= 800 && !isLeftOut;
    }

    /** See {@link Rate#code}. */
    static int code(Format format, int mcs, int widthMhz, int streams, int guardNanos) {
        return MCS_CODE
                | format.ordinal() << 24
                | (guardNanos / 100) << 16
                | (widthMhz / 20) << 12
                | streams << 8
                | mcs;
    }

    @Override
    public int code() {
        return code(format, mcs, widthMhz, streams, guardNanos);
    }

    @Override
    public boolean isLegacy() {
        return false;
    }

    @Override
    public Format format() {
        return format;
    }

    @Override
    public int mcs() {
        return mcs;
    }

    @Override
    public int widthMhz() {
        return widthMhz;
    }

    @Override
    public int streams() {
        return streams;
    }

    @Override
    public int guardNanos() {
        return guardNanos;
    }

    @Override
    public int mostAggregateBytes() {
        return format == Format.HT ? 65_535 : format == Format.VHT ? 1_048_575 : format == Format.HE ? 6_500_631 : 0;
    }

    @Override
    int loneFrameOverheadBytes() {
        return format == Format.HT ? 0 : Phy.DELIMITER_BYTES;
    }

    @Override
    long undividedBodyNanos(int bytes) {
        int symbols = (8 * bytes + overheadBits + bitsPerSymbol() - 1) / bitsPerSymbol();
        // The legacy header can state only whole symbols of 4 µs, so a body with the short guard is rounded up to them.
        return guardNanos == 400 ? (9L * symbols + 9) / 10 * LEGACY_SYMBOL_NANOS : (long) symbols * symbolNanos;
    }

    @Override
    public int aggregateBytesWithin(int nanos) {
        if (nanos < headerNanos()) {
            return -1;
        }
        int bodyNanos = nanos - headerNanos();
        bodyNanos = sharePermille == 1000 ? bodyNanos : bodyNanos / MICROSECOND * sharePermille;
        bodyNanos -= guardNanos == 400 ? bodyNanos % LEGACY_SYMBOL_NANOS : 0;
        long bits = (long) (bodyNanos / symbolNanos) * bitsPerSymbol() - overheadBits;
        return bits < 0 ? -1 : (int) Math.min(bits >> 3, Integer.MAX_VALUE);
    }

    /** Each adds its own tail. HT has one for each 320 Mb/s at the long guard, and VHT one for each 540, or more. */
    private int encoders() {
        if (isHe(format)) {
            return 1;
        }
        if (format == Format.VHT && mcs == 7 && widthMhz == 160 && streams == 4) {
            return 6;
        }
        int mostBits = 4 * (format == Format.HT ? 320 : 540);
        return (bitsPerSymbol() + mostBits - 1) / mostBits;
    }

    private static boolean isHe(Format format) {
        return format == Format.HE || format == Format.HE_TRIGGER;
    }

    /** The legacy preamble, the format's signal and short training fields, and a long training field for each stream. */
    private static int preambleNanos(Format format, int streams, int guardNanos) {
        int trainingFields = streams == 3 ? 4 : streams;
        if (!isHe(format)) {
            return (format == Format.HT ? 32 : 36) * MICROSECOND + trainingFields * LEGACY_SYMBOL_NANOS;
        }
        // The 2x training field, or the 4x that the longest guard needs.
        int trainingNanos = (guardNanos == 3200 ? 12_800 : 6400) + guardNanos;
        return (format == Format.HE ? 36 : 40) * MICROSECOND + trainingFields * trainingNanos;
    }

    private static int dataTones(Format format, int widthMhz) {
        if (format == Format.HE_TRIGGER) {
            return 24;
        }
        if (format == Format.HE) {
            return widthMhz <= 40 ? 234 * widthMhz / 20 : 980 * widthMhz / 80;
        }
        return widthMhz == 20 ? 52 : widthMhz == 40 ? 108 : 234 * widthMhz / 80;
    }

    /** The bits of a constellation's point times the code rate, times 6. */
    private static int sixthsOfBitsPerTone(int mcs) {
        return switch (mcs) {
            case 0 -> 3;
            case 1 -> 6;
            case 2 -> 9;
            case 3 -> 12;
            case 4 -> 18;
            case 5 -> 24;
            case 6 -> 27;
            case 7 -> 30;
            case 8 -> 36;
            case 9 -> 40;
            case 10 -> 45;
            default -> 50;
        };
    }
}
