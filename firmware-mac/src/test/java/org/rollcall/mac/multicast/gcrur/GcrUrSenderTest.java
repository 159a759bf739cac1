package org.rollcall.mac.multicast.gcrur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.GROUP;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.Bench;

class GcrUrSenderTest {
    /** The frames of a burst are 16 us apart, and with no backoff bursts are 34. */
    @Test
    void noBurstHoldsTwoCopiesOfOneMessage() {
        Bench bench = new Bench();
        bench.protocol = new GcrUr(3, false);
        bench.members(B).send(0, GROUP, 0).send(0, GROUP, 0).run();
        assertThat(bench.sent).map(sent -> sent.frame().sequenceNumber()).containsExactly(0, 1, 0, 1, 0, 1);
        assertThat(IntStream.range(1, 6)
                        .mapToObj(i -> bench.sent.get(i).start()
                                - bench.sent.get(i - 1).end()))
                .containsExactly(16.0, 34.0, 16.0, 34.0, 16.0);
    }
}
