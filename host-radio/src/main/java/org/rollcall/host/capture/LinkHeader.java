package org.rollcall.host.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * What comes before the 802.11 frame in a record.
 *
 * @param hasFcs null if the header does not say
 * @param padded whether the 802.11 header is padded to four bytes
 * @param writer null unless it says that Rollcall wrote it
 * @param isBareMinimum whether it declares an FCS and has no more than a rate and a channel, or else is a tone's
 */
record LinkHeader(
        int length,
        RadioInfo radio,
        @Nullable Boolean hasFcs,
        boolean padded,
        @Nullable WriterField writer,
        boolean isBareMinimum) {
    static final int BARE = 105;
    static final int RADIOTAP = 127;

    private static final int PRISM = 119;
    private static final int AVS = 163;
    private static final int PPI = 192;
    private static final int COOKED = 113;
    private static final int COOKED_2 = 276;
    private static final int PRISM_BYTES = 144;

    /** Linux's hardware type for a device in monitor mode. */
    private static final int RADIOTAP_DEVICE = 803;

    private static final LinkHeader NONE = new LinkHeader(0, RadioInfo.UNKNOWN, null);

    private LinkHeader(int length, RadioInfo radio, @Nullable Boolean hasFcs) {
        this(length, radio, hasFcs, false, null, false);
    }

    /** Whether records of this link type may hold 802.11. */
    static boolean isKnown(int linkType) {
        return isWifi(linkType) || linkType == PPI || linkType == COOKED || linkType == COOKED_2;
    }

    /** Whether a record is for 802.11, whether or not its header is sound. */
    static boolean isWifi(int linkType, ByteBuffer record) {
        return switch (linkType) {
            case PPI -> record.limit() < 8 || isWifi(record.getInt(4));
            case COOKED, COOKED_2 -> isFromMonitor(linkType, record);
            default -> isWifi(linkType);
        };
    }

    /** Of a record that is for 802.11; null if the header is broken. The buffer is little-endian, and holds the record from 0. */
    static @Nullable LinkHeader read(int linkType, ByteBuffer record) {
        return switch (linkType) {
            case RADIOTAP -> Radiotap.read(record);
            case PRISM -> isAvs(record) ? avs(record) : isPrism(record) ? prism(record) : NONE;
            case AVS -> isAvs(record) ? avs(record) : null;
            case PPI -> ppi(record);
            case COOKED, COOKED_2 -> inside(cookedBytes(linkType), RADIOTAP, record);
            default -> NONE;
        };
    }

    private static boolean isWifi(int linkType) {
        return linkType == BARE || linkType == RADIOTAP || linkType == PRISM || linkType == AVS;
    }

    /** Linux puts this header on what it captures from all devices at once. */
    private static boolean isFromMonitor(int linkType, ByteBuffer record) {
        return record.limit() >= cookedBytes(linkType)
                && bigEndian(record).getChar(linkType == COOKED ? 2 : 8) == RADIOTAP_DEVICE;
    }

    private static int cookedBytes(int linkType) {
        return linkType == COOKED ? 16 : 20;
    }

    /** The header that follows an outer one, with the length of both. */
    private static @Nullable LinkHeader inside(int outerLength, int linkType, ByteBuffer record) {
        LinkHeader inner = read(
                linkType,
                record.slice(outerLength, record.limit() - outerLength).order(ByteOrder.LITTLE_ENDIAN));
        return inner == null
                ? null
                : new LinkHeader(
                        outerLength + inner.length, inner.radio, inner.hasFcs, inner.padded, inner.writer, false);
    }

    /** Some drivers declare this header and give none. It begins with one of two codes, in the host's byte order. */
    private static boolean isPrism(ByteBuffer record) {
        int code = record.limit() < 4 ? 0 : record.getInt(0);
        return code == 0x41 || code == 0x44 || code == 0x4100_0000 || code == 0x4400_0000;
    }

    /** Ten items of 12 bytes follow the device's name. Its signal has no fixed unit, so it is left out. */
    private static @Nullable LinkHeader prism(ByteBuffer record) {
        if (record.limit() < PRISM_BYTES) {
            return null;
        }
        ByteBuffer header = record.get(0) != 0 ? record : bigEndian(record);
        RadioInfo radio = new RadioInfo(
                500 * (prismItem(header, 7) & 0xFF), frequencyOf(prismItem(header, 2)), 0, null, null, false);
        return new LinkHeader(PRISM_BYTES, radio, null);
    }

    /** An item is an id (4), a status that is 0 if it has a value (2), a length (2) and the value (4). */
    private static int prismItem(ByteBuffer header, int index) {
        int at = 24 + 12 * index;
        return header.getShort(at + 4) == 0 ? header.getInt(at + 8) : 0;
    }

    private static boolean isAvs(ByteBuffer record) {
        return record.limit() >= 8 && (bigEndian(record).getInt(0) & ~3) == 0x8021_1000;
    }

    /** Channel at 28, rate in 100 kb/s at 32, the signal's unit at 44 (2 is dBm) and value at 48, preamble at 56. */
    private static @Nullable LinkHeader avs(ByteBuffer record) {
        ByteBuffer header = bigEndian(record);
        int length = header.getInt(4);
        if (length < 8 || length > record.limit()) {
            return null;
        }
        if (length < 64) {
            return new LinkHeader(length, RadioInfo.UNKNOWN, null);
        }
        int preamble = header.getInt(56);
        RadioInfo radio = new RadioInfo(
                100 * (header.getInt(32) & 0xFFFF),
                frequencyOf(header.getInt(28)),
                0,
                (preamble == 1 || preamble == 2) ? preamble == 1 : null,
                header.getInt(44) == 2 ? (int) (byte) header.getInt(48) : null,
                false);
        return new LinkHeader(length, radio, null);
    }

    /** In field 2, after a timer of 8 bytes: flags, rate in 500 kb/s, frequency, channel flags, hopping (2 each), signal. */
    private static @Nullable LinkHeader ppi(ByteBuffer record) {
        int length = record.limit() < 8 ? 0 : record.getChar(2);
        if (length < 8 || length > record.limit() || record.get(0) != 0) {
            return null;
        }
        if (record.getInt(4) != BARE) {
            return inside(length, record.getInt(4), record);
        }
        int alignment = (record.get(1) & 1) != 0 ? 4 : 1;
        for (int at = 8; at + 24 <= length; at += (4 + record.getChar(at + 2) + alignment - 1) & -alignment) {
            if (record.getChar(at) == 2 && record.getChar(at + 2) >= 20) {
                int flags = record.getChar(at + 12);
                int signal = record.get(at + 22);
                RadioInfo radio = new RadioInfo(
                        500 * record.getChar(at + 14),
                        record.getChar(at + 16),
                        record.getChar(at + 18),
                        null,
                        signal == Byte.MIN_VALUE ? null : signal,
                        (flags & 4) != 0);
                return new LinkHeader(length, radio, (flags & 1) != 0);
            }
        }
        return new LinkHeader(length, RadioInfo.UNKNOWN, null);
    }

    /** These headers give a channel's number or, in later drivers, its frequency. */
    private static int frequencyOf(int channel) {
        if (channel <= 0 || channel > 255) {
            return channel > 0 && channel <= 0xFFFF ? channel : 0;
        }
        return channel == 14 ? 2484 : (channel < 14 ? 2407 : 5000) + 5 * channel;
    }

    private static ByteBuffer bigEndian(ByteBuffer record) {
        return record.duplicate().order(ByteOrder.BIG_ENDIAN);
    }
}
