package org.rollcall.host.link;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rollcall.host.program.Names;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;

/**
 * The plain broadcast message by which a station on a link makes its name known, and those of its groups. After an LLC/SNAP
 * header with our company ID and the protocol 1, each name is a length of one byte and its UTF-8.
 */
record NameCard(String station, List<String> groups) {
    private static final byte[] HEADER = ByteBuffer.allocate(Long.BYTES)
            .putLong(0xAAAA03L << 40 | (long) CodePoints.COMPANY_ID << Short.SIZE | 1)
            .array();

    /** Empty if the message is something else, or holds what is no name. */
    static Optional<NameCard> read(byte[] bytes, int offset, int length) {
        if (length <= HEADER.length
                || !Arrays.equals(bytes, offset, offset + HEADER.length, HEADER, 0, HEADER.length)) {
            return Optional.empty();
        }
        List<String> names = new ArrayList<>();
        int end = offset + length;
        for (int at = offset + HEADER.length; at < end; ) {
            int nameBytes = Byte.toUnsignedInt(bytes[at++]);
            String name = nameBytes <= end - at ? new String(bytes, at, nameBytes, StandardCharsets.UTF_8) : "";
            if (!Names.isValid(name)) {
                return Optional.empty();
            }
            names.add(name);
            at += nameBytes;
        }
        return Optional.of(new NameCard(names.get(0), names.subList(1, names.size())));
    }

    /** Groups that find no room in one message are left out. */
    byte[] toBytes() {
        ByteBuffer card = ByteBuffer.allocate(Frame.MAX_MSDU_BYTES).put(HEADER);
        put(card, station);
        groups.forEach(group -> put(card, group));
        byte[] bytes = new byte[card.flip().remaining()];
        card.get(bytes);
        return bytes;
    }

    private static void put(ByteBuffer card, String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        if (bytes.length < card.remaining()) {
            card.put((byte) bytes.length).put(bytes);
        }
    }
}
