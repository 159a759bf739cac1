package org.rollcall.tools.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.host.RandomStream;

class BitmapPollingTest {

    private static final Phy PHY = Phy.of(Standard.DOT11B);
    private static final BitmapPolling RIVAL = new BitmapPolling(PHY, PHY.lowestRate(), 250, 50, 0.1, 0);

    @Test
    void withNoLossItTakesOnePassAndOnePollOfEachMember() {
        assertThat(new BitmapPolling(PHY, PHY.lowestRate(), 250, 50, 0, 0).seconds(100))
                .isCloseTo((100 * (552 + 8 * 254) + 50 * 2 * (552 + 8 * 30)) / 1e6, within(1e-9));
    }

    @Test
    void theExpectationIsTheMeanOfPassesThatArePlayedOut() {
        RandomStream random = new RandomStream(1);
        double mean = IntStream.range(0, 100)
                .mapToDouble(unused -> play(500, random))
                .average()
                .orElseThrow();
        assertThat(RIVAL.seconds(500)).isCloseTo(mean, withinPercentage(0.4));
    }

    private static double play(int blocks, RandomStream random) {
        List<BitSet> lacking =
                Stream.generate(BitSet::new).limit(RIVAL.members()).toList();
        lacking.forEach(member -> member.set(0, blocks));
        double nanos = 0;
        while (!lacking.isEmpty()) {
            BitSet pass = new BitSet();
            lacking.forEach(pass::or);
            nanos += (double) pass.cardinality() * RIVAL.frameNanos(RIVAL.blockBytes());
            for (BitSet member : lacking) {
                for (int block = member.nextSetBit(0); block >= 0; block = member.nextSetBit(block + 1)) {
                    member.set(block, random.nextDouble() < RIVAL.loss());
                }
                nanos += RIVAL.pollNanos(blocks, member.cardinality());
            }
            lacking = lacking.stream().filter(member -> !member.isEmpty()).toList();
        }
        return nanos / 1e9;
    }
}
