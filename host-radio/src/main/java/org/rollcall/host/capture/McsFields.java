package org.rollcall.host.capture;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Delimiter;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Rate.Format;

/** Radiotap's MCS, A-MPDU, VHT and HE fields, as radiotap.org defines them. */
final class McsFields {
    /** The A-MPDU field and the longest of the others, with their alignment. */
    static final int MOST_BYTES = 24;

    // Presence bits.
    static final int HT = 19;
    static final int A_MPDU = 20;
    static final int VHT = 21;
    static final int HE = 23;

    private static final int SHORT_GUARD = 0x04;

    private static final int HT_RATE_KNOWN = 0x07;
    /** The format, the code, STBC and extension streams. */
    private static final int HT_REST_KNOWN = 0x78;

    private static final int HT_MCS_A_STREAM = 8;

    private static final int VHT_RATE_KNOWN = 0x44;
    private static final int VHT_STBC_KNOWN = 0x01;
    /** The other codes are for a frame in a part of a wider channel. */
    private static final List<Integer> VHT_WIDTH_CODES = List.of(0, 1, 4, 11);

    private static final int HE_SINGLE_USER = 0;
    private static final int HE_TRIGGER_BASED = 3;
    private static final int HE_RATE_KNOWN = 0x4020;
    /** DCM, the code and STBC. */
    private static final int HE_REST_KNOWN = 0x02C0;

    private static final int HE_GUARD_KNOWN = 0x0002;
    private static final int HE_TRAINING_KNOWN = 0x0004;
    private static final int HE_UNIT_KNOWN = 0x4001;
    private static final int HE_UPPER_80_MHZ = 0x8000;
    private static final int HE_DUAL_CARRIER = 0x1000;
    private static final int HE_STBC = 0x8000;
    private static final int HE_26_TONES = 4;
    private static final int UNITS_IN_80_MHZ = 37;

    private static final int LAST_KNOWN = 0x04;
    private static final int IS_LAST = 0x08;
    private static final int CRC_KNOWN = 0x20;
    private static final int IS_EOF = 0x40;
    private static final int EOF_KNOWN = 0x80;

    private McsFields() {}

    /** Null unless the fields name a rate that {@link Phy} has. */
    static @Nullable McsInfo read(ByteBuffer record, RadiotapFields fields) {
        Rate rate = fields.has(HE)
                ? readHe(record, fields.offset(HE))
                : fields.has(VHT)
                        ? readVht(record, fields.offset(VHT))
                        : fields.has(HT) ? readHt(record, fields.offset(HT)) : null;
        if (rate == null) {
            return null;
        }
        return new McsInfo(
                rate,
                rate.format() == Format.HE_TRIGGER ? unitOf(record.getChar(fields.offset(HE) + 2)) : McsInfo.NO_UNIT,
                fields.has(A_MPDU) ? readSubframe(record, fields.offset(A_MPDU)) : null);
    }

    /** Returns their presence bits. Only a frame with Rollcall's exact time vouches for its code and training fields. */
    static int put(ByteBuffer out, McsInfo info, CapturedFrame frame) {
        Rate rate = info.rate();
        boolean isOurs = frame.exact() != null;
        int present = 0;
        if (rate.format() == Format.HT) {
            present |= 1 << HT;
            out.put((byte) (HT_RATE_KNOWN | (isOurs ? HT_REST_KNOWN : 0)));
            out.put((byte) (doublings(rate) | guardFlag(rate)));
            out.put((byte) (rate.mcs() + HT_MCS_A_STREAM * (rate.streams() - 1)));
        }
        McsInfo.Subframe subframe = info.subframe();
        if (subframe != null) {
            present |= 1 << A_MPDU;
            Boolean isLast = subframe.isLast();
            int flags =
                    (isLast == null ? 0 : LAST_KNOWN | (isLast ? IS_LAST : 0)) | (isOurs ? CRC_KNOWN | EOF_KNOWN : 0);
            int delimiter = Delimiter.of(frame.bytes().length + Phy.FCS_BYTES, false);
            Radiotap.align(out, 4).putInt((int) subframe.reference()).putShort((short) flags);
            out.putShort((short) (isOurs ? Delimiter.crc(delimiter) : 0));
        }
        if (rate.format() == Format.VHT) {
            present |= 1 << VHT;
            Radiotap.align(out, 2).putShort((short) (VHT_RATE_KNOWN | (isOurs ? VHT_STBC_KNOWN : 0)));
            out.put((byte) guardFlag(rate))
                    .put(VHT_WIDTH_CODES.get(doublings(rate)).byteValue());
            out.putLong(rate.mcs() << 4 | rate.streams());
        } else if (rate.format() != Format.HT) {
            present |= 1 << HE;
            putHe(Radiotap.align(out, 2), rate, info.resourceUnit(), isOurs);
        }
        return present;
    }

