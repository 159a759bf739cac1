package org.rollcall.sim.udp;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.rollcall.sim.engine.RunFailure;
import org.rollcall.sim.node.Catalog;
import org.rollcall.sim.wire.StationEnd;

/** The stations' end of the testbed: one process's stations, each with its own stream on a shared socket. */
public final class UdpStations {
    private final UdpSocket socket;
    private final InetSocketAddress medium;
    private final Duration timeout;

    // By stream id, until the medium ends each.
    private final Map<Integer, ReliableStream> streams = new HashMap<>();
    private final Map<Integer, StationEnd> stations = new HashMap<>();

    private boolean answered;

    private UdpStations(UdpSocket socket, InetSocketAddress medium, Duration timeout) {
        this.socket = socket;
        this.medium = medium;
        this.timeout = timeout;
    }

    /**
     * Calls a medium on this host until it answers, and runs the stations until it says that it has finished.
     *
     * @param timeout how long a medium that has answered may be silent before it counts as lost
     * @throws RunFailure if the medium refuses a station, fails, or is lost
     */
    public static void serve(InetSocketAddress medium, List<String> names, Catalog catalog, Duration timeout) {
        try (UdpSocket socket = new UdpSocket(new InetSocketAddress(medium.getAddress(), 0))) {
            UdpStations host = new UdpStations(socket, medium, timeout);
            // Not from the run's seed: a station that is started again must not continue its old stream.
            int streamId = new SplittableRandom().nextInt();
            for (String name : names) {
                ReliableStream stream =
                        new ReliableStream(++streamId, bytes -> socket.send(bytes, medium), System::nanoTime);
                host.streams.put(streamId, stream);
                host.stations.put(streamId, new StationEnd(name, stream, catalog));
            }
            host.run();
        }
    }

    private void run() {
        Pulse pulse = new Pulse();
        while (!stations.isEmpty()) {
            boolean settled = streams.values().stream().allMatch(ReliableStream::isSettled);
            socket.poll(settled ? ReliableStream.KEEPALIVE_NANOS : ReliableStream.TICK_NANOS, this::onDatagram);
            if (pulse.tick(streams.values())
                    && answered
                    && streams.values().stream().anyMatch(stream -> stream.silenceNanos() > timeout.toNanos())) {
                throw new RunFailure(
                        "the medium is lost: nothing was heard from it for " + timeout.toMillis() / 1000.0 + " s");
            }
        }
    }

    private void onDatagram(ByteBuf datagram, InetSocketAddress from) {
        int streamId = Datagram.streamId(datagram);
        ReliableStream stream = streams.get(streamId);
        StationEnd station = stations.get(streamId);
        if (stream == null || station == null || !from.equals(medium)) {
            return;
        }
        if (Datagram.version(datagram) != Datagram.VERSION) {
            throw new RunFailure("the medium speaks version " + Datagram.version(datagram)
                    + " of the wire protocol and this station version " + Datagram.VERSION + "; use the same at both");
        }
        if (!answered) {
            answered = true;
            streams.values().forEach(ReliableStream::excuseSilence);
        }
        stream.receive(datagram);
        station.serve();
        String ending = station.ending();
        if (ending != null) {
            stream.acknowledge();
            streams.remove(streamId);
            stations.remove(streamId);
            if (!ending.isEmpty()) {
                stations.values().forEach(other -> other.giveUp("its process is ending: " + ending));
                throw new RunFailure(ending);
            }
        }
    }
}
