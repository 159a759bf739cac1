package org.rollcall.mac.multicast.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.GROUP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;

/** The manual's vectors are frames that stations really send, when a lone member misses a lone message. */
class PublishedVectorsTest {
    @Test
    void onATimedRadio() throws IOException {
        Air air = new Air(new RollcallDescriptor(), 1).damage("b DATA 1");
        air.node('a').send(0, GROUP, 4);
        air.run();
        assertSent(air.sent, 20, "slot-call", "slot-answer", "timed-repair");
    }

    @Test
    void onAPacketRadio() throws IOException {
        PacketAir air = new PacketAir(new RollcallDescriptor(), 2, 1);
        air.script = (sent, to) -> sent.number() == 0 ? new long[0] : null;
        air.node(0).send(GROUP, new byte[] {1, 2, 3, 4});

        air.runFor(PacketAir.SECOND);
        assertSent(
                air.sent.stream().map(PacketAir.Sent::frame).toList(),
                34,
                "late-call",
                "piece",
                "report",
                "packet-repair");
    }

    @Test
    void noLabelLooksLikeAnEthernetHeader() {
        for (int seed = 0; seed < 20; seed++) {
            PacketAir air = new PacketAir(new RollcallDescriptor(), 2, seed);
            air.node(0).send(GROUP, new byte[4]);
            air.runFor(PacketAir.MILLISECOND);
            Frame piece = air.sent.get(0).frame();
            long wouldBeSource = Address.read(piece.bytes(), piece.bodyOffset() + Address.BYTES);
            assertThat(Address.isGroup(wouldBeSource)).isTrue();
        }
    }

    /** The first name is a call's, whose question is at this offset. Its number and life are drawn by chance, so any will do. */
    private static void assertSent(List<Frame> frames, int question, String... names) throws IOException {
        List<String> sent = frames.stream()
                .map(frame -> withoutDuration(HexFormat.of().formatHex(frame.bytes(), 0, frame.length())))
                .toList();
        String published = vector(names[0]);
        String call = sent.stream()
                .filter(hex -> hex.startsWith(published.substring(0, 22)))
                .findFirst()
                .orElseThrow();
        int number = 2 * question;
        int life = number + 8;
        UnaryOperator<String> withPublishedDraws =
                hex -> hex.replace(call.substring(number, life), published.substring(number, life))
                        .replace(call.substring(life, life + 8), published.substring(life, life + 8));
        for (String name : names) {
            assertThat(sent).as(name).map(withPublishedDraws).contains(vector(name));
        }
    }

    /** Without its FCS. */
    private static String vector(String name) throws IOException {
        String vectors = Files.readString(Path.of(System.getProperty("rollcall.root"), "docs/test-vectors.jsonl"));
        Matcher line = Pattern.compile("\"name\": \"" + name + "\",.*\"hex\": \"(\\w+)\\w{8}\"")
                .matcher(vectors);
        assertThat(line.find()).as(name).isTrue();
        return withoutDuration(line.group(1));
    }

    /** Duration depends on the rest of the burst. */
    private static String withoutDuration(String hex) {
        return hex.substring(0, 4) + "----" + hex.substring(8);
    }
}
