package org.rollcall.sim.udp;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.host.key.Seal;
import org.rollcall.host.key.SharedKey;
import org.rollcall.host.program.Program;
import org.rollcall.host.program.StationLoop;
import org.rollcall.sim.wire.Board;
import org.rollcall.sim.wire.BoardRelay;
import org.rollcall.sim.wire.ByteStream;
import org.rollcall.sim.wire.StationEnd;
import org.rollcall.sim.wire.StationEndpoint;

/** The stations' end of the testbed: one process's stations, each with its own stream on a shared socket. */
public final class UdpStations implements StationLoop {
    private static final long FAREWELL_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    private record Line(ReliableStream stream, @Nullable Seal seal, StationEndpoint station) {}

    private final UdpSocket socket;
    private final Endpoint link;
    private final Catalog catalog;

    /** By stream id, until the medium ends each. */
    private final Map<Integer, Line> lines = new HashMap<>();

    private final List<ReliableStream> streams = new ArrayList<>();

    /** Not from the run's seed: a station that is started again must not continue its old stream. */
    private int streamId = new SplittableRandom().nextInt();

    private final Handshake call;
    private Consumer<String> trouble = cause -> {};
    private boolean answered;
    private volatile boolean leaving;

    /** Use it on the thread that made it; only {@link #wake} and {@link #leave} are for others. */
    public UdpStations(Endpoint link, Catalog catalog) {
        this.link = link;
        this.catalog = catalog;
        call = new Handshake(link, System::nanoTime);
        socket = new UdpSocket(call.localAddress());
    }

    /** Sets who is told what may be keeping the medium from answering the first call. */
    public void onTrouble(Consumer<String> listener) {
        trouble = listener;
    }

    public void add(String name, @Nullable Program program) {
        add(stream -> new StationEnd(name, stream, catalog, program));
    }

    public void addBoard(String name, Board board) {
        add(stream -> new BoardRelay(name, stream, board, this::wake));
    }

    private void add(Function<ByteStream, StationEndpoint> station) {
        Seal seal = link.key() == null ? null : new Seal(link.key(), false);
        ReliableStream stream = socket.streamTo(call::address, ++streamId, seal);
        streams.add(stream);
        if (streams.size() > 1) {
            socket.offerBundles();
        }
        lines.put(streamId, new Line(stream, seal, station.apply(stream)));
    }

    /**
     * Calls the medium until it answers, and runs the stations until it says that it has finished, or they leave.
     *
     * @throws RunFailure if the medium cannot be called, refuses a station, fails, or is lost
     */
    @Override
    public void serve() {
        Ticker pulse = new Ticker();
        while (!lines.isEmpty() && !leaving) {
            boolean settled = true;
            for (Line line : lines.values()) {
                line.station().speakUp();
                settled &= line.stream().isSettled();
            }
            socket.poll(settled ? ReliableStream.KEEPALIVE_NANOS : ReliableStream.TICK_NANOS, this::onDatagram);
            if (!answered) {
                call.onUnanswered(socket.takeFault(), trouble);
            }
            if (pulse.tick(streams)
                    && answered
                    && streams.stream()
                            .anyMatch(stream ->
                                    stream.silenceNanos() > link.timeout().toNanos())) {
                lines.clear();
                throw new RunFailure("the medium is lost: " + link.silence());
            }
        }
    }

    /** A program has something for its station. */
    @Override
    public void wake() {
        socket.wake();
    }

    /** Makes {@link #serve} return. */
    @Override
    public void leave() {
        leaving = true;
        wake();
    }

    /** Says farewell for the stations that are left, so that the medium need not wait to miss them. */
    @Override
    public void close() {
        lines.values().forEach(line -> line.station().leave(leaving ? "it was stopped" : "its process is ending"));
        long deadline = System.nanoTime() + FAREWELL_NANOS;
        while (answered
                && !lines.values().stream().allMatch(line -> line.stream().isAcknowledged())
                && deadline - System.nanoTime() > 0) {
            socket.poll(ReliableStream.TICK_NANOS, (datagram, from) -> take(datagram, from));
            streams.forEach(ReliableStream::tick);
        }
        socket.close();
    }

    private void onDatagram(ByteBuf datagram, InetSocketAddress from) {
        if (!answered
                && (link.key() != null || call.isOfTheMedium(from))
                && Datagram.isOurs(datagram)
                && lines.containsKey(Datagram.streamId(datagram))) {
            checkRefusal(datagram);
        }
        Line line = take(datagram, from);
        if (line == null) {
            return;
        }
        if (!answered) {
            answered = true;
            call.onAnswered(from);
            streams.forEach(ReliableStream::excuseSilence);
        }
        line.station().serve();
        String ending = line.station().ending();
        if (ending != null) {
            line.stream().acknowledge();
            lines.remove(Datagram.streamId(datagram));
            streams.remove(line.stream());
            if (!ending.isEmpty()) {
                throw new RunFailure(ending);
            }
        }
    }

    /** Gives a datagram to its stream, if it is the medium's. With a key it may come from any of the medium's addresses. */
    private @Nullable Line take(ByteBuf datagram, InetSocketAddress from) {
        Line line = Datagram.isOurs(datagram) && Datagram.version(datagram) == Datagram.VERSION
                ? lines.get(Datagram.streamId(datagram))
                : null;
        if (line == null) {
            return null;
        }
        SharedKey key = link.key();
        boolean genuine = (key == null || line.seal() == null)
                ? call.isOfTheMedium(from)
                : Datagram.isSealedWith(key, datagram) && Datagram.unseal(datagram, line.seal()) == Seal.Verdict.FRESH;
        if (genuine) {
            line.stream().receive(datagram);
        }
        return genuine ? line : null;
    }

    /** These cannot be sealed, so they count only until the medium has answered. */
    private void checkRefusal(ByteBuf datagram) {
        if (Datagram.version(datagram) != Datagram.VERSION) {
            throw new RunFailure("the medium speaks version " + Datagram.version(datagram)
                    + " of the wire protocol and this station version " + Datagram.VERSION + "; use the same at both");
        }
        if (Datagram.has(datagram, Datagram.KEY_REFUSED)) {
            throw new RunFailure(
                    "refused by the medium: " + (link.key() == null ? "it needs a key" : "it has another key, or none")
                            + "; give both ends the same --key-file");
        }
    }
}
