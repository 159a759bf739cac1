package org.rollcall.host.link;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * A station's two sockets: the group's, which all on one host share, and its own, from which it sends and where it hears
 * what is for it alone. Their owner turns the event loop, so that a frame wakes no second thread.
 *
 * <p>Stations on one host hear each other only if the system loops multicast back, and each must then read all its own
 * datagrams too. So the first station on a host goes without until it hears another, and the others knock now and then.
 */
final class UdpSockets implements AutoCloseable {
    private static final int RECEIVE_BUFFER_BYTES = 4 << 20;
    private static final int LONGEST_DATAGRAM_BYTES = 4096;
    private static final int LAST_PORT = 65_535;

    private static final long KNOCK_NANOS = 500_000_000;

    static {
        // Netty would look for a hardware address to name its channels by, and warn on a host that has none.
        System.getProperties().putIfAbsent("io.netty.machineId", "02:00:00:00:00:00");
    }

    private final ManualIoEventLoop loop = new ManualIoEventLoop(Thread.currentThread(), NioIoHandler.newFactory());
    private final List<NioDatagramChannel> channels = new ArrayList<>();
    private final UdpPath path;
    private final BiConsumer<ByteBuf, InetSocketAddress> receiver;
    private final Consumer<Throwable> faults;
    private final NioDatagramChannel own;
    private final InetSocketAddress ownAddress;
    private final boolean knocks;
    private long knockedNanos = System.nanoTime() - KNOCK_NANOS;
    private boolean loopsBack = true;

    UdpSockets(UdpPath path, int hops, BiConsumer<ByteBuf, InetSocketAddress> receiver, Consumer<Throwable> faults)
            throws IOException {
        this.path = path;
        this.receiver = receiver;
        this.faults = faults;
        try {
            joinGroup();
            own = bindOwn(hops);
        } catch (IOException | RuntimeException e) {
            shutDown();
            throw e;
        }
        ownAddress = own.localAddress();

        knocks = path.group().getAddress().isMulticastAddress() && ownAddress.getPort() != usualPort();
        setLoopsBack(knocks);
    }

    InetSocketAddress ownAddress() {
        return ownAddress;
    }

    /** False while a datagram waits for room in the system's buffer. */
    boolean hasRoom() {
        return own.isWritable();
    }

    ByteBuf newDatagram(int bytes) {
        return own.alloc().directBuffer(bytes);
    }

    void send(ByteBuf datagram, InetSocketAddress to) {
        var unused = own.writeAndFlush(new DatagramPacket(datagram, to), own.voidPromise());
    }

    void poll(int timeoutMillis) {
        if (knocks && System.nanoTime() - knockedNanos >= KNOCK_NANOS && hasRoom()) {
            knockedNanos = System.nanoTime();
            send(newDatagram(1).writeByte(0), path.group());
        }
        if (timeoutMillis > 0) {
            loop.run(TimeUnit.MILLISECONDS.toNanos(timeoutMillis));
        } else {
            loop.runNow();
        }
    }

    void wake() {
        loop.wakeup();
    }

    @Override
    public void close() {
        long startNanos = System.nanoTime();
        while (own.isActive()
                && !own.isWritable()
                && System.nanoTime() - startNanos < TimeUnit.MILLISECONDS.toNanos(Carrier.LINGER_MILLIS)) {
            poll(UdpPath.PAUSE_MILLIS);
        }
        shutDown();
    }

    private void joinGroup() throws IOException {
        NioDatagramChannel channel = newChannel();
        channel.config().setReuseAddress(true);
        // Bound to the group, it hears nothing else that comes to the port. Windows refuses that, and Java does on
        // loopback.
        boolean isWindows = System.getProperty("os.name", "").startsWith("Windows");
        boolean bindsPort = isWindows || path.group().getAddress().isLoopbackAddress();
        await(channel.bind(bindsPort ? new InetSocketAddress(path.group().getPort()) : path.group()));
        if (path.group().getAddress().isMulticastAddress()) {
            await(channel.joinGroup(path.group(), path.device()));
        }
    }

    /** The first station on a host takes the port after the group's, which a firewall can be told of. */
    private NioDatagramChannel bindOwn(int hops) throws IOException {
        NioDatagramChannel channel = newChannel();
        channel.config().setBroadcast(true).setWriteBufferWaterMark(new WriteBufferWaterMark(1, 1));
        channel.config().setOption(NioChannelOption.of(StandardSocketOptions.IP_MULTICAST_IF), path.device());
        channel.config().setOption(NioChannelOption.of(StandardSocketOptions.IP_MULTICAST_TTL), hops);

        long startNanos = System.nanoTime();
        while (!finish(channel.bind(new InetSocketAddress(path.source(), usualPort())))
                .isSuccess()) {
            ChannelFuture anyPort = finish(channel.bind(new InetSocketAddress(path.source(), 0)));
            // IPv6 checks for a second or two that a new address is unique, and until then nothing can be bound to it.
            if (anyPort.isSuccess() || !path.isIpv6() || System.nanoTime() - startNanos > UdpPath.PATIENCE_NANOS) {
                await(anyPort);
                break;
            }
            loop.run(TimeUnit.MILLISECONDS.toNanos(UdpPath.PAUSE_MILLIS));
        }
        return channel;
    }

    private int usualPort() {
        return (path.group().getPort() + 1) & LAST_PORT;
    }

    private void setLoopsBack(boolean loops) {
        loopsBack = loops;
        own.config().setOption(NioChannelOption.of(StandardSocketOptions.IP_MULTICAST_LOOP), loops);
    }

    private void onDatagram(ByteBuf datagram, InetSocketAddress from) {
        if (!loopsBack && from.getAddress().equals(path.source())) {
            setLoopsBack(true);
        }
        if (!path.source().isLoopbackAddress() || from.getAddress().isLoopbackAddress()) {
            receiver.accept(datagram, from);
        }
    }

    private NioDatagramChannel newChannel() throws IOException {
        NioDatagramChannel channel =
                new NioDatagramChannel(path.isIpv6() ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET);
        channel.config().setOption(ChannelOption.SO_RCVBUF, RECEIVE_BUFFER_BYTES);
        channel.config()
                .setRecvByteBufAllocator(
                        new FixedRecvByteBufAllocator(LONGEST_DATAGRAM_BYTES).maxMessagesPerRead(Carrier.BATCH_FRAMES));
        ChannelHandler handler = new SimpleChannelInboundHandler<DatagramPacket>() {
            @Override
            protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                onDatagram(packet.content(), packet.sender());
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                faults.accept(cause);
            }
        };
        ChannelFactory<NioDatagramChannel> factory = () -> channel;
        await(new Bootstrap()
                .group(loop)
                .channelFactory(factory)
                .handler(handler)
                .register());
        channels.add(channel);
        return channel;
    }

    private ChannelFuture finish(ChannelFuture future) {
        while (!future.isDone()) {
            loop.runNow();
        }
        return future;
    }

    private void await(ChannelFuture future) throws IOException {
        if (!finish(future).isSuccess()) {
            throw new IOException(future.cause().getMessage(), future.cause());
        }
    }

    private void shutDown() {
        channels.forEach(channel -> {
            var unused = channel.close();
        });
        var unused = loop.shutdownGracefully(0, 0, TimeUnit.SECONDS);
        while (!loop.isTerminated()) {
            loop.runNow();
        }
    }
}
