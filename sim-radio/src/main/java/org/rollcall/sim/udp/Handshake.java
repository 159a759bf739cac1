package org.rollcall.sim.udp;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;

/** A station's call to its medium, until that answers: it tries each address of the name, and says what is in the way. */
final class Handshake {
    /** Each address has this long, in which the call is repeated several times. */
    private static final long TURN_NANOS = 4 * ReliableStream.KEEPALIVE_NANOS;

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Endpoint link;
    private final LongSupplier nanoTime;
    private final List<InetSocketAddress> addresses;
    private final Set<String> said = new HashSet<>();
    private final long startNanos;

    private int turn;
    private long turnNanos;
    private @Nullable String faultOfTurn;
    private int refusedTurns;

    /** When the last turn ended in which the system took the datagrams. */
    private long sentNanos;

    Handshake(Endpoint link, LongSupplier nanoTime) {
        this.link = link;
        this.nanoTime = nanoTime;
        InetAddress first = link.address().getAddress();
        boolean hasIpv6 = UdpSocket.hasIpv6();
        addresses = Stream.concat(Stream.of(first), addressesOf(link.address().getHostString()))
                .distinct()
                .filter(address -> hasIpv6 || address instanceof Inet4Address)
                .filter(address -> link.key() != null || address.isLoopbackAddress())
                .map(address -> new InetSocketAddress(address, link.address().getPort()))
                .toList();
        if (addresses.isEmpty()) {
            throw new RunFailure(cannotCall(UdpSocket.NO_IPV6));
        }
        startNanos = nanoTime.getAsLong();
        turnNanos = startNanos;
        sentNanos = startNanos;
    }

    /** Where to listen for the answer. */
    InetSocketAddress localAddress() {
        InetAddress first = addresses.get(0).getAddress();
        if (addresses.size() == 1 && first.isLoopbackAddress()) {
            return new InetSocketAddress(first, 0);
        }
        boolean isIpv4 = addresses.stream().allMatch(address -> address.getAddress() instanceof Inet4Address);
        return new InetSocketAddress(isIpv4 ? "0.0.0.0" : "::", 0);
    }

    InetSocketAddress address() {
        return addresses.get(turn);
    }

    boolean isOfTheMedium(InetSocketAddress from) {
        return addresses.contains(from);
    }

    /** The answer may be to the address whose turn has just ended. */
    void onAnswered(InetSocketAddress from) {
        turn = isOfTheMedium(from) ? addresses.indexOf(from) : turn;
    }

    /**
     * Takes the reason why the system has refused a datagram, if it has.
     *
     * @throws RunFailure once it has refused those to every address for the link's timeout
     */
    void onUnanswered(@Nullable String fault, Consumer<String> trouble) {
        long now = nanoTime.getAsLong();
        faultOfTurn = fault != null ? fault : faultOfTurn;
        if (now - turnNanos < TURN_NANOS) {
            return;
        }
        String news = null;
        if (faultOfTurn == null) {
            refusedTurns = 0;
            sentNanos = now;
            news = now - startNanos < PATIENCE_NANOS ? null : silence();
        } else if (++refusedTurns >= addresses.size()) {
            news = cannotCall(faultOfTurn + "; check this host's routes and firewall");
            if (now - sentNanos > link.timeout().toNanos()) {
                throw new RunFailure(news);
            }
        }
        if (news != null && said.add(news)) {
            trouble.accept(news);
        }
        turn = (turn + 1) % addresses.size();
        turnNanos = now;
        faultOfTurn = null;
    }

    private String cannotCall(String cause) {
        return "cannot call the medium at " + Endpoint.format(link.address()) + ": " + cause;
    }

    private String silence() {
        return "no answer yet from " + Endpoint.format(link.address())
                + "; check that the medium runs, that it says it listens there, and that no firewall drops UDP";
    }

    private static Stream<InetAddress> addressesOf(String host) {
        try {
            return Stream.of(InetAddress.getAllByName(host));
        } catch (UnknownHostException e) {
            return Stream.empty();
        }
    }
}