    private static void putHe(ByteBuffer out, Rate rate, int unit, boolean isOurs) {
        boolean isAnswer = rate.format() == Format.HE_TRIGGER;
        int place = unit == McsInfo.NO_UNIT
                ? 0
                : HE_UNIT_KNOWN | (unit % UNITS_IN_80_MHZ) << 8 | (unit >= UNITS_IN_80_MHZ ? HE_UPPER_80_MHZ : 0);
        // The size of a training field, and the code of their number: 1, 2 or 4.
        int training = (rate.guardNanos() == 3200 ? 3 : 2) << 6 | Math.min(rate.streams() - 1, 2) << 8;
        int guard = Integer.numberOfTrailingZeros(rate.guardNanos() / 800);
        out.putShort((short)
                ((isAnswer ? HE_TRIGGER_BASED : HE_SINGLE_USER) | HE_RATE_KNOWN | (isOurs ? HE_REST_KNOWN : 0)));
        out.putShort((short) (HE_GUARD_KNOWN | (isOurs ? HE_TRAINING_KNOWN : 0) | place));
        out.putShort((short) (rate.mcs() << 8)).putShort((short) 0);
        out.putShort((short) ((isAnswer ? HE_26_TONES : doublings(rate)) | guard << 4 | (isOurs ? training : 0)));
        out.putShort((short) rate.streams());
    }

    private static @Nullable Rate readHt(ByteBuffer record, int at) {
        int flags = record.get(at + 1);
        int index = record.get(at + 2) & 0xFF;
        return (record.get(at) & HT_RATE_KNOWN) != HT_RATE_KNOWN
                ? null
                : McsInfo.findRate(
                        Format.HT,
                        index % HT_MCS_A_STREAM,
                        (flags & 3) == 1 ? 40 : 20,
                        index / HT_MCS_A_STREAM + 1,
                        guardOf(flags));
    }

    private static @Nullable Rate readVht(ByteBuffer record, int at) {
        int doublings = VHT_WIDTH_CODES.indexOf(record.get(at + 3) & 0x1F);
        int user = record.get(at + 4) & 0xFF;
        return (record.get(at) & VHT_RATE_KNOWN) != VHT_RATE_KNOWN || doublings < 0
                ? null
                : McsInfo.findRate(Format.VHT, user >> 4, 20 << doublings, user & 0x0F, guardOf(record.get(at + 2)));
    }

    private static @Nullable Rate readHe(ByteBuffer record, int at) {
        int known = record.getChar(at);
        int coding = record.getChar(at + 4);
        int size = record.getChar(at + 8) & 0x0F;
        boolean isAnswer = (known & 3) == HE_TRIGGER_BASED && size == HE_26_TONES;
        boolean isNamed = (known & HE_RATE_KNOWN) == HE_RATE_KNOWN
                && (record.getChar(at + 2) & HE_GUARD_KNOWN) != 0
                && (coding & (HE_DUAL_CARRIER | HE_STBC)) == 0
                && (isAnswer || ((known & 3) == HE_SINGLE_USER && size < HE_26_TONES));
        return !isNamed
                ? null
                : McsInfo.findRate(
                        isAnswer ? Format.HE_TRIGGER : Format.HE,
                        coding >> 8 & 0x0F,
                        isAnswer ? 20 : 20 << size,
                        record.getChar(at + 10) & 0x0F,
                        800 << (record.getChar(at + 8) >> 4 & 3));
    }

    private static int unitOf(int place) {
        int offset = place >> 8 & 0x3F;
        return (place & HE_UNIT_KNOWN) != HE_UNIT_KNOWN || offset >= UNITS_IN_80_MHZ
                ? McsInfo.NO_UNIT
                : offset + ((place & HE_UPPER_80_MHZ) != 0 ? UNITS_IN_80_MHZ : 0);
    }

    /** With the EOF flag, a frame goes alone. */
    private static McsInfo.@Nullable Subframe readSubframe(ByteBuffer record, int at) {
        int flags = record.getChar(at + 4);
        return (flags & (EOF_KNOWN | IS_EOF)) == (EOF_KNOWN | IS_EOF)
                ? null
                : new McsInfo.Subframe(
                        Integer.toUnsignedLong(record.getInt(at)),
                        (flags & LAST_KNOWN) == 0 ? null : (flags & IS_LAST) != 0);
    }

    private static int doublings(Rate rate) {
        return Integer.numberOfTrailingZeros(rate.widthMhz() / 20);
    }

    private static int guardFlag(Rate rate) {
        return rate.guardNanos() == 400 ? SHORT_GUARD : 0;
    }

    private static int guardOf(int flags) {
        return (flags & SHORT_GUARD) != 0 ? 400 : 800;
    }
}
