package org.rollcall.tools.bridge;

import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rollcall.sim.api.AccessCategory;
import org.rollcall.sim.api.LinkState;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Options;
import org.rollcall.sim.api.Reception;
import org.rollcall.sim.api.Result;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.tools.scenario.BadInput;

/** A UDP port that takes a JSON object in each datagram, answers each, and passes on what the station receives. */
public final class AppPort implements Bridge {
    private static final int MAX_DATAGRAM_BYTES = 65_535;
    private static final int BUFFER_BYTES = 4 << 20;
    private static final long WATCH_MILLIS = 100;

    private static final Pattern WHITE_SPACE = Pattern.compile("\\s");

    private final DatagramSocket socket;
    private final ObjectReader json = AppRequest.newReader();
    private final Callers callers = new Callers();
    private final Consumer<String> warnings;

    /** A permit for each datagram that has come or gone since the kernel was last asked what it dropped. */
    private final Semaphore traffic = new Semaphore(0);

    /** The kernel does not say what the requests that it dropped were. Those around them are the best guess. */
    private volatile String lastDestination = "broadcast";

    private AppPort(DatagramSocket socket, Consumer<String> warnings) {
        this.warnings = warnings;
        this.socket = socket;
    }

    public static Bridge open(InetSocketAddress address, Consumer<String> warnings) {
        if (address.isUnresolved() || !address.getAddress().isLoopbackAddress()) {
            throw new BadInput(
                    "--app: whoever reaches this port can send, so use a loopback address, such as 127.0.0.1");
        }
        try {
            DatagramSocket socket = new DatagramSocket(address);
            socket.setReceiveBufferSize(BUFFER_BYTES);
            socket.setSendBufferSize(BUFFER_BYTES);
            return new AppPort(socket, warnings);
        } catch (IOException e) {
            throw new BadInput(
                    "--app: cannot listen on " + Endpoint.format(address) + " (" + e.getMessage()
                            + "); choose another port",
                    e);
        }
    }

    @Override
    public void attach(LiveStation station) {
        Bridge.inBackground("app port", () -> serve(station));
        Bridge.inBackground("drops of the app port", () -> watchDrops(station));
    }

    @Override
    public void onReception(Reception reception) {
        if (reception.etherType() != Options.DEFAULT_ETHER_TYPE) {
            return;
        }
        List<InetSocketAddress> listeners = callers.open();
        if (!listeners.isEmpty()) {
            byte[] datagram = AppAnswer.reception(reception);
            listeners.forEach(caller -> send(caller, datagram));
        } else {
            warnings.accept("a message has come, and no program listens on port " + socket.getLocalPort()
                    + "; a listener sends {} there first");
        }
    }

    @Override
    public void onLinkChange(LinkState state) {
        byte[] datagram = AppAnswer.linkChange(state);
        callers.open().forEach(caller -> send(caller, datagram));
    }

    @Override
    public void close() {
        socket.close();
    }

    private void serve(LiveStation station) {
        byte[] buffer = new byte[MAX_DATAGRAM_BYTES];
        while (!socket.isClosed()) {
            DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
            try {
                socket.receive(packet);
            } catch (IOException e) {
                continue;
            }
            InetSocketAddress caller = (InetSocketAddress) packet.getSocketAddress();
            callers.add(caller);
            AppRequest request = new AppRequest();
            try {
                request.read(json, buffer, packet.getLength());
                var unused = carryOut(request, station).thenAccept(answer -> send(caller, answer));
            } catch (IllegalArgumentException e) {
                send(caller, new AppAnswer(request.id()).invalid(String.valueOf(e.getMessage())));
            }
        }
    }

    private CompletableFuture<byte[]> carryOut(AppRequest request, LiveStation station) {
        AppAnswer answer = new AppAnswer(request.id());
        AppRequest.require(
                Stream.of("to", "join", "leave", "at", "neighbours")
                                .filter(request::has)
                                .count()
                        <= 1,
                "give one of `to`, `join`, `leave`, `at` and `neighbours` in each request");
        if (request.has("to") || request.has("data") || request.has("base64")) {
            CompletableFuture<Result> result = station.send(request.text("to"), dataOf(request), optionsOf(request));
            lastDestination = request.text("to");
            return result.thenApply(answer::result);
        }
        if (request.flag("neighbours", false)) {
            return CompletableFuture.completedFuture(answer.neighbours(station.neighbours()));
        }
        byte[] status = answer.status(station.name(), station.address(), station.linkState());
        if (request.has("join") || request.has("leave")) {
            return (request.has("join") ? station.join(request.text("join")) : station.leave(request.text("leave")))
                    .thenApply(done -> done
                            ? status
                            : answer.invalid("it is no group, there is no room for another, or the station is off"));
        }
        if (request.has("at")) {
            List<String> at = request.texts("at");
            AppRequest.require(
                    (at.size() == 2 || at.size() == 3)
                            && at.stream().allMatch(text -> text.matches("-?\\d[\\d.eE+-]*")),
                    "give `at` as [x, y] or [x, y, z], in metres");
            double[] metres = at.stream().mapToDouble(Double::parseDouble).toArray();
            if (metres.length == 2) {
                station.moveTo(metres[0], metres[1]);
            } else {
                station.moveTo(metres[0], metres[1], metres[2]);
            }
        }
        return CompletableFuture.completedFuture(status);
    }

    private static byte[] dataOf(AppRequest request) {
        AppRequest.require(
                request.has("data") != request.has("base64"), "give either `data`, which is text, or `base64`");
        return request.has("data")
                ? request.text("data").getBytes(StandardCharsets.UTF_8)
                : Base64.getDecoder()
                        .decode(WHITE_SPACE.matcher(request.text("base64")).replaceAll(""));
    }

    private static Options optionsOf(AppRequest request) {
        Options options = request.flag("only", false)
                ? Options.DEFAULT.onlyFor(request.texts("expect"))
                : Options.DEFAULT.expecting(request.texts("expect"));
        if (request.has("lifetime")) {
            options = options.lifetime(Duration.ofNanos((long) Math.ceil(1e9 * request.number("lifetime"))));
        }
        if (request.has("quorum")) {
            options = options.quorum((int) request.number("quorum"));
        }
        if (request.has("category")) {
            options = options.category(AccessCategory.ofWord(request.text("category")));
        }
        return request.flag("reliable", true) ? options : options.plain();
    }

    private void watchDrops(LiveStation station) throws InterruptedException {
        InetSocketAddress own = new InetSocketAddress(socket.getLocalAddress(), socket.getLocalPort());
        long counted = 0;
        while (!socket.isClosed()) {
            traffic.acquire();
            traffic.drainPermits();
            long trafficNanos = System.nanoTime();
            Thread.sleep(WATCH_MILLIS);
            SocketDrops drops = SocketDrops.since(trafficNanos);
            int news = (int) Math.max(0, drops.at(own) - counted);
            station.countRefused(lastDestination, news);
            counted += news;
            if (callers.open().stream().anyMatch(caller -> drops.at(caller) > 0)) {
                warnings.accept("a program reads too slowly from port " + own.getPort()
                        + ", and the system has dropped datagrams for it; read sooner, or raise its SO_RCVBUF");
            }
        }
    }

    private void send(SocketAddress caller, byte[] datagram) {
        try {
            socket.send(new DatagramPacket(datagram, datagram.length, caller));
        } catch (IOException e) {
            // The caller has gone, or the port is closing.
        }
        traffic.release();
    }
}
