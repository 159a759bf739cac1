package org.rollcall.mac.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.air.Node;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.dms.DmsDescriptor;

class ForgedAgreementsTest {
    private static final int MESSAGES = 24;
    private static final int BUSY_MICROS = 12_000;

    /** A third station replays the frames of a run with restarts, half of them with a byte changed, into another run. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void noFrameMakesAStationFailOrKeepAMessage(int seed) {
        Random random = new Random(seed);
        Air first = busyAir(random);
        first.node('b').restart(BUSY_MICROS / 2.0);
        first.run();
        List<Frame> real = first.sent;

        Air air = busyAir(random);
        Node forger = air.node('z').switchOff();
        for (int micros = 0; micros < 2 * BUSY_MICROS; micros += 300 + random.nextInt(300)) {
            Frame frame = real.get(random.nextInt(real.size()));
            byte[] bytes = Arrays.copyOf(frame.bytes(), frame.length() + 8);
            bytes[1 + random.nextInt(Math.min(33, frame.length() - 1))] ^=
                    (byte) (random.nextBoolean() ? random.nextInt() : 0);
            Frame forged = new Frame(0).wrap(bytes, frame.length());
            forged.setDuration(48);
            forger.inject(micros, forged);
        }
        air.node('a').send(30e6, B, 2000);

        assertThat(air.run("reports").lines())
                .hasSize(MESSAGES + 1)
                .last()
                .asString()
                .endsWith("b confirmed");
        assertThat(air.node('b').delivered).containsOnlyOnce(2000);
    }

    private static Air busyAir(Random random) {
        Air air = QosAir.of(new DmsDescriptor(), 1);
        air.nodes().forEach(node -> node.config.queueCapacity = MESSAGES);
        for (int count = 0; count < MESSAGES; count += 3) {
            boolean isReply = random.nextInt(4) == 0;
            long to = isReply ? A : random.nextBoolean() ? B : GROUP;
            QosAir.send(
                    air.node(isReply ? 'b' : 'a'),
                    random.nextInt(BUSY_MICROS),
                    to,
                    random.nextInt(Category.COUNT),
                    9,
                    3);
            air.damage("b A-MPDU " + (1 + random.nextInt(8)) + ".2");
        }
        return air;
    }
}
