package org.rollcall.mac.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.ack;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;

/** A reply belongs to one frame, and every wait ends. An empty message lasts 64 us, and an ACK 44. */
class ExchangeTest {
    private final Bench bench = new Bench();

    @BeforeEach
    void allowOneAttempt() {
        bench.config.retryLimit = 1;
    }

    /**
     * <pre>
     * A    [DATA B]                          [DATA C]
     * air           [to D]        [ACK of B]
     * </pre>
     */
    @Test
    void anotherFrameDoesNotEndTheWaitWhileAFarReplyMayStillCome() {
        bench.config.maxDistanceMetres = 30_000;
        bench.send(0, B, 0).send(0, C, 0).hear(100, ack(D, 0)).hear(98 + 16 + 200, ack(A, 0));
        assertThat(bench.run()).containsExactly("34 DATA B 60 #0", "392 DATA C 60 #0");
        assertThat(bench.outcomes).map(line -> line.split(": ", -1)[1]).containsExactly("B confirmed", "C retries");
    }

    /** The round trip of 30 km is 200.138 us, of which the wait for the channel covers a slot. */
    @Test
    void aRestartedStationLetsTheReplyToItsLastLifesFramePass() {
        bench.config.restarted = true;
        bench.config.maxDistanceMetres = 30_000;
        bench.busy(0, 500).send(1, B, 0);
        assertThat(bench.run().get(0)).startsWith("725.238 RESET B");
    }

    @ParameterizedTest
    @ValueSource(longs = {-19_000, 19_000, 50_000})
    void theWaitMovesWithTheFramesRealEnd(long stretchNanos) {
        bench.stretchNanos = stretchNanos;
        bench.answering(frame -> true).send(0, B, 0).run();
        assertThat(bench.outcomes).singleElement().asString().endsWith("B confirmed");
    }

    /** The longest frame lasts 5,484 us. */
    @Test
    void aReceptionThatNeverEndsIsGivenUp() {
        bench.send(0, B, 0).raise(134, radio -> radio.onReceiveStart(134_000)).run();
        assertThat(bench.outcomes).containsExactly("5629.046: B retries");
    }

    @Test
    void aFrameThatTheRadioLosesCountsAsRefused() {
        bench.lossesToCome = 1;
        bench.answering(frame -> true).send(0, B, 0).send(0, C, 0).run();
        assertThat(bench.outcomes).map(line -> line.split(": ", -1)[1]).containsExactly("B retries", "C confirmed");
        assertThat(bench.station().counter(Counter.RADIO_REFUSAL)).isOne();
    }

    @Test
    void anAckForGroupDataConfirmsNoUnicast() {
        bench.send(0, B, 0).hear(114, Frames.groupAck(new Frame(10), A, 0)).run();
        assertThat(bench.outcomes).singleElement().asString().endsWith("B retries");
    }
}
