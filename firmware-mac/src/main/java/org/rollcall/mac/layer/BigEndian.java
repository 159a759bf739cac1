package org.rollcall.mac.layer;

/** Unsigned numbers of up to eight bytes, with the highest byte first. */
public final class BigEndian {
    private BigEndian() {}

    public static long read(byte[] bytes, int offset, int length) {
        long value = 0;
        for (int i = 0; i < length; i++) {
            value = value << 8 | (bytes[offset + i] & 0xFF);
        }
        return value;
    }

    public static void write(byte[] bytes, int offset, int length, long value) {
        long left = value;
        for (int i = length - 1; i >= 0; i--) {
            bytes[offset + i] = (byte) left;
            left >>= 8;
        }
    }
}
