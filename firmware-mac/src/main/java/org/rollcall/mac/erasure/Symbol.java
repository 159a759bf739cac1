package org.rollcall.mac.erasure;

/** A message, or a sum of multiples of messages. Those that are shorter count as if padded with zeros. */
public final class Symbol {
    /** The bits of a message's length field that hold its length. The others are the protocol's own. */
    public static final int LENGTH_BITS = 0x0FFF;

    byte[] bytes;
    int length;
    int codedLength;

    public Symbol(int capacityBytes) {
        bytes = new byte[capacityBytes];
    }

    /** The symbol is the first {@link #length} bytes. Do not change them. */
    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    /** The same sum of the messages' length fields, in 16 bits. It is how a rebuilt message gets its own length back. */
    public int codedLength() {
        return codedLength;
    }

    void set(byte[] from, int offset, int length, int codedLength) {
        System.arraycopy(from, offset, bytes, 0, length);
        this.length = length;
        this.codedLength = codedLength;
    }

    /** Takes over another's content, and leaves it this one's buffer. */
    void take(Symbol other) {
        byte[] spare = bytes;
        bytes = other.bytes;
        length = other.length;
        codedLength = other.codedLength;
        other.bytes = spare;
    }
}
