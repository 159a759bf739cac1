package org.rollcall.mac.transfer;

/** Reads or writes the fields of a message in turn. Past its end it touches nothing, and remembers that it failed. */
final class Cursor {
    /** Numbers are below 2^56, so that sums of a few cannot overflow. */
    static final int MAX_NUMBER_BYTES = 8;

    private static final int MORE = 0x80;
    private static final int DIGIT_BITS = 7;

    private byte[] bytes = new byte[0];
    private int at;
    private int end;
    private boolean failed;

    static int bytesOf(long number) {
        int count = 1;
        for (long rest = number >>> DIGIT_BITS; rest != 0; rest >>>= DIGIT_BITS) {
            count++;
        }
        return count;
    }

    Cursor over(byte[] bytes, int offset, int length) {
        this.bytes = bytes;
        at = offset;
        end = offset + length;
        failed = false;
        return this;
    }

    int position() {
        return at;
    }

    int remaining() {
        return end - at;
    }

    boolean hasFailed() {
        return failed;
    }

    int readByte() {
        return has(1) ? bytes[at++] & 0xFF : 0;
    }

    void writeByte(int value) {
        if (has(1)) {
            bytes[at++] = (byte) value;
        }
    }

    int readInt() {
        return readByte() | readByte() << 8 | readByte() << 16 | readByte() << 24;
    }

    void writeInt(int value) {
        for (int shift = 0; shift < 32; shift += 8) {
            writeByte(value >>> shift);
        }
    }

    /** Unsigned LEB128. One that is above {@code most} fails. */
    long readNumber(long most) {
        long number = 0;
        for (int i = 0; i < MAX_NUMBER_BYTES; i++) {
            int digit = readByte();
            number |= (long) (digit & ~MORE) << (DIGIT_BITS * i);
            if (digit < MORE && number <= most) {
                return number;
            }
            if (digit < MORE) {
                break;
            }
        }
        failed = true;
        return 0;
    }

    void writeNumber(long number) {
        long rest = number;
        for (; rest >= MORE; rest >>>= DIGIT_BITS) {
            writeByte((int) rest | MORE);
        }
        writeByte((int) rest);
    }

    void read(byte[] into, int length) {
        if (has(length)) {
            System.arraycopy(bytes, at, into, 0, length);
            at += length;
        }
    }

    void write(byte[] from, int length) {
        if (has(length)) {
            System.arraycopy(from, 0, bytes, at, length);
            at += length;
        }
    }

    /** Reads a length and so many bytes, and returns the length. */
    int readName(byte[] into) {
        int length = (int) readNumber(into.length);
        read(into, length);
        return length;
    }

    void writeName(byte[] name, int length) {
        writeNumber(length);
        write(name, length);
    }

    private boolean has(int count) {
        failed |= count > remaining();
        return !failed;
    }
}
