package org.rollcall.host.capture;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Blocks of a type, a length, a body and the length again, in sections that each have a byte order and interfaces. */
final class PcapngContainer implements Container {
    static final int SECTION = 0x0A0D0D0A;

    private static final int BYTE_ORDER_MAGIC = 0x1A2B3C4D;
    private static final int INTERFACE = 1;
    private static final int OBSOLETE_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    // Options. Those of an interface: its resolution, as a power of 10 or, with the top bit, of 2; the FCS's length; an
    // offset.
    private static final int RESOLUTION = 9;
    private static final int FCS_LENGTH = 13;
    private static final int OFFSET = 14;

    /** A packet's flags: bits 5 to 8 are the FCS's length in bytes, or 0 if the interface's holds. */
    private static final int PACKET_FLAGS = 2;

    private static final int CRC_ERROR = 1 << 24;

    private static final int MAX_INTERFACES = 4096;
    private static final BigInteger NANOS_A_SECOND = BigInteger.valueOf(1_000_000_000);

    /** @param mostPlainTicks below this count, a time is a whole number of nanoseconds that fits in a long */
    private record Interface(
            Link link, BigInteger ticksASecond, long mostPlainTicks, long offsetSeconds, boolean hasFcs) {
        /** Times before 1970, or too far after for a long, become the nearest that fits. */
        long nanos(long ticks) {
            if (offsetSeconds == 0 && ticks >= 0 && ticks < mostPlainTicks) {
                return ticks * link.resolutionNanos();
            }
            BigInteger unsigned = BigInteger.valueOf(ticks >>> 1).shiftLeft(1).add(BigInteger.valueOf(ticks & 1));
            return unsigned.multiply(NANOS_A_SECOND)
                    .divide(ticksASecond)
                    .add(BigInteger.valueOf(offsetSeconds).multiply(NANOS_A_SECOND))
                    .max(BigInteger.ZERO)
                    .min(BigInteger.valueOf(Long.MAX_VALUE))
                    .longValue();
        }
    }

    private final Input in;
    private final List<Interface> interfaces = new ArrayList<>();
    private final Set<Link> links = new HashSet<>();

    PcapngContainer(Input in) {
        this.in = in;
    }

    @Override
    public Set<Link> links() {
        return links;
    }

    @Override
    public @Nullable Packet next() throws IOException {
        while (in.beginRecord()) {
            ByteBuffer start = in.read(8);
            int type = start.getInt(0);
            int length = start.getInt(4);
            if (type == SECTION) {
                beginSection(start.order(ByteOrder.LITTLE_ENDIAN).getInt(4));
            } else if (type == INTERFACE) {
                addInterface(body(length, 8));
            } else if (type == SIMPLE_PACKET) {
                return simplePacket(body(length, 4));
            } else if (type == ENHANCED_PACKET || type == OBSOLETE_PACKET) {
                ByteBuffer body = body(length, 20);
                return packet(body, interfaceAt(type == ENHANCED_PACKET ? body.getInt(0) : body.getChar(0)));
            } else {
                in.skip(checked(length, 0) - 8);
            }
        }
        return null;
    }

    private void beginSection(int littleEndianLength) throws IOException {
        int magic = in.read(4).order(ByteOrder.LITTLE_ENDIAN).getInt(0);
        boolean bigEndian = magic != BYTE_ORDER_MAGIC;
        if (bigEndian && Integer.reverseBytes(magic) != BYTE_ORDER_MAGIC) {
            throw in.damaged("a section has no byte-order mark");
        }
        in.setOrder(bigEndian);
        in.skip(checked(bigEndian ? Integer.reverseBytes(littleEndianLength) : littleEndianLength, 16) - 12);
        interfaces.clear();
    }

    private long checked(int length, int leastBody) throws CaptureException {
        long unsigned = Integer.toUnsignedLong(length);
        if (unsigned % 4 != 0 || unsigned < 12 + leastBody) {
            throw in.damaged("a block cannot be " + unsigned + " bytes long");
        }
        return unsigned;
    }

