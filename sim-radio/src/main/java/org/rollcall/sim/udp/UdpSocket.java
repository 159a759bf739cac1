package org.rollcall.sim.udp;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.DatagramChannel;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.key.Seal;

/** A Netty datagram channel whose event loop is turned by its owner, so that a round trip wakes no second thread. */
final class UdpSocket implements AutoCloseable {
    static final String NO_IPV6 = "this host has no IPv6; give an IPv4 address";

    private static final int RECEIVE_BUFFER_BYTES = 4 << 20;

    static {
        // Netty would look for a hardware address to name its channels by, and warn on a host that has none.
        System.getProperties().putIfAbsent("io.netty.machineId", "02:00:00:00:00:00");
    }

    private final ManualIoEventLoop loop = new ManualIoEventLoop(Thread.currentThread(), NioIoHandler.newFactory());
    private final NioDatagramChannel channel;
    private final ArrayDeque<DatagramPacket> arrived = new ArrayDeque<>();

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
        channel = new NioDatagramChannel(isIpv6 ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET);
        channel.config().setOption(ChannelOption.SO_RCVBUF, RECEIVE_BUFFER_BYTES);
        ChannelHandler handler = new SimpleChannelInboundHandler<DatagramPacket>(false) {
            @Override
            protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                arrived.add(packet);
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                // A datagram that could not be sent or read is a lost one, which the streams repair or time out on.
                fault = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
            }
        };
        ChannelFactory<NioDatagramChannel> factory = () -> channel;
        await(
                new Bootstrap()
                        .group(loop)
                        .channelFactory(factory)
                        .handler(handler)
                        .bind(local),
                local);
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
        return channel.localAddress();
    }

    /** Sends a copy of the buffer's readable bytes. */
    void send(ByteBuf datagram, InetSocketAddress to) {
        ByteBuf copy = channel.alloc().directBuffer(datagram.readableBytes()).writeBytes(datagram);
        var unused = channel.writeAndFlush(new DatagramPacket(copy, to), channel.voidPromise());
    }

    /** A stream to wherever the other end is, whose datagrams are sealed if there is a seal. */
    ReliableStream streamTo(Supplier<InetSocketAddress> peer, int streamId, @Nullable Seal seal) {
        return new ReliableStream(
                streamId,
                datagram -> {
                    if (seal != null) {
                        Datagram.seal(datagram, seal);
                    }
                    send(datagram, peer.get());
                },
                System::nanoTime);
    }

    /** Ends the wait in {@link #poll}, from any thread. */
    void wake() {
        loop.wakeup();
    }

    /** Waits until datagrams arrive or the time is up, and hands them over. The system counts in whole milliseconds. */
    void poll(long timeoutNanos, BiConsumer<ByteBuf, InetSocketAddress> receiver) {
        if (timeoutNanos > 0) {
            loop.run(timeoutNanos);
        } else {
            loop.runNow();
        }
        for (DatagramPacket packet = arrived.poll(); packet != null; packet = arrived.poll()) {
            try {
                receiver.accept(packet.content().slice(), packet.sender());
            } finally {
                packet.release();
            }
        }
    }

    @Override
    public void close() {
        var unusedClose = channel.close();
        var unusedShutdown = loop.shutdownGracefully(0, 0, TimeUnit.SECONDS);
        while (!loop.isTerminated()) {
            loop.runNow();
        }
        arrived.forEach(DatagramPacket::release);
    }

    private void await(ChannelFuture future, InetSocketAddress local) {
        while (!future.isDone()) {
            loop.runNow();
        }
        if (!future.isSuccess()) {
            close();
            throw new RunFailure(
                    "cannot listen on " + Endpoint.format(local) + " ("
                            + future.cause().getMessage() + "); choose an address of this host, and a free port",
                    future.cause());
        }
    }
}
