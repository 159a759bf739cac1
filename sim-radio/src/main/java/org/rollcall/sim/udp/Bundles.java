package org.rollcall.sim.udp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Joins the datagrams for one address into a bundle: "RB", and then each with its length before it. A frame wakes many
 * stations at once, and a system call for each would cost more than all their steps.
 */
final class Bundles {
    /** Loopback carries this whole. */
    static final int MOST_BYTES = 32 * 1024;

    /** On any other path, as much as one full datagram. */
    private static final int MOST_REMOTE_BYTES = Datagram.MAX_BYTES;

    private static final int MAGIC = 'R' << 8 | 'B';
    private static final int MAGIC_BYTES = Short.BYTES;
    private static final int LENGTH_BYTES = Short.BYTES;

    private final BiConsumer<ByteBuf, InetSocketAddress> send;
    private final Map<InetSocketAddress, ByteBuf> open = new LinkedHashMap<>();

    Bundles(BiConsumer<ByteBuf, InetSocketAddress> send) {

        this.send = send;
    }

    /** Keeps a copy until {@link #flush}, or until the bundle is full. */
    void add(ByteBuf datagram, InetSocketAddress to) {
        int most = to.getAddress().isLoopbackAddress() ? MOST_BYTES : MOST_REMOTE_BYTES;
        int bytes = LENGTH_BYTES + datagram.readableBytes();
        ByteBuf bundle = open.get(to);
        if (bundle == null || bundle.writerIndex() + bytes > most) {
            if (bundle != null) {
                send(to, bundle);
            }
            bundle = Unpooled.buffer(MAGIC_BYTES + bytes).writeShort(MAGIC);
            open.put(to, bundle);
        }
        bundle.writeShortLE(datagram.readableBytes()).writeBytes(datagram);
    }

    void flush() {
        open.forEach(this::send);
        open.clear();
    }

    /**
     * Hands over the datagrams of a bundle, and anything else as it is. So is a bundle from where it is malformed or
     * has a stream's first datagram, since a stranger could otherwise draw many answers with one call.
     *
     * @return false for such a bundle
     */
    static boolean split(ByteBuf received, Consumer<ByteBuf> receiver) {
        if (received.readableBytes() <= MAGIC_BYTES || received.getUnsignedShort(0) != MAGIC) {
            receiver.accept(received);
            return true;
        }
        for (ByteBuf rest = received.duplicate().skipBytes(MAGIC_BYTES); rest.isReadable(); ) {
            int length = rest.readableBytes() < LENGTH_BYTES ? 0 : rest.readUnsignedShortLE();
            ByteBuf datagram =
                    length < Datagram.HEADER_BYTES || length > rest.readableBytes() ? null : rest.readSlice(length);
            if (datagram == null || Datagram.opens(datagram)) {
                receiver.accept(received);
                return false;
            }
            receiver.accept(datagram);
        }
        return true;
    }

    /** A datagram that is alone goes as it is. */
    private void send(InetSocketAddress to, ByteBuf bundle) {
        int start = MAGIC_BYTES + LENGTH_BYTES;
        boolean isAlone = start + bundle.getUnsignedShortLE(MAGIC_BYTES) == bundle.writerIndex();
        send.accept(isAlone ? bundle.skipBytes(start) : bundle, to);
    }
}
