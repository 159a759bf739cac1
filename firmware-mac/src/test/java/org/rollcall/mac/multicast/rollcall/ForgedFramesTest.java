package org.rollcall.mac.multicast.rollcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.rollcall.mac.Bench;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.protocol.Protocol;

/** Stations hear the frames of an exchange cut short, lengthened, or with absurd fields. */
class ForgedFramesTest {
    private static final int[] ABSURD = {0, 1, 0x7F, 0x80, 0x81, 0xFE, 0xFF};

    @Property(seed = "1", tries = 6, shrinking = ShrinkingMode.OFF)
    void onAPacketRadioNoneThrowsAndEveryMessageEnds(@ForAll long seed) {
        Random random = new Random(seed);
        PacketAir air = new PacketAir(anyParameters(random), 3, seed);
        air.largestFrameBytes = 100 + random.nextInt(100);
        air.loss = 0.2;
        air.nodes().forEach(node -> shrink(node.config));
        for (int each = 0; each < 40; each++) {
            air.node(each % 2).send(each % 5 == 0 ? C : GROUP, new byte[random.nextInt(200)]);
            for (int forgery = 0; forgery < 50; forgery++) {
                air.runFor(random.nextInt(50_000));
                Frame real = air.sent
                        .get(Math.max(0, air.sent.size() - 1 - random.nextInt(20)))
                        .frame();
                air.node(random.nextInt(3)).receive(forge(real, random).bytes());
            }
        }
        air.runFor(3600 * SECOND);
        assertThat(air.node(0).reports.size() + air.node(1).reports.size()).isEqualTo(40);
    }

    /** Station A sends and is a member. B sends to the group too, and answers its calls. */
    @Property(seed = "2", tries = 6, shrinking = ShrinkingMode.OFF)
    void onATimedRadioNoneThrowsAndEveryMessageEnds(@ForAll long seed) {
        Random random = new Random(seed);
        Bench bench = new Bench();
        bench.protocol = anyParameters(random).get();
        shrink(bench.config);
        bench.members(B, C).station().join(GROUP);
        bench.peers = sent -> {
            Frame frame = sent.frame();
            if (CodedControl.is(frame, CodePoints.CONTROL_SLOT_CALL)) {
                Written answer = Written.slotAnswer(B, A, frame.readInt(20)).bytes(127, 8, 0, 0, 3, 0, 0, 0);
                bench.hear(sent.end() + 16, forge(answer.toFrame(), random));
            }
        };
        for (int each = 0; each < 1000; each++) {
            int position = each / 8 * 4;
            Written call = random.nextBoolean()
                    ? Written.slotCall(B, GROUP, 200, 90, 30)
                    : Written.lateCall(B, GROUP, 1, 1, 1);
            List<Frame> frames = List.of(
                    Bench.data(GROUP, B, 0, position + each % 4, "ab", Frame.MORE_DATA),
                    Written.repair(B, GROUP, 1, position, 15, 4, 128 + each % 128, 2)
                            .bytes(9, 0, 15, 1, 2)
                            .toFrame(),
                    call.question(each, 1, 9, position, 2)
                            .window(0, 2, 3)
                            .window(2, 2)
                            .addresses(A)
                            .toFrame());
            bench.hear(1500 * each, forge(frames.get(random.nextInt(3)), random));
            if (each % 25 == 0) {
                bench.send(1500 * each, GROUP, 20).send(1500 * each, GROUP, 30);
            }
        }
        bench.run();
        assertThat(bench.outcomes).hasSize(80);
        assertThat(bench.sent).anyMatch(sent -> CodedControl.is(sent.frame(), CodePoints.CONTROL_SLOT_ANSWER));
    }

    private static Supplier<Protocol> anyParameters(Random random) {
        return Tuned.rollcall(
                Map.of("window", 1 + random.nextInt(16), "decoders", random.nextInt(3), "in-order", random.nextInt(2)));
    }

    private static void shrink(StationConfig config) {
        config.maxMessageBytes = 200;
        config.maxNeighbors = 3;
        config.duplicateEntries = 2;
        config.queueCapacity = 80;
    }

    private static Frame forge(Frame real, Random random) {
        int length = random.nextInt(4) > 0 ? real.length() : Math.max(10, real.length() + random.nextInt(24) - 16);
        byte[] bytes = Arrays.copyOf(real.bytes(), length);
        for (int left = random.nextInt(4); left > 0 && length > 10; left--) {
            int at = 10 + random.nextInt(Math.min(length, 60) - 10);
            int value =
                    random.nextBoolean() ? ABSURD[random.nextInt(ABSURD.length)] : bytes[at] ^ 1 << random.nextInt(8);
            Arrays.fill(bytes, at, Math.min(length, at + 1 + random.nextInt(5) / 4 * 3), (byte) value);
        }
        return new Frame(0).wrap(bytes, length);
    }
}
