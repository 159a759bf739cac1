package org.rollcall.mac.air;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.Bench;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Protocol;

/**
 * Real stations on packet radios that share one link, in virtual time. The same seed gives the same run.
 *
 * <p>The link carries one frame at a time, in the order in which the radios took them, and nothing collides. Each other
 * station then gets the frame after the latency and a jitter of its own, unless it is lost or doubled. As a driver may, the
 * link rewrites Duration, Sequence Control, Retry and More Data at random.
 *
 * <p>Station 0 is in no group, and the others are in {@link Bench#GROUP}. Set the fields and each node's {@code config} first:
 * the stations start at the first call that needs them. One with no beacon interval is told its neighbours and their groups.
 */
public final class PacketAir {
    public static final long MILLISECOND = 1_000_000;
    public static final long SECOND = 1000 * MILLISECOND;

    /** No test needs so many, so a MAC that never comes to rest fails quickly. */
    private static final int MOST_EVENTS_AT_ONE_INSTANT = 100_000;

    /** A frame as a radio took it. {@code number} counts all frames, from 0. */
    public record Sent(int number, long atNanos, int from, Frame frame) {}

    /** Decides by script what becomes of a frame at one station. */
    public interface Script {
        /** The delay of each copy that arrives, so none for a loss; or null to leave it to chance. */
        long[] delaysNanos(Sent sent, int to);
    }

    private record Event(long atNanos, long order, Runnable action) {}

    public Phy phy = Phy.of(Standard.DOT11A);
    public int largestFrameBytes = 2400;

    /** How many frames a radio holds, the one that is leaving included. */
    public int queueFrames = 4;

    public long latencyNanos = MILLISECOND;
    public long jitterNanos;

    /** The chance that one station misses one frame. */
    public double loss;

    /** The chance that one station gets one frame twice. */
    public double doubling;

    public Script script = (sent, to) -> null;

    /** Every frame so far. */
    public final List<Sent> sent = new ArrayList<>();

    final SplittableRandom random;

    private final List<PacketNode> nodes = new ArrayList<>();
    private final PriorityQueue<Event> agenda =
            new PriorityQueue<>(Comparator.comparingLong(Event::atNanos).thenComparingLong(Event::order));
    private long nowNanos;
    private long freeNanos;
    private long events;
    private int eventsAtThisInstant;
    private boolean started;

    public PacketAir(Supplier<Protocol> protocol, int stations, long seed) {
        random = new SplittableRandom(seed);
        for (int index = 0; index < stations; index++) {
            nodes.add(new PacketNode(this, index, protocol));
        }
    }

    /** With the protocol's default parameters. */
    public PacketAir(ProtocolDescriptor descriptor, int stations, long seed) {
        this(
                () -> descriptor.create(descriptor.parameters().stream()
                        .mapToInt(Parameter::defaultValue)
                        .toArray()),
                stations,
                seed);
    }

    public PacketNode node(int index) {
        return nodes.get(index);
    }

    public List<PacketNode> nodes() {
        return List.copyOf(nodes);
    }

    public long nowNanos() {
        return nowNanos;
    }

    /** Plans an action. Those of one instant run in the order in which they were planned. */
    public void at(long atNanos, Runnable action) {
        agenda.add(new Event(Math.max(atNanos, nowNanos), events++, action));
    }

    public void runFor(long nanos) {
        runUntil(() -> false, nanos);
    }

    /** Runs until the condition holds, but for no longer than this, and returns whether it holds. */
    public boolean runUntil(BooleanSupplier condition, long mostNanos) {
        start();
        long endNanos = nowNanos + mostNanos;
        while (!condition.getAsBoolean()) {
            if (agenda.isEmpty() || agenda.peek().atNanos() > endNanos) {
                nowNanos = endNanos;
                return false;
            }
            Event event = agenda.remove();
            eventsAtThisInstant = event.atNanos() == nowNanos ? eventsAtThisInstant + 1 : 0;
            if (eventsAtThisInstant == MOST_EVENTS_AT_ONE_INSTANT) {
                throw new AssertionError("time stands still at " + nowNanos + " ns");
            }
            nowNanos = event.atNanos();
            event.action().run();
        }
        return true;
    }

    void start() {
        if (!started) {
            started = true;
            nodes.forEach(PacketNode::restart);
        }
    }

    /** Puts a frame on the link, and returns when it will have left. */
    long carry(int from, byte[] bytes, int sendingNanos) {
        assertThat(bytes.length).as("a frame's length").isLessThanOrEqualTo(largestFrameBytes);
        Sent taken = new Sent(sent.size(), nowNanos, from, new Frame(0).wrap(bytes, bytes.length));
        assertThat(taken.frame().hasSequenceControl())
                .as("a data or management frame")
                .isTrue();
        sent.add(taken);
        freeNanos = Math.max(freeNanos, nowNanos) + sendingNanos;
        byte[] rewritten = rewrite(bytes);
        for (PacketNode node : nodes) {
            if (node.index != from) {
                long[] scripted = script.delaysNanos(taken, node.index);
                for (long delayNanos : scripted != null ? scripted : drawDelays()) {
                    at(freeNanos + delayNanos, () -> node.receive(rewritten));
                }
            }
        }
        return freeNanos;
    }

    private long[] drawDelays() {
        int copies = random.nextDouble() < loss ? 0 : random.nextDouble() < doubling ? 2 : 1;
        return random.longs(copies, latencyNanos, latencyNanos + jitterNanos + 1)
                .toArray();
    }

    private byte[] rewrite(byte[] bytes) {
        Frame frame = new Frame(0).wrap(bytes.clone(), bytes.length);
        frame.setDuration(random.nextInt(1000));
        frame.setSequence(random.nextInt(Frame.SEQUENCE_NUMBERS), 0);
        frame.setFlag(Frame.RETRY, random.nextBoolean());
        frame.setFlag(Frame.MORE_DATA, random.nextBoolean());
        return frame.bytes();
    }
}
