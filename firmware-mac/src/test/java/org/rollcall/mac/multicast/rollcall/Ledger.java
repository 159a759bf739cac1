package org.rollcall.mac.multicast.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.air.PacketNode;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.SendOptions;

/** Sends messages with bytes of their own on a {@link PacketAir}, and checks what every run must keep to. */
public final class Ledger {
    private record Entry(PacketNode sender, int id) {}

    private record Content(long source, long destination, List<Byte> bytes) {}

    private final PacketAir air;
    private final Random random = new Random(1);
    private final Map<Content, Integer> numbers = new HashMap<>();
    private final Map<Entry, Integer> numbersById = new HashMap<>();

    public Ledger(PacketAir air) {
        this.air = air;
    }

    /** Messages shorter than two bytes must differ in their length. */
    public void send(int from, long to, int length, Consumer<SendOptions> settings) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        if (length >= 2) {
            ByteBuffer.wrap(bytes).putShort((short) numbers.size());
        }
        PacketNode sender = air.node(from);
        List<Byte> boxed =
                IntStream.range(0, length).mapToObj(index -> bytes[index]).toList();
        numbers.put(new Content(sender.address(), to, boxed), numbers.size());
        int number = numbers.size() - 1;
        numbersById.put(new Entry(sender, sender.send(to, bytes, settings)), number);
    }

    public void send(int from, long to, int length) {
        send(from, to, length, options -> {});
    }

    /** Runs until all is quiet, and checks that nothing was made up, doubled or falsely confirmed. Returns all claims. */
    public List<Claim> settle() {
        air.runFor(600 * SECOND);
        int frames = air.sent.size();
        air.runFor(600 * SECOND);
        assertThat(air.sent.size()).as("frames, long after the last message").isEqualTo(frames);
        Map<Long, Set<Integer>> had = new HashMap<>();
        for (PacketNode node : air.nodes()) {
            had.put(node.address(), new HashSet<>(numbersAt(node.index)));
            assertThat(numbersAt(node.index)).as("what was handed up").hasSameSizeAs(had.get(node.address()));
        }
        List<Claim> claims = new ArrayList<>();
        for (PacketNode node : air.nodes()) {
            for (PacketNode.Report report : node.reports.stream()
                    .sorted(Comparator.comparing(PacketNode.Report::id))
                    .toList()) {
                int number = numbersById.get(new Entry(node, report.id()));
                claims.addAll(report.claims());
                assertThat(IntStream.range(0, report.members().size())
                                .filter(index -> report.claims().get(index) == Claim.CONFIRMED)
                                .allMatch(index ->
                                        had.get(report.members().get(index)).contains(number)))
                        .as("every member that is confirmed has message %d", number)
                        .isTrue();
            }
        }
        return claims;
    }

    /** The messages that a station was given, by their numbers in the order of sending. */
    public List<Integer> numbersAt(int station) {
        return air.node(station).delivered.stream()
                .map(delivered -> Objects.requireNonNull(
                        numbers.get(new Content(delivered.source(), delivered.destination(), delivered.bytes())),
                        "a message was handed up that nobody sent"))
                .toList();
    }
}
