package org.rollcall.tools.bridge;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.sim.api.LiveStation;

/**
 * Turns Ethernet frames into messages and back. A message has room only for the addresses of two stations and an
 * EtherType, so any other frame goes whole inside one, or in pieces inside several. Like a switch, it learns behind
 * which station each host is, and floods what is for a host that it has not heard.
 */
final class EthernetCarrier {
    static final int HEADER_BYTES = 14;

    /** Transparent Ethernet Bridging (RFC 1701): the data is a whole frame. */
    private static final int WHOLE_FRAME = 0x6558;

    /** IEEE 802's OUI Extended EtherType: the data begins with a company ID and two bytes of that company's. */
    private static final int EXTENDED = 0x88B7;

    private static final byte[] PIECE = ByteBuffer.allocate(5)
            .putInt(CodePoints.COMPANY_ID << Byte.SIZE)
            .put((byte) 1)
            .array();

    /** After that: the frame's number, the piece's index, and the count of pieces. */
    private static final int PIECE_HEADER_BYTES = PIECE.length + Integer.BYTES + 2;

    private static final int PIECE_BYTES = LiveStation.MAX_DATA_BYTES - PIECE_HEADER_BYTES;
    private static final int TYPE_OFFSET = 12;

    /** Below this, the field is the length of an 802.3 frame. */
    private static final int FIRST_ETHER_TYPE = 0x0600;

    /** The ageing time that IEEE 802.1Q recommends. */
    private static final long AGEING_NANOS = TimeUnit.SECONDS.toNanos(300);

    private static final int MOST_HOSTS = 8192;
    private static final int MOST_PARTIAL_FRAMES = 256;

    /** The messages that carry one frame. */
    record Load(long to, int etherType, List<byte[]> messages) {}

    private record Behind(long station, long heardNanos) {}

    private record FrameId(long station, int number, int pieces) {}

    private final LongPredicate isStation;
    private final LongSupplier nanoTime;
    private final Map<Long, Behind> hosts = latest(MOST_HOSTS);
    private final Map<FrameId, byte[][]> partial = latest(MOST_PARTIAL_FRAMES);

    /** From a random start, so that the pieces of a new process complete no frame of the old one. */
    private int number = ThreadLocalRandom.current().nextInt();

    EthernetCarrier(LongPredicate isStation, LongSupplier nanoTime) {
        this.isStation = isStation;
        this.nanoTime = nanoTime;
    }

    /** Takes a frame, with at least a header, from the host of the station at {@code own}. */
    synchronized Load pack(long own, byte[] frame) {
        long destination = Address.read(frame, 0);
        long source = Address.read(frame, Address.BYTES);
        int type = ByteBuffer.wrap(frame).getChar(TYPE_OFFSET);
        hosts.remove(source);
        long to = routeTo(own, destination);
        if (source == own
                && to == destination
                && type >= FIRST_ETHER_TYPE
                && type != WHOLE_FRAME
                && type != EXTENDED
                && frame.length - HEADER_BYTES <= LiveStation.MAX_DATA_BYTES) {
            return new Load(to, type, List.of(Arrays.copyOfRange(frame, HEADER_BYTES, frame.length)));
        }
        return frame.length <= LiveStation.MAX_DATA_BYTES
                ? new Load(to, WHOLE_FRAME, List.of(frame))
                : new Load(to, EXTENDED, split(frame));
    }

    /** The frame that a message holds or completes, if any. */
    synchronized byte @Nullable [] unpack(long from, long to, int etherType, byte[] data) {
        byte[] frame;
        if (etherType == WHOLE_FRAME) {
            frame = data;
        } else if (etherType == EXTENDED
                && data.length > PIECE_HEADER_BYTES
                && Arrays.equals(data, 0, PIECE.length, PIECE, 0, PIECE.length)) {
            frame = collect(from, ByteBuffer.wrap(data).position(PIECE.length));
        } else {
            frame = ByteBuffer.allocate(HEADER_BYTES + data.length)
                    .position(TYPE_OFFSET)
                    .putShort((short) etherType)
                    .put(data)
                    .array();
            Address.write(frame, 0, to);
            Address.write(frame, Address.BYTES, from);
        }
        if (frame == null || frame.length < HEADER_BYTES) {
            return null;
        }
        hosts.put(Address.read(frame, Address.BYTES), new Behind(from, nanoTime.getAsLong()));
        return frame;
    }

    private long routeTo(long own, long destination) {
        if (Address.isGroup(destination)) {
            return destination;
        }
        Behind known = hosts.get(destination);
        if (known != null && nanoTime.getAsLong() - known.heardNanos() < AGEING_NANOS) {
            return known.station();
        }
        return destination != own && isStation.test(destination) ? destination : Address.BROADCAST;
    }

    private List<byte[]> split(byte[] frame) {
        int count = (frame.length + PIECE_BYTES - 1) / PIECE_BYTES;
        number++;
        List<byte[]> pieces = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            int length = Math.min(PIECE_BYTES, frame.length - index * PIECE_BYTES);
            pieces.add(ByteBuffer.allocate(PIECE_HEADER_BYTES + length)
                    .put(PIECE)
                    .putInt(number)
                    .put((byte) index)
                    .put((byte) count)
                    .put(frame, index * PIECE_BYTES, length)
                    .array());
        }
        return pieces;
    }

    /** Repairs may bring the pieces in any order. */
    private byte @Nullable [] collect(long from, ByteBuffer piece) {
        int frameNumber = piece.getInt();
        int index = Byte.toUnsignedInt(piece.get());
        FrameId id = new FrameId(from, frameNumber, Byte.toUnsignedInt(piece.get()));
        if (index >= id.pieces()) {
            return null;
        }
        byte[][] pieces = partial.computeIfAbsent(id, unused -> new byte[id.pieces()][]);
        pieces[index] = new byte[piece.remaining()];
        piece.get(pieces[index]);
        if (Arrays.stream(pieces).anyMatch(Objects::isNull)) {
            return null;
        }
        partial.remove(id);
        ByteBuffer frame = ByteBuffer.allocate(
                Arrays.stream(pieces).mapToInt(bytes -> bytes.length).sum());
        Arrays.stream(pieces).forEach(frame::put);
        return frame.array();
    }

    /** A map that drops the entry used longest ago. */
    private static <K, V> Map<K, V> latest(int most) {
        return new LinkedHashMap<>(most, 0.75f, /* accessOrder= */ true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
                return size() > most;
            }
        };
    }
}
