package org.rollcall.tools.bridge;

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
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Options;
import org.rollcall.sim.api.Reception;
import org.rollcall.sim.udp.Link;
import org.rollcall.tools.scenario.BadInput;

/** A UDP port that takes a JSON object in each datagram, answers each, and passes on what the station receives. */
public final class AppPort implements Bridge {
    private static final int MAX_DATAGRAM_BYTES = 65_535;
    private static final int BUFFER_BYTES = 4 << 20;

    private final DatagramSocket socket;
    private final Callers callers = new Callers();
    private final Consumer<String> warnings;
    private boolean hasWarned;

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
                    "--app: cannot listen on " + Link.format(address) + " (" + e.getMessage()
                            + "); choose another port",
                    e);
        }
    }

    @Override
    public void attach(LiveStation station) {
        Bridge.inBackground("app port", () -> serve(station));
    }

    @Override
    public void onReception(Reception reception) {
        if (reception.etherType() != Options.DEFAULT_ETHER_TYPE) {
            return;
        }
        byte[] datagram = AppAnswer.reception(reception);
        List<SocketAddress> listeners = callers.open();
        listeners.forEach(caller -> send(caller, datagram));
        if (listeners.isEmpty() && !hasWarned) {
            hasWarned = true;
            warnings.accept("a message has come, and no program listens on port " + socket.getLocalPort()
                    + "; a listener sends {} there first");
        }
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
            SocketAddress caller = packet.getSocketAddress();
            callers.add(caller);
            AppRequest request = new AppRequest();
            try {
                request.read(buffer, packet.getLength());
                var unused = carryOut(request, station).thenAccept(answer -> send(caller, answer));
            } catch (IllegalArgumentException e) {
                send(caller, new AppAnswer(request.id()).invalid(String.valueOf(e.getMessage())));
            }
        }
    }

    private static CompletableFuture<byte[]> carryOut(AppRequest request, LiveStation station) {
        AppAnswer answer = new AppAnswer(request.id());
        AppRequest.require(
                Stream.of("to", "join", "leave", "at").filter(request::has).count() <= 1,
                "give one of `to`, `join`, `leave` and `at` in each request");
        if (request.has("to") || request.has("data") || request.has("base64")) {
            return station.send(request.text("to"), dataOf(request), optionsOf(request))
                    .thenApply(answer::result);
        }
        byte[] status = answer.status(station.name(), station.address());
        if (request.has("join") || request.has("leave")) {
            return (request.has("join") ? station.join(request.text("join")) : station.leave(request.text("leave")))
                    .thenApply(done -> done
                            ? status
                            : answer.invalid("it is no group, there is no room for another, or the station is off"));
        }
        if (request.has("at")) {
            List<String> at = request.texts("at");
            AppRequest.require(
                    at.size() == 2 && at.stream().allMatch(text -> text.matches("-?\\d[\\d.eE+-]*")),
                    "give `at` as [x, y], in metres");
            station.moveTo(Double.parseDouble(at.get(0)), Double.parseDouble(at.get(1)));
        }
        return CompletableFuture.completedFuture(status);
    }

    private static byte[] dataOf(AppRequest request) {
        AppRequest.require(
                request.has("data") != request.has("base64"), "give either `data`, which is text, or `base64`");
        return request.has("data")
                ? request.text("data").getBytes(StandardCharsets.UTF_8)
                : Base64.getDecoder().decode(request.text("base64").replaceAll("\\s", ""));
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
        return request.flag("reliable", true) ? options : options.plain();
    }

    private void send(SocketAddress caller, byte[] datagram) {
        try {
            socket.send(new DatagramPacket(datagram, datagram.length, caller));
        } catch (IOException e) {
            // The caller has gone, or the port is closing.
        }
    }
}
