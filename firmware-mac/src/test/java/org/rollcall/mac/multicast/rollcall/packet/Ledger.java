package org.rollcall.mac.multicast.rollcall.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.air.PacketNode;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.SendOptions;

/** Sends messages with bytes of their own on a {@link PacketAir}, and checks what every run must keep to. */
final class Ledger {
    private record Entry(PacketNode sender, int id, long destination, List<Byte> bytes) {}

    private final PacketAir air;
    private final Random random = new Random(1);
    private final List<Entry> entries = new ArrayList<>();

    Ledger(PacketAir air) {
        this.air = air;
    }

    /** Messages shorter than two bytes must differ in their length. */
    void send(int from, long to, int length, Consumer<SendOptions> settings) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        if (length >= 2) {
            ByteBuffer.wrap(bytes).putShort((short) entries.size());
        }
        PacketNode sender = air.node(from);
        entries.add(new Entry(
                sender,
                sender.send(to, bytes, settings),
                to,
                IntStream.range(0, length).mapToObj(index -> bytes[index]).toList()));
    }

    void send(int from, long to, int length) {
        send(from, to, length, options -> {});
    }

    /** Runs until all is quiet, and checks that nothing was made up, doubled or falsely confirmed. Returns all claims. */
    List<Claim> settle() {
        air.runFor(600 * SECOND);
        int frames = air.sent.size();
        air.runFor(600 * SECOND);
        assertThat(air.sent.size()).as("frames, long after the last message").isEqualTo(frames);
        Map<Long, List<Entry>> had = new HashMap<>();
        for (PacketNode node : air.nodes()) {
            had.put(node.address(), node.delivered.stream().map(this::entryOf).toList());
            assertThat(numbersAt(node.index)).doesNotHaveDuplicates();
        }
        List<Claim> claims = new ArrayList<>();
        for (Entry entry : entries) {
            entry.sender.reports.stream()
                    .filter(report -> report.id() == entry.id)
                    .forEach(report -> {
                        claims.addAll(report.claims());
                        assertThat(IntStream.range(0, report.members().size())
                                        .filter(index -> report.claims().get(index) == Claim.CONFIRMED)
                                        .allMatch(index -> had.get(
                                                        report.members().get(index))
                                                .contains(entry)))
                                .as("every member that is confirmed has message %d", entry.id)
                                .isTrue();
                    });
        }
        return claims;
    }

    /** The messages that a station was given, by their numbers in the order of sending. */
    List<Integer> numbersAt(int station) {
        return air.node(station).delivered.stream()
                .map(delivered -> entries.indexOf(entryOf(delivered)))
                .toList();
    }

    private Entry entryOf(PacketNode.Delivered delivered) {
        return entries.stream()
                .filter(entry -> entry.sender.address() == delivered.source()
                        && entry.destination == delivered.destination()
                        && entry.bytes.equals(delivered.bytes()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("a message was handed up that nobody sent"));
    }
}
