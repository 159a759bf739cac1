package org.rollcall.sim.audit;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.meter.AirLog;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.topology.Topology;

/**
 * Remembers which stations took in an injected frame, so that what it caused is not held against their MACs. A frame is
 * blamed only where it could have had that effect, and anything else stays the MAC's own fault.
 */
public final class Forgeries implements AirLog.Injections {
    /** How long a forged frame may sway a station that had no message under way. */
    private static final long MEMORY_NANOS = 1_000_000_000;

    /** Without the FCS. An ordinary CTS is as long. */
    private static final int ACK_BYTES = 10;

    private static final class Forgery {
        final Frame frame;
        final byte[] bytes;

        /** An ACK or a CTS vouches for one message only. */
        boolean isSpent;

        Forgery(Frame frame, byte[] bytes) {
            this.frame = frame;
            this.bytes = bytes;
        }
    }

    private final Topology topology;

    /** By station, and by the time at which it got them. */
    private final Map<Integer, NavigableMap<Long, Forgery>> received = new HashMap<>();

    private long frames;
    private long confirmed;
    private long presumed;
    private long deliveries;

    Forgeries(Topology topology) {
        this.topology = topology;
    }

    @Override
    public void onInjected() {
        frames++;
    }

    @Override
    public void onReceived(int station, byte[] bytes, long nanos) {
        Frame frame = new Frame(0).wrap(bytes, bytes.length);
        if (frame.isReadable()
                && (Address.isGroup(frame.receiver()) || frame.receiver() == topology.address(station))) {
            received.computeIfAbsent(station, unused -> new TreeMap<>()).put(nanos, new Forgery(frame, bytes));
        }
    }

    /** Null if nothing was injected. */
    public RunResult.@Nullable Forged result() {
        return frames == 0 ? null : new RunResult.Forged(frames, confirmed, presumed, deliveries);
    }

    /** Whether a message that nobody offered came in a forged frame, which an access point may have relayed. If so, it is counted here. */
    boolean takeDelivery(int station, byte[] bytes, int offset, int length, long nowNanos) {
        if (frames == 0) {
            return false;
        }
        String message = new String(bytes, offset, length, StandardCharsets.ISO_8859_1);
        boolean isForged = IntStream.range(0, topology.size())
                .filter(taker -> taker == station || topology.isAccessPoint(taker))
                .boxed()
                .flatMap(taker -> between(taker, nowNanos - MEMORY_NANOS, nowNanos))
                .anyMatch(forgery -> forgery.frame.carriesData()
                        && new String(forgery.bytes, StandardCharsets.ISO_8859_1).contains(message));
        deliveries += isForged ? 1 : 0;
        return isForged;
    }

    /**
     * Whether a forged frame accounts for the false claims of a message: its sender got one before the outcome, in the name of
     * a member or of nobody. Messages
     * must come in the order of their ends.
     */
    boolean misledSender(MessageHistory message) {
        Optional<Forgery> cause = between(message.origin.sender(), message.offeredNanos, message.endNanos)
                .filter(forgery -> !forgery.isSpent && speaksForAMember(forgery.frame, message))
                .reduce((earlier, later) -> later);
        cause.ifPresent(forgery -> forgery.isSpent = forgery.bytes.length == ACK_BYTES);
        return cause.isPresent();
    }

    private static boolean speaksForAMember(Frame frame, MessageHistory message) {
        return !frame.hasTransmitter()
                || IntStream.range(0, message.claims.size())
                        .mapToLong(message.claims::member)
                        .anyMatch(member -> member == frame.transmitter());
    }

    /** Whether a member got a frame in the sender's name, after which it may take the real message for a duplicate. */
    boolean misledMember(MessageHistory message, int member) {
        long sender = topology.address(message.origin.sender());
        return between(member, message.offeredNanos - MEMORY_NANOS, message.endNanos)
                .anyMatch(forgery -> forgery.frame.hasSequenceControl() && forgery.frame.transmitter() == sender);
    }

    void countClaim(Claim claim) {
        confirmed += claim == Claim.CONFIRMED ? 1 : 0;
        presumed += claim == Claim.PRESUMED ? 1 : 0;
    }

    private Stream<Forgery> between(int station, long fromNanos, long untilNanos) {
        NavigableMap<Long, Forgery> own = received.get(station);
        return own == null ? Stream.empty() : own.subMap(fromNanos, true, untilNanos, true).values().stream();
    }
}