    private ByteBuffer body(int length, int leastBody) throws IOException {
        ByteBuffer body = in.read(checked(length, leastBody) - 8);
        if (body.getInt(body.limit() - 4) != length) {
            throw in.damaged("a block's two lengths differ");
        }
        return body.limit(body.limit() - 4);
    }

    private void addInterface(ByteBuffer body) throws CaptureException {
        if (interfaces.size() == MAX_INTERFACES) {
            throw in.damaged("a section has more than " + MAX_INTERFACES + " interfaces");
        }
        int resolution = option(body, 8, RESOLUTION, 1).map(body::get).orElse((byte) 6);
        long offsetSeconds = option(body, 8, OFFSET, 8).map(body::getLong).orElse(0L);
        int fcsLength = option(body, 8, FCS_LENGTH, 1).map(body::get).orElse((byte) 0);
        // Writers disagree on whether it counts bytes or bits.
        boolean hasFcs = fcsLength == 4 || fcsLength == 32;
        BigInteger ticksASecond = (resolution < 0 ? BigInteger.TWO : BigInteger.TEN).pow(resolution & 0x7F);
        long resolutionNanos = Math.max(1, NANOS_A_SECOND.divide(ticksASecond).longValue());
        Link link = new Link(body.getChar(0), resolutionNanos, Integer.toUnsignedLong(body.getInt(4)));
        long mostPlainTicks = NANOS_A_SECOND.mod(ticksASecond).signum() == 0 ? Long.MAX_VALUE / resolutionNanos : 0;
        interfaces.add(new Interface(link, ticksASecond, mostPlainTicks, offsetSeconds, hasFcs));
        if (links.size() < MAX_INTERFACES) {
            links.add(link);
        }
    }

    /** The offset of an option's value, if the block has it at its proper length. */
    private static Optional<Integer> option(ByteBuffer body, int first, int code, int length) {
        for (int at = first;
                at + 4 + length <= body.limit() && body.getChar(at) != 0;
                at += 4 + padded(body.getChar(at + 2))) {
            if (body.getChar(at) == code && body.getChar(at + 2) >= length) {
                return Optional.of(at + 4);
            }
        }
        return Optional.empty();
    }

    private static int padded(int length) {
        return (length + 3) & ~3;
    }

    private Interface interfaceAt(int index) throws CaptureException {
        if (index < 0 || index >= interfaces.size()) {
            throw in.damaged("a packet names an interface that the file does not describe");
        }
        return interfaces.get(index);
    }

    private Packet packet(ByteBuffer body, Interface from) throws CaptureException {
        int captured = body.getInt(12);
        if (captured < 0 || captured > body.limit() - 20) {
            throw in.damaged("a packet is longer than its block");
        }
        long ticks = (long) body.getInt(4) << 32 | Integer.toUnsignedLong(body.getInt(8));
        int flags = option(body, 20 + padded(captured), PACKET_FLAGS, 4)
                .map(body::getInt)
                .orElse(0);
        int fcsLength = flags >> 5 & 0x0F;
        return new Packet(
                from.nanos(ticks),
                from.link(),
                fcsLength == 0 ? from.hasFcs() : fcsLength == 4,
                (flags & CRC_ERROR) != 0,
                body.slice(20, captured),
                Integer.toUnsignedLong(body.getInt(16)));
    }

    /** It has no time. */
    private Packet simplePacket(ByteBuffer body) throws CaptureException {
        Interface from = interfaceAt(0);
        long original = Integer.toUnsignedLong(body.getInt(0));
        long snapLength = from.link().snapLength();
        long captured = Math.min(Math.min(original, body.limit() - 4), snapLength == 0 ? original : snapLength);
        Link timeless = new Link(from.link().type(), Long.MAX_VALUE, snapLength);
        return new Packet(0, timeless, from.hasFcs(), false, body.slice(4, (int) captured), original);
    }
}
