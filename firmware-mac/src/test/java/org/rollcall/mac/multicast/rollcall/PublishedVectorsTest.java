package org.rollcall.mac.multicast.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.GROUP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.frame.Frame;

/** The manual's vectors are frames that stations really send, when a lone member misses a lone message. */
class PublishedVectorsTest {
    @Test
    void onATimedRadio() throws IOException {
        Air air = new Air(new RollcallDescriptor(), 1).damage("b DATA 1");
        air.node('a').send(0, GROUP, 4);
        air.run();
        assertSent(air.sent, "slot-call", "slot-answer", "timed-repair");
    }

    @Test
    void onAPacketRadio() throws IOException {
        PacketAir air = new PacketAir(new RollcallDescriptor(), 2, 1);
        air.script = (sent, to) -> sent.number() == 0 ? new long[0] : null;
        air.node(0).send(GROUP, new byte[] {1, 2, 3, 4});

        air.runFor(PacketAir.SECOND);
        assertSent(
                air.sent.stream().map(PacketAir.Sent::frame).toList(), "piece", "late-call", "report", "packet-repair");
    }

    private static void assertSent(List<Frame> frames, String... names) throws IOException {
        String vectors = Files.readString(Path.of(System.getProperty("rollcall.root"), "docs/test-vectors.jsonl"));
        List<String> sent = frames.stream()
                .map(frame -> HexFormat.of().formatHex(frame.bytes(), 0, frame.length()))
                .toList();
        for (String name : names) {
            Matcher withoutFcs = Pattern.compile("\"name\": \"" + name + "\",.*\"hex\": \"(\\w+)\\w{8}\"")
                    .matcher(vectors);
            assertThat(withoutFcs.find()).as(name).isTrue();
            assertThat(sent).as(name).contains(withoutFcs.group(1));
        }
    }
}
