package org.rollcall.mac.transfer;

/**
 * What a sender has. It is a <i>head</i>, which the digest covers, and a <i>body</i>. One file is all head. For several,
 * the head is their list, with a digest of each, and the body is their contents end to end. Blocks are numbered from the
 * start of the head, and the body begins with a new block.
 */
public final class Offer {
    public static final int MAX_NAME_BYTES = 100;
    public static final int MIN_BLOCK_BYTES = 16;
    public static final int MAX_BLOCK_BYTES = 65_535;

    /** The most of a head, and of a body: a pebibyte. */
    public static final long MAX_BYTES = 1L << 50;

    /** No offer is longer. */
    static final int MAX_MESSAGE_BYTES = 176;

    private static final int LIST = 1;
    private static final int EXECUTABLE = 2;
    private static final int MAX_AUDIENCE = 65_535;

    /** Flash is written in words. */
    private static final int BLOCK_ALIGNMENT = 4;

    /** A random number, new for each run of a sender. */
    public int transfer;

    /** Whether the head is a list of files. */
    public boolean isList;

    /** Whether the one file is a program. */
    public boolean isExecutable;

    public int blockBytes;
    public long headBytes;
    public long bodyBytes;
    public final byte[] digest = new byte[Hash.BYTES];

    /** The one file's name, or a label for a list. It should be UTF-8, but a store must trust nothing about it. */
    public final byte[] name = new byte[MAX_NAME_BYTES];

    public int nameLength;

    int pass;

    /** How many receivers the sender knows. The more there are, the less often each reports. */
    int audience;

    /** Sets the largest block that fits a message of this length together with its number. Set the sizes first. */
    public void fitBlocksTo(int messageBytes) {
        int numberBytes = 0;
        do {
            numberBytes++;
            int room = Math.min(messageBytes - numberBytes, MAX_BLOCK_BYTES);
            blockBytes = Math.max(MIN_BLOCK_BYTES, room - room % BLOCK_ALIGNMENT);
        } while (Cursor.bytesOf(blocks()) > numberBytes);
    }

    public long headBlocks() {
        return (headBytes + blockBytes - 1) / blockBytes;
    }

    public long blocks() {
        return headBlocks() + (bodyBytes + blockBytes - 1) / blockBytes;
    }

    /** The length of a block. Only the last of the head and the last of the body may be short. */
    public int bytesOf(long block) {
        long headBlocks = headBlocks();
        long rest = block < headBlocks ? headBytes - block * blockBytes : bodyBytes - (block - headBlocks) * blockBytes;
        return (int) Math.min(rest, blockBytes);
    }

    /** The length of the message that carries the longest block. */
    int longestMessageBytes() {
        return Cursor.bytesOf(blocks()) + (int) Math.min(blockBytes, Math.max(headBytes, bodyBytes));
    }

    /** The time between a receiver's reports while it has no news. */
    long reportIntervalNanos() {
        return Math.max(500_000_000L, audience * 40_000_000L);
    }

    public void copyFrom(Offer other) {
        transfer = other.transfer;
        isList = other.isList;
        isExecutable = other.isExecutable;
        blockBytes = other.blockBytes;
        headBytes = other.headBytes;
        bodyBytes = other.bodyBytes;
        nameLength = other.nameLength;
        pass = other.pass;
        audience = other.audience;
        System.arraycopy(other.digest, 0, digest, 0, digest.length);
        System.arraycopy(other.name, 0, name, 0, nameLength);
    }

    int write(Cursor out, byte[] message) {
        Messages.begin(out, message, MAX_MESSAGE_BYTES, Messages.OFFER, transfer);
        out.writeByte((isList ? LIST : 0) | (isExecutable ? EXECUTABLE : 0));
        out.writeNumber(pass);
        out.writeNumber(Math.min(audience, MAX_AUDIENCE));
        out.writeNumber(blockBytes);
        out.writeNumber(headBytes);
        out.writeNumber(bodyBytes);
        out.write(digest, digest.length);
        out.writeName(name, nameLength);
        return Messages.finish(out, message);
    }

    /** Reads what follows the type, and returns whether it is sound. Bytes after the name are left for later versions. */
    boolean read(Cursor in) {
        transfer = in.readInt();
        int flags = in.readByte();
        isList = (flags & LIST) != 0;
        isExecutable = (flags & EXECUTABLE) != 0;
        pass = (int) in.readNumber(Integer.MAX_VALUE);
        audience = (int) in.readNumber(MAX_AUDIENCE);
        blockBytes = (int) in.readNumber(MAX_BLOCK_BYTES);
        headBytes = in.readNumber(MAX_BYTES);
        bodyBytes = in.readNumber(isList ? MAX_BYTES : 0);
        in.read(digest, digest.length);
        nameLength = in.readName(name);
        return !in.hasFailed() && blockBytes >= MIN_BLOCK_BYTES && (flags & ~(LIST | EXECUTABLE)) == 0;
    }
}
