package org.rollcall.sim.udp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.key.Seal;
import org.rollcall.host.key.SharedKey;

/** The medium's socket: it sorts datagrams into streams, and drops and counts those that belong to none. */
final class Demultiplexer implements AutoCloseable {
    /** Callers that are not admitted and that it keeps at once. Past that, newcomers are ignored. */
    private static final int MAX_STRANGERS = 1024;

    private static final long STRANGER_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** So that a flood cannot fill the terminal. */
    private static final int MOST_WARNINGS = 32;

    private record Peer(InetSocketAddress address, int streamId) {}

    /** One stream, and what is known of its far end. */
    static final class Caller {
        final InetSocketAddress address;
        final ReliableStream stream;
        final @Nullable Seal seal;

        /** Whether it is sent anything but challenges. */
        boolean proven;

        /** Whether its stream is kept however long it is silent. */
        boolean admitted;

        /** Whether its HELLO has been read. */
        boolean named;

        Caller(InetSocketAddress address, ReliableStream stream, @Nullable Seal seal) {
            this.address = address;
            this.stream = stream;
            this.seal = seal;
        }
    }

    private final UdpSocket socket;
    private final @Nullable SharedKey key;
    private final int capacity;
    private final Consumer<Caller> onInput;
    private final Consumer<String> warnings;
    private final Ticker pulse = new Ticker();
    private final Map<Peer, Caller> callers = new HashMap<>();
    private final List<ReliableStream> provenStreams = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();
    private long stray;
    private long unauthentic;
    private long replayed;

    Demultiplexer(Endpoint link, int stations, Consumer<Caller> onInput, Consumer<String> warnings) {
        key = link.key();
        capacity = stations + MAX_STRANGERS;
        this.onInput = onInput;
        this.warnings = warnings;
        socket = new UdpSocket(link.address());
    }

    InetSocketAddress localAddress() {
        return socket.localAddress();
    }

    /** Takes in what arrives within this time, and returns whether the streams were due a tick. */
    boolean poll(long timeoutNanos) {
        socket.poll(timeoutNanos, this::onDatagram);
        if (!pulse.tick(provenStreams)) {
            return false;
        }
        callers.values().removeIf(caller -> {
            boolean gone = !caller.admitted && caller.stream.silenceNanos() > STRANGER_NANOS;
            if (gone) {
                provenStreams.remove(caller.stream);
            }
            return gone;
        });
        return true;
    }

    /** Ends the wait in {@link #poll}, from any thread. */
    void wake() {
        socket.wake();
    }

    UdpFleet.Dropped dropped() {
        return new UdpFleet.Dropped(stray, unauthentic, replayed);
    }

    void warnOnce(String warning) {
        if (warned.size() < MOST_WARNINGS && warned.add(warning)) {
            warnings.accept(warning);
        }
    }

    @Override
    public void close() {
        socket.close();
    }

    private void onDatagram(ByteBuf datagram, InetSocketAddress from) {
        if (!Datagram.isOurs(datagram) || Datagram.has(datagram, Datagram.KEY_REFUSED)) {
            stray++;
        } else if (Datagram.version(datagram) != Datagram.VERSION) {
            stray++;
            refuse(
                    datagram,
                    from,
                    0,
                    "it speaks version " + Datagram.version(datagram)
                            + " of the wire protocol, and this medium version " + Datagram.VERSION);
        } else if (key == null ? Datagram.has(datagram, Datagram.SEALED) : !Datagram.isSealedWith(key, datagram)) {
            unauthentic++;
            String fault = key == null
                    ? "it has a key, and this medium none"
                    : Datagram.has(datagram, Datagram.SEALED) ? "it has another key" : "it has no key";
            refuse(datagram, from, Datagram.KEY_REFUSED, fault + "; give both ends the same --key-file");
        } else {
            route(datagram, new Peer(from, Datagram.streamId(datagram)));
        }
    }

    /** The answer is no longer than the call. Only a call gets one, so that two media cannot keep each other talking. */
    private void refuse(ByteBuf datagram, InetSocketAddress from, int flags, String reason) {
        if (Datagram.opens(datagram) && datagram.readableBytes() > Datagram.HEADER_BYTES) {
            socket.send(Datagram.writeHeader(Unpooled.buffer(), flags, Datagram.streamId(datagram), 0, 0), from);
            warnOnce("refused a station at " + Endpoint.hostOf(from) + ": " + reason);
        }
    }

    private void route(ByteBuf datagram, Peer peer) {
        Caller caller = callers.get(peer);
        if (caller == null) {
            if (!Datagram.opens(datagram) || callers.size() >= capacity) {
                stray++;
                return;
            }
            Seal seal = key == null ? null : new Seal(key, true);
            caller = new Caller(peer.address(), socket.streamTo(peer::address, peer.streamId(), seal), seal);
            callers.put(peer, caller);
        }
        Seal.Verdict verdict = caller.seal == null ? Seal.Verdict.FRESH : Datagram.unseal(datagram, caller.seal);
        if (verdict == Seal.Verdict.UNPROVEN) {
            caller.stream.urge();
        } else if (verdict == Seal.Verdict.REPLAYED) {
            replayed++;
        } else {
            if (!caller.proven) {
                caller.proven = true;
                provenStreams.add(caller.stream);
            }
            caller.stream.receive(datagram);
            if (caller.named && !caller.admitted) {
                // Nobody reads what a refused or lost station goes on saying.
                caller.stream.incoming().clear();
            }
            onInput.accept(caller);
        }
    }
}
