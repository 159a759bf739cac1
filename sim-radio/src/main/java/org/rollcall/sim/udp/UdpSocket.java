package org.rollcall.sim.udp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.key.Seal;

/** A datagram socket that its owner polls, so that a round trip wakes no second thread. */
final class UdpSocket implements AutoCloseable {
    static final String NO_IPV6 = "this host has no IPv6; give an IPv4 address";

    private static final int BUFFER_BYTES = 4 << 20;

    /** In one poll, so that a flood cannot keep its owner from other work. */
    private static final int MOST_DATAGRAMS = 64;

    private final DatagramChannel channel;
    private final Selector selector;
    private final ByteBuffer received = ByteBuffer.allocate(Bundles.MOST_BYTES);
    private final Bundles bundles = new Bundles(this::send);

    /** Until one comes cut short, as by a relay that expects no more than a datagram. */
    private boolean takesBundles = true;

    private boolean offersBundles;
    private @Nullable String fault;

    /** {@code [::]} stands for every address of this host, so on one without IPv6 it is {@code 0.0.0.0}. */
    UdpSocket(InetSocketAddress wanted) {
        boolean isIpv6 = wanted.getAddress() instanceof Inet6Address && hasIpv6();
        InetSocketAddress local = wanted.getAddress().isAnyLocalAddress() && !isIpv6
                ? new InetSocketAddress("0.0.0.0", wanted.getPort())
                : wanted;
        if (!isIpv6 && local.getAddress() instanceof Inet6Address) {
            throw new RunFailure("cannot listen on " + Endpoint.format(local) + ": " + NO_IPV6);
        }
        try {
            channel = DatagramChannel.open(isIpv6 ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET);
            selector = Selector.open();
        } catch (IOException e) {
            throw new RunFailure("cannot open a socket (" + e.getMessage() + "); allow more open files", e);
        }
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, BUFFER_BYTES)
                    .setOption(StandardSocketOptions.SO_SNDBUF, BUFFER_BYTES)
                    .bind(local)
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_READ);
        } catch (IOException e) {
            close();
            throw new RunFailure(
                    "cannot listen on " + Endpoint.format(local) + " (" + e.getMessage()
                            + "); choose an address of this host, and a free port",
                    e);
        }
    }

    static boolean hasIpv6() {
        try {
            DatagramChannel.open(StandardProtocolFamily.INET6).close();
            return true;
        } catch (UnsupportedOperationException | IOException e) {
            return false;
        }
    }

    /** Why the system refused a datagram, if it has since the last call. */
    @Nullable
    String takeFault() {
        String taken = fault;
        fault = null;
        return taken;
    }

    InetSocketAddress localAddress() {
        return (InetSocketAddress) channel.socket().getLocalSocketAddress();
    }

    /** For a socket that several stations share. One alone would gain nothing. */
    void offerBundles() {
        offersBundles = true;
    }

    /** Sends the buffer's readable bytes. */
    void send(ByteBuf datagram, InetSocketAddress to) {
        try {
            channel.send(datagram.nioBuffer(), to);
        } catch (IOException e) {
            onFault(e);
        }
    }

    /**
     * A stream to wherever the other end is, whose datagrams are sealed if there is a seal. If that end takes bundles,
     * they leave at the next {@link #poll}.
     */
    ReliableStream streamTo(Supplier<InetSocketAddress> peer, int streamId, @Nullable Seal seal) {
        return new ReliableStream(
                streamId,
                (stream, datagram) -> {
                    if (takesBundles && (offersBundles || stream.peerTakesBundles())) {
                        Datagram.addFlags(datagram, Datagram.TAKES_BUNDLES);
                    }
                    if (seal != null) {
                        Datagram.seal(datagram, seal);
                    }
                    if (stream.peerTakesBundles() && !Datagram.opens(datagram)) {
                        bundles.add(datagram, peer.get());
                    } else {
                        send(datagram, peer.get());
                    }
                },
                System::nanoTime);
    }

    /** Ends the wait in {@link #poll}, from any thread. */
    void wake() {
        selector.wakeup();
    }

    /**
     * Waits until datagrams arrive or the time is up, and hands them over. Each is valid only during the call. The system
     * counts in whole milliseconds.
     */
    void poll(long timeoutNanos, BiConsumer<ByteBuf, InetSocketAddress> receiver) {
        bundles.flush();
        try {
            if (timeoutNanos <= 0 || awaitInput(timeoutNanos)) {
                receive(receiver);
            }
        } catch (IOException e) {
            onFault(e);
        }
        bundles.flush();
    }

    @Override
    public void close() {
        bundles.flush();
        try (channel) {
            selector.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean awaitInput(long nanos) throws IOException {
        // A program's callback may leave the thread interrupted, and every wait would then end at once.
        var unused = Thread.interrupted();
        return selector.select(key -> {}, TimeUnit.NANOSECONDS.toMillis(nanos - 1) + 1) > 0;
    }

    private void receive(BiConsumer<ByteBuf, InetSocketAddress> receiver) throws IOException {
        for (int count = 0;
                count < MOST_DATAGRAMS && channel.receive(received.clear()) instanceof InetSocketAddress sender;
                count++) {
            takesBundles &= Bundles.split(
                    Unpooled.wrappedBuffer(received.flip()), datagram -> receiver.accept(datagram, sender));
        }
    }

    /** A datagram that could not be sent or read is a lost one, which the streams repair or time out on. */
    private void onFault(IOException cause) {
        fault = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }
}
