package org.rollcall.host;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.rollcall.mac.frame.Address;

/** MAC addresses as text. */
public final class Addresses {
    private static final HexFormat PAIRS = HexFormat.ofDelimiter(":");
    private static final Pattern WRITTEN = Pattern.compile("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}");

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
        return WRITTEN.matcher(text).matches() ? Address.read(PAIRS.parseHex(text.replace('-', ':')), 0) : Address.NONE;
    }
}
