package org.rollcall.mac.frame;

import org.rollcall.hal.Phy;

/** The frame check sequence, for captures and fuzzing. A station never uses it: the radio adds and checks the FCS. */
public final class Fcs {
    /** The CRC-32 polynomial of IEEE 802, with its bits reversed. */
    private static final int POLYNOMIAL = 0xEDB88320;

    /** The CRC of any good frame together with its FCS. */
    private static final int RESIDUE = 0x2144DF1C;

    private Fcs() {}

    /** Writes the FCS after the first {@code length} bytes, and returns the new length. */
    public static int append(byte[] frame, int length) {
        int crc = crc(frame, length);
        for (int i = 0; i < Phy.FCS_BYTES; i++) {
            frame[length + i] = (byte) (crc >>> (8 * i));
        }
        return length + Phy.FCS_BYTES;
    }

    /** Whether the last four of these bytes are the FCS of the others. */
    public static boolean isGood(byte[] frame, int lengthWithFcs) {
        return lengthWithFcs >= Phy.FCS_BYTES && crc(frame, lengthWithFcs) == RESIDUE;
    }

    private static int crc(byte[] bytes, int length) {
        int crc = ~0;
        for (int i = 0; i < length; i++) {
            crc ^= bytes[i] & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >>> 1) ^ (POLYNOMIAL & -(crc & 1));
            }
        }
        return ~crc;
    }
}
