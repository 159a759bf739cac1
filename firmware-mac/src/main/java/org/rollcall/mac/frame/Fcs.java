package org.rollcall.mac.frame;

import org.rollcall.hal.Phy;

/** The frame check sequence, for captures, fuzzing and the file protocol. The MAC leaves a frame's FCS to the radio. */
public final class Fcs {
    /** The CRC-32 polynomial of IEEE 802, with its bits reversed. */
    private static final int POLYNOMIAL = 0xEDB88320;

    /** The CRC of any good frame together with its FCS. */
    private static final int RESIDUE = 0x2144DF1C;

    private Fcs() {}

    /** Writes the FCS after the first {@code length} bytes, and returns the new length. */
    public static int append(byte[] frame, int length) {
        int crc = crc(frame, 0, length);
        for (int i = 0; i < Phy.FCS_BYTES; i++) {
            frame[length + i] = (byte) (crc >>> (8 * i));
        }
        return length + Phy.FCS_BYTES;
    }

    /** Whether the last four of these bytes are the FCS of the others. */
    public static boolean isGood(byte[] frame, int lengthWithFcs) {
        return isGood(frame, 0, lengthWithFcs);
    }

    /** The same, for bytes that begin at an offset. */
    public static boolean isGood(byte[] bytes, int offset, int lengthWithFcs) {
        return lengthWithFcs >= Phy.FCS_BYTES && crc(bytes, offset, lengthWithFcs) == RESIDUE;
    }

    private static int crc(byte[] bytes, int offset, int length) {
        int crc = ~0;
        for (int i = 0; i < length; i++) {
            crc ^= bytes[offset + i] & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >>> 1) ^ (POLYNOMIAL & -(crc & 1));
            }
        }
        return ~crc;
    }
}
