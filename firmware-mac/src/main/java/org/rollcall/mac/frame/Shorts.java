package org.rollcall.mac.frame;

/** Unsigned little-endian fields of two bytes. The translator to C tests the bounds of each only once. */
final class Shorts {
    private Shorts() {}

    static int read(byte[] bytes, int offset) {
        return (bytes[offset] & 0xFF) | (bytes[offset + 1] & 0xFF) << 8;
    }

    static void write(byte[] bytes, int offset, int value) {
        bytes[offset] = (byte) value;
        bytes[offset + 1] = (byte) (value >> 8);
    }
}
