package org.rollcall.mac.multicast.rollcall.repair;

/** What one repair carries: a coded symbol, or a message as it is. It covers the window's live places. */
public final class Repair {
    private int row;
    private int codedLength;
    private byte[] bytes = new byte[0];
    private int length;

    Repair() {}

    public int row() {
        return row;
    }

    public int codedLength() {
        return codedLength;
    }

    /** The symbol is the first {@link #length} bytes. */
    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    Repair set(int row, int codedLength, byte[] bytes, int length) {
        this.row = row;
        this.codedLength = codedLength;
        this.bytes = bytes;
        this.length = length;
        return this;
    }
}
