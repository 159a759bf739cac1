package org.rollcall.tools.listing;

import java.io.DataInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.rollcall.mac.transfer.Hash;
import org.rollcall.mac.transfer.Offer;

/**
 * One file of a list, or an empty folder.
 *
 * @param name its path, with {@code /} between the parts; empty if what came was not UTF-8
 * @param digest its SHA-256, in hexadecimal
 */
public record Entry(Kind kind, String name, long bytes, String digest) {
    public static final int MAX_NAME_BYTES = 4096;

    /** The kind, the size, the digest and the name's length. */
    static final int FIXED_BYTES = 1 + Long.BYTES + Hash.BYTES + Short.BYTES;

    /** A list carries the ordinal. */
    public enum Kind {
        FILE,
        PROGRAM,
        FOLDER
    }

    public static Entry ofFolder(String name) {
        return new Entry(Kind.FOLDER, name, 0, "00".repeat(Hash.BYTES));
    }

    /** The one file of an offer that has no list. */
    public static Entry of(Offer offer) {
        return new Entry(
                offer.isExecutable ? Kind.PROGRAM : Kind.FILE,
                nameOf(offer.name, offer.nameLength),
                offer.headBytes,
                HexFormat.of().formatHex(offer.digest));
    }

    static Entry read(DataInput in) throws IOException {
        int kind = in.readUnsignedByte();
        long bytes = Long.reverseBytes(in.readLong());
        byte[] digest = new byte[Hash.BYTES];
        in.readFully(digest);
        byte[] name = new byte[Short.toUnsignedInt(Short.reverseBytes(in.readShort()))];
        if (kind >= Kind.values().length
                || bytes < 0
                || bytes > (kind == Kind.FOLDER.ordinal() ? 0 : Offer.MAX_BYTES)
                || name.length > MAX_NAME_BYTES) {
            throw new Listing.Malformed();
        }
        in.readFully(name);
        return new Entry(
                Kind.values()[kind],
                nameOf(name, name.length),
                bytes,
                HexFormat.of().formatHex(digest));
    }

    ByteBuffer encode() {
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(FIXED_BYTES + text.length)
                .put((byte) kind.ordinal())
                .putLong(Long.reverseBytes(bytes))
                .put(HexFormat.of().parseHex(digest))
                .putShort(Short.reverseBytes((short) text.length))
                .put(text)
                .flip();
    }

    /** To mend the bytes would store a file under a name that nobody sent. */
    private static String nameOf(byte[] bytes, int length) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, 0, length))
                    .toString();
        } catch (CharacterCodingException e) {
            return "";
        }
    }
}
