package org.rollcall.mac.frame;

/** A MAC address is a {@code long} that reads as it is printed: 02:00:00:00:00:01 is {@code 0x020000000001L}. */
public final class Address {
    public static final int BYTES = 6;
    public static final long BROADCAST = 0xFFFF_FFFF_FFFFL;

    /** A station that joins this group is a member of every group. It begins with {@link CodePoints#COMPANY_ID}. */
    public static final long ALL_GROUPS = 0x3BA3_F8FF_FFFFL;

    /** Stands where there is no address; it equals none. */
    public static final long NONE = -1;

    private static final long GROUP_BIT = 1L << 40;

    private Address() {}

    public static boolean isGroup(long address) {
        return (address & GROUP_BIT) != 0;
    }

    public static long read(byte[] bytes, int offset) {
        int high = (bytes[offset] & 0xFF) << 8 | (bytes[offset + 1] & 0xFF);
        int low = bytes[offset + 2] << 24
                | (bytes[offset + 3] & 0xFF) << 16
                | (bytes[offset + 4] & 0xFF) << 8
                | (bytes[offset + 5] & 0xFF);
        return (long) high << 32 | (low & 0xFFFF_FFFFL);
    }

    public static void write(byte[] bytes, int offset, long address) {
        int high = (int) (address >>> 32);
        int low = (int) address;
        bytes[offset] = (byte) (high >> 8);
        bytes[offset + 1] = (byte) high;
        bytes[offset + 2] = (byte) (low >> 24);
        bytes[offset + 3] = (byte) (low >> 16);
        bytes[offset + 4] = (byte) (low >> 8);
        bytes[offset + 5] = (byte) low;
    }
}
