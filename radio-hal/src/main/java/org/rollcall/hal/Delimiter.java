package org.rollcall.hal;

/**
 * The four bytes before each frame of an A-MPDU, read as a little-endian number. From bit 0 they are the EOF flag, a
 * reserved bit, the high 2 and the low 12 bits of the frame's length, a CRC-8 of all those, and a signature.
 */
public final class Delimiter {
    /** With the FCS. HT has only the low 12 bits. */
    public static final int MAX_LENGTH = 0x3FFF;

    /** ASCII's N. */
    private static final int SIGNATURE = 0x4E;

    /** x^8 + x^2 + x + 1, with the bits in the order of the air. */
    private static final int POLYNOMIAL = 0xE0;

    private Delimiter() {}

    /**
     * The delimiter of a frame, or with a length of 0 one that only fills space.
     *
     * @param length of the frame, with its FCS
     * @param isEof in VHT and HE: for a frame that goes alone and asks for an ACK, and for the padding after the last
     */
    public static int of(int length, boolean isEof) {
        int fields = (length & 0xFFF) << 4 | (length >> 12 & 3) << 2 | (isEof ? 1 : 0);
        return SIGNATURE << 24 | crcOf(fields) << 16 | fields;
    }

    public static boolean isValid(int delimiter) {
        return delimiter >>> 24 == SIGNATURE && crc(delimiter) == crcOf(delimiter & 0xFFFF);
    }

    public static int length(int delimiter) {
        return (delimiter >> 4 & 0xFFF) | (delimiter >> 2 & 3) << 12;
    }

    public static int crc(int delimiter) {
        return delimiter >> 16 & 0xFF;
    }

    /** Where a delimiter can stand next, after this many bytes of an A-MPDU. */
    public static int aligned(int bytes) {
        return (bytes + 3) & ~3;
    }

    /** The length of an A-MPDU once a frame is added, whose own length is given without its FCS. An empty one has 0. */
    public static int bytesWith(int aggregateBytes, int frameBytes) {
        return aligned(aggregateBytes) + Phy.DELIMITER_BYTES + frameBytes + Phy.FCS_BYTES;
    }

    private static int crcOf(int fields) {
        int remainder = fields ^ 0xFF;
        for (int bit = 0; bit < 16; bit++) {
            remainder = remainder >> 1 ^ ((remainder & 1) != 0 ? POLYNOMIAL : 0);
        }
        return remainder ^ 0xFF;
    }
}
