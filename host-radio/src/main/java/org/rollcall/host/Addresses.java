package org.rollcall.host;

import java.util.HexFormat;
import org.rollcall.mac.frame.Address;

/** MAC addresses as text. */
public final class Addresses {
    private static final HexFormat PAIRS = HexFormat.ofDelimiter(":");
    private static final int WRITTEN_CHARACTERS = 3 * Address.BYTES - 1;

    private Addresses() {}

    /** Makes a station's address, of the locally administered kind, out of the low 48 of these bits. */
    public static long local(long bits) {
        return (bits & 0xFCFF_FFFF_FFFFL) | 0x0200_0000_0000L;
    }

    public static String format(long address) {
        byte[] bytes = new byte[Address.BYTES];
        Address.write(bytes, 0, address);
        return PAIRS.formatHex(bytes);
    }

    /** {@link Address#NONE} if the text is none. */
    public static long parse(String text) {
        if (text.length() != WRITTEN_CHARACTERS) {
            return Address.NONE;
        }
        try {
            return Address.read(PAIRS.parseHex(text.replace('-', ':')), 0);
        } catch (IllegalArgumentException e) {
            return Address.NONE;
        }
    }
}
