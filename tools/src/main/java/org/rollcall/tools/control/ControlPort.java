package org.rollcall.tools.control;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;

/** The server of the control port. It has one thread of its own, so no client can hold up the run. */
public final class ControlPort implements AutoCloseable {
    private static final int IDLE_SECONDS = 60;

    /** For the last answers to leave before the process ends. */
    private static final long QUIET_MILLIS = 50;

    private static final long CLOSE_MILLIS = 2000;

    static {
        // Netty would look for a hardware address to name its channels by, and warn on a host that has none.
        System.getProperties().putIfAbsent("io.netty.machineId", "02:00:00:00:00:00");
    }

    private final Controller controller;
    private final Consumer<String> notes;
    private final EventLoopGroup loop =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("control", true), NioIoHandler.newFactory());
    private final String url;
    private boolean announced;

    /**
     * Starts listening. The address is printed when the run begins, unless {@link #announce} is sooner.
     *
     * @throws BadInput if it cannot listen there
     */
    public ControlPort(InetSocketAddress address, Study study, Viewer viewer, Terminal terminal) {
        notes = terminal::note;
        controller = new Controller(study, viewer, terminal::warn);
        Guard guard = new Guard(address.getHostString());
        Routes routes = new Routes();
        new Commands(controller, study.source()).addTo(routes, loop);
        viewer.addRoutes(routes);
        int port = listen(address, guard, routes).getPort();
        // No client can call the address that stands for all.
        String host = address.getAddress().isAnyLocalAddress() ? "127.0.0.1" : address.getHostString();
        url = "http://"
                + NetUtil.toSocketAddressString(
                        NetUtil.isValidIpV6Address(host) ? NetUtil.toAddressString(address.getAddress()) : host, port)
                + "/?token=" + guard.token();
        if (!address.getAddress().isLoopbackAddress()) {
            terminal.warn("other hosts can call the control port, and its token crosses the network unencrypted");
        }
        controller.onBegin(this::announce);
    }

    /** With the token. */
    public String url() {
        return url;
    }

    public Controller controller() {
        return controller;
    }

    /** For setting the clock before the first run. */
    public RunClock clock() {
        return controller.clock();
    }

    /** Prints the address, once. */
    public void announce() {
        if (!announced) {
            announced = true;
            notes.accept("watch and control it at " + url);
        }
    }

    @Override
    public void close() {
        loop.shutdownGracefully(QUIET_MILLIS, CLOSE_MILLIS, TimeUnit.MILLISECONDS)
                .awaitUninterruptibly(CLOSE_MILLIS);
    }

    private InetSocketAddress listen(InetSocketAddress address, Guard guard, Routes routes) {
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        channel.pipeline()
                                .addLast(
                                        new IdleStateHandler(0, 0, IDLE_SECONDS),
                                        new HttpServerCodec(),
                                        new Connection(guard, routes));
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close();
            throw new BadInput(
                    "--control " + NetUtil.toSocketAddressString(address) + ": cannot listen there: "
                            + (address.isUnresolved()
                                    ? "the host is not known"
                                    : bound.cause().getMessage())
                            + "; give an address of this host and a free port, or port 0",
                    bound.cause());
        }
        return (InetSocketAddress) bound.channel().localAddress();
    }
}
