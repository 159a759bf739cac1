package org.rollcall.sim.udp;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.rollcall.sim.engine.RunFailure;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.node.Fleet;
import org.rollcall.sim.node.HostListener;
import org.rollcall.sim.wire.Records;
import org.rollcall.sim.wire.RemoteStation;

/** The medium's end of the testbed: it admits the scenario's stations by name, and lends them to each run. */
public final class UdpFleet implements Fleet, AutoCloseable {
    /** In a list of one name, this admits the first station that calls, whatever it is called. */
    public static final String ANY_NAME = "under test";

    private static final long FAREWELL_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Streams that are not a station's, and that it keeps at once. Past that, newcomers are ignored. */
    private static final int MAX_STRANGERS = 1024;

    private record Peer(InetSocketAddress address, int streamId) {}

    private final UdpSocket socket;
    private final Set<String> names;
    private final Duration timeout;
    private final Consumer<String> warnings;
    private final Pulse pulse = new Pulse();
    private final Map<Peer, ReliableStream> streams = new HashMap<>();
    private final Set<ReliableStream> unnamed = new HashSet<>();
    private final Map<String, ReliableStream> admitted = new LinkedHashMap<>();
    private final Map<String, RemoteStation> remotes = new LinkedHashMap<>();

    private boolean begun;
    private Runnable watchdog = () -> {};
    private String ending = "the medium was stopped";

    /**
     * Starts listening.
     *
     * @param timeout how long a station may be silent before it counts as lost
     */
    public UdpFleet(InetSocketAddress listen, List<String> names, Duration timeout, Consumer<String> warnings) {
        this.names = new LinkedHashSet<>(names);
        this.timeout = timeout;
        this.warnings = warnings;
        socket = new UdpSocket(listen);
    }

    public InetSocketAddress localAddress() {
        return socket.localAddress();
    }

    /** Sets a check that runs many times a second, and ends the run by throwing. */
    public void setWatchdog(Runnable watchdog) {
        this.watchdog = watchdog;
    }

    /** Blocks until every station has called, and reports whom it waits for whenever that changes. */
    public void awaitStations(Consumer<List<String>> missing) {
        int reported = -1;
        while (admitted.size() < names.size()) {
            if (reported != admitted.size()) {
                reported = admitted.size();
                missing.accept(names.stream()
                        .filter(name -> !admitted.containsKey(name))
                        .toList());
            }
            poll();
        }
        begun = true;
    }

    @Override
    public Connection connect(String name, SimRadio radio, HostListener listener) {
        RemoteStation remote = new RemoteStation(name, requireNonNull(admitted.get(name)), this::poll, radio, listener);
        remotes.put(name, remote);
        return remote.connection();
    }

    /** For each station, in the last run. */
    public Map<String, Long> roundTrips() {
        Map<String, Long> counts = new LinkedHashMap<>();
        remotes.forEach((name, remote) -> counts.put(name, remote.roundTrips()));
        return counts;
    }

    /** Sets what the stations are told on closing: nothing if all went well, or else what went wrong. */
    public void setEnding(String failure) {
        ending = failure;
    }

    /** Tells the stations that it is over, and gives them a moment to hear it. */
    @Override
    public void close() {
        admitted.values().forEach(stream -> end(stream, ending));
        long deadline = System.nanoTime() + FAREWELL_NANOS;
        while (!admitted.values().stream().allMatch(ReliableStream::isAcknowledged)
                && deadline - System.nanoTime() > 0) {
            socket.poll(ReliableStream.TICK_NANOS, this::onDatagram);
            pulse.tick(streams.values());
        }
        socket.close();
    }

    private void poll() {
        socket.poll(ReliableStream.TICK_NANOS, this::onDatagram);
        if (!begun) {
            // Until the run begins a station has nothing to say but farewell, and its name is then free again.
            admitted.values()
                    .removeIf(stream -> isLost(stream) || stream.incoming().isReadable());
        }
        if (!pulse.tick(streams.values())) {
            return;
        }
        watchdog.run();
        admitted.forEach((name, stream) -> {
            if (isLost(stream)) {
                throw new RunFailure("station " + name + " is lost: nothing was heard from it for "
                        + timeout.toMillis() / 1000.0 + " s");
            }
        });
        if (streams.size() > admitted.size()) {
            streams.values().removeIf(this::isLost);
            unnamed.removeIf(this::isLost);
        }
    }

    private boolean isLost(ReliableStream stream) {
        return stream.silenceNanos() > timeout.toNanos();
    }

    private void onDatagram(ByteBuf datagram, InetSocketAddress from) {
        int streamId = Datagram.streamId(datagram);
        if (Datagram.version(datagram) != Datagram.VERSION) {
            socket.send(Datagram.writeHeader(Unpooled.buffer(), streamId, 0, 0), from);
            return;
        }
        Peer peer = new Peer(from, streamId);
        ReliableStream stream = streams.get(peer);
        if (stream == null) {
            boolean opens = Datagram.offset(datagram) == 0 && Datagram.acknowledged(datagram) == 0;
            if (!opens || streams.size() >= names.size() + MAX_STRANGERS) {
                return;
            }
            stream = new ReliableStream(streamId, bytes -> socket.send(bytes, from), System::nanoTime);
            streams.put(peer, stream);
            unnamed.add(stream);
        }
        stream.receive(datagram);
        if (!unnamed.isEmpty() && unnamed.contains(stream)) {
            admit(stream);
        }
    }

    private void admit(ReliableStream stream) {
        String name;
        try {
            name = Records.readHello(stream.incoming());
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            refuse(stream, "it did not begin with a HELLO record");
            return;
        }
        if (name == null) {
            return;
        }
        if (names.equals(Set.of(ANY_NAME))) {
            name = ANY_NAME;
        }
        if (!names.contains(name)) {
            refuse(stream, "the scenario has no station '" + name + "'");
        } else if (admitted.putIfAbsent(name, stream) != null) {
            refuse(stream, "a station '" + name + "' is connected already");
        }
        unnamed.remove(stream);
    }

    private void refuse(ReliableStream stream, String reason) {
        unnamed.remove(stream);
        warnings.accept("refused a station: " + reason);
        end(stream, "refused by the medium: " + reason);
    }

    private static void end(ReliableStream stream, String failure) {
        Records.writeEnd(stream.outgoing(), failure);
        stream.flush();
    }
}
