package org.rollcall.tools.decode;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.rollcall.mac.frame.Address;

/**
 * Lines of ASCII, built as bytes. All that {@code decode} prints is our own words, numbers and hex, so nothing needs
 * escaping or encoding, and a JSON generator behind a writer would spend most of the command's time finding that out.
 */
final class AsciiBuffer {
    static final int ADDRESS_LENGTH = 3 * Address.BYTES - 1;

    private static final int MOST_DIGITS = 19;
    private static final int SEND_BYTES = 1 << 16;
    private static final int NANOS_A_SECOND = 1_000_000_000;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final OutputStream out;

    private byte[] text = new byte[2 * SEND_BYTES];
    private int length;

    AsciiBuffer(OutputStream out) {
        this.out = out;
    }

    AsciiBuffer put(char character) {
        int at = reserve(1);
        text[at] = (byte) character;
        return this;
    }

    @SuppressWarnings("deprecation") // It drops each character's high byte, which ASCII does not have.
    AsciiBuffer put(String ascii) {
        int at = reserve(ascii.length());
        ascii.getBytes(0, ascii.length(), text, at);
        return this;
    }

    /** The key of a field of JSON, in its quotes and with the colon, after a comma or a bracket. */
    @SuppressWarnings("deprecation") // As above.
    AsciiBuffer putKey(char before, String name) {
        int size = name.length();
        int at = reserve(size + 4);
        byte[] into = text;
        into[at] = (byte) before;
        into[at + 1] = '"';
        name.getBytes(0, size, into, at + 2);
        into[at + size + 2] = '"';
        into[at + size + 3] = ':';
        return this;
    }

    AsciiBuffer put(byte[] ascii) {
        int at = reserve(ascii.length);
        System.arraycopy(ascii, 0, text, at, ascii.length);
        return this;
    }

    /** Does some writing inside a line, and returns a copy of what it wrote. */
    byte[] record(Runnable writing) {
        int start = length;
        writing.run();
        return Arrays.copyOfRange(text, start, length);
    }

    /** None if the count is below 1. */
    AsciiBuffer putSpaces(int count) {
        for (int i = 0; i < count; i++) {
            put(' ');
        }
        return this;
    }

    AsciiBuffer putUnsigned(long value) {
        return value < 0 ? put(Long.toUnsignedString(value)) : putDigits(value, digitsOf(value));
    }

    /** With nine decimals. No capture has a time below 0. */
    AsciiBuffer putSeconds(long nanos) {
        return putUnsigned(nanos / NANOS_A_SECOND).put('.').putDigits(nanos % NANOS_A_SECOND, 9);
    }

    /** With as many decimals as it needs. */
    AsciiBuffer putThousandths(int thousandths) {
        putUnsigned(thousandths / 1000);
        int fraction = thousandths % 1000;
        int decimals = 3;
        for (; decimals > 0 && fraction % 10 == 0; decimals--) {
            fraction /= 10;
        }
        return decimals == 0 ? this : put('.').putDigits(fraction, decimals);
    }

    AsciiBuffer putAddress(long address) {
        int at = reserve(ADDRESS_LENGTH);
        long high = hexOf((int) (address >>> 24));
        long low = hexOf((int) address);
        LONGS.set(text, at, withColons(high));
        text[at + Long.BYTES] = ':';
        LONGS.set(text, at + Long.BYTES + 1, withColons(low));
        return this;
    }

    AsciiBuffer putHex(byte[] bytes, int from, int to) {
        int at = reserve(2 * (to - from));
        int words = (to - from) / Integer.BYTES;
        for (int word = 0; word < words; word++) {
            LONGS.set(text, at + Long.BYTES * word, hexOf((int) INTS.get(bytes, from + Integer.BYTES * word)));
        }
        for (int i = Integer.BYTES * words; i < to - from; i++) {
            long digits = hexOf(bytes[from + i]);
            text[at + 2 * i] = (byte) (digits >>> 8);
            text[at + 2 * i + 1] = (byte) digits;
        }
        return this;
    }

    /** Only whole lines go out. */
    void endLine(String separator) {
        put(separator);
        if (length >= SEND_BYTES) {
            send();
        }
    }

    /** Passes on what it holds, without flushing the stream. */
    void send() {
        try {
            out.write(text, 0, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        length = 0;
    }

    /** Of a value that is not below 0. */
    static int digitsOf(long value) {
        int digits = 1;
        for (long limit = 10; digits < MOST_DIGITS && value >= limit; limit *= 10) {
            digits++;
        }
        return digits;
    }

    private AsciiBuffer putDigits(long value, int digits) {
        int at = reserve(digits);
        long left = value;
        for (int i = at + digits - 1; i >= at; i--) {
            long tens = left / 10;
            text[i] = (byte) ('0' + left - 10 * tens);
            left = tens;
        }
        return this;
    }

    /** Turns the last six of eight digits, such as 00a1b2c3, into a1:b2:c3. */
    private static long withColons(long digits) {
        return (digits & 0xFFFF_0000_0000L) << 16
                | (digits & 0xFFFF_0000L) << 8
                | (digits & 0xFFFF)
                | 0x0000_3A00_003A_0000L;
    }

    /** Eight hex digits at once, since payloads are most of the output. */
    private static long hexOf(int word) {
        // Each nibble moves to a byte of its own. Adding 6 then carries in just those that need a letter.
        long nibbles = Integer.toUnsignedLong(word);
        nibbles = (nibbles | nibbles << 16) & 0x0000_FFFF_0000_FFFFL;
        nibbles = (nibbles | nibbles << 8) & 0x00FF_00FF_00FF_00FFL;
        nibbles = (nibbles | nibbles << 4) & 0x0F0F_0F0F_0F0F_0F0FL;
        long letters = (nibbles + 0x0606_0606_0606_0606L) >>> 4 & 0x0101_0101_0101_0101L;
        return nibbles + 0x3030_3030_3030_3030L + letters * ('a' - '0' - 10);
    }

    /** Returns where the room begins. */
    private int reserve(int bytes) {
        int at = length;
        length += bytes;
        if (length > text.length) {
            text = Arrays.copyOf(text, 2 * length);
        }
        return at;
    }
}
