package org.rollcall.mac.multicast.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.cts;
import static org.rollcall.mac.Bench.sequenceReset;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.ContentionFree;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationConfig;

/** A pollable sender and its coordinator, with periods of 20 units that take at most 80 % of the time. */
class TurnsTest {
    /** Four cycles of 25.6 ms. */
    private static final int PATIENCE_MICROS = 102_400;

    private final Bench bench = new Bench();

    @BeforeEach
    void chooseTheProtocol() {
        bench.protocol = new Chain(new int[] {0, 20, 80, 1, 256, 0, 1});
        bench.config.coordinator = C;
        bench.config.retryLimit = 2;
    }

    @Test
    void aPollableSenderSpendsARoundOnEachWaitForACoordinatorThatOpensNoPeriod() {
        bench.members(B).answering(frame -> true).send(0, GROUP, 0).run();
        assertThat(kinds()).containsExactly(FrameKind.ACTION, FrameKind.ACTION);
        assertThat(bench.sent.get(1).startNanos())
                .isEqualTo((34 + 68 + 60 + PATIENCE_MICROS) * 1000L + bench.leadNanos());
        assertThat(bench.outcomes).singleElement().asString().endsWith("B retries");
    }

    @ParameterizedTest
    @CsvSource({"0x020000000003, 3", "0x020000000004, 2"})
    void aWaitIsFreeWhileItsOwnCoordinatorIsBusyWithOthers(long opener, int requests) {
        bench.members(B)
                .answering(frame -> true)
                .send(0, GROUP, 0)
                .hear(1000, opening(opener))
                .run();
        assertThat(kinds()).hasSize(requests).containsOnly(FrameKind.ACTION);
    }

    @Test
    void aPollableSenderWithNothingToSendHandsBackAfterSifsAndOnlyToItsCoordinator() {
        bench.hear(0, poll(D)).hear(1000, poll(C)).run();
        assertThat(kinds()).containsExactly(FrameKind.NULL);
        assertThat(bench.sent.get(0).start()).isEqualTo(1080);
        assertThat(bench.sent.get(0).frame().hasFlag(Frame.MORE_DATA)).isFalse();
    }

    @Test
    void aPollableSenderThatMissedTheBeaconSendsNoDataAndAsksForMore() {
        bench.members(B).answering(frame -> frame.frame().kind() == FrameKind.ACTION);
        bench.send(0, GROUP, 0).hear(1000, poll(C)).run();
        assertThat(kinds()).startsWith(FrameKind.ACTION, FrameKind.NULL).doesNotContain(FrameKind.DATA);
        assertThat(bench.sent.get(1).frame().hasFlag(Frame.MORE_DATA)).isTrue();
    }

    @Test
    void aCoordinatorPollsASilentSenderFourTimes() {
        bench.config.coordinator = A;
        bench.hear(0, request(B)).run();
        assertThat(kinds())
                .containsExactly(
                        FrameKind.ACK,
                        FrameKind.BEACON,
                        FrameKind.CF_POLL,
                        FrameKind.CF_POLL,
                        FrameKind.CF_POLL,
                        FrameKind.CF_POLL,
                        FrameKind.CF_END);
    }

    @Test
    void inAFullListTheCoordinatorsOwnMessagePushesOutTheFirstSender() {
        bench.config.coordinator = A;
        bench.config.maxNeighbors = 1;
        bench.hear(0, cts(C, 5000)).hear(100, request(B)).hear(300, request(C)).hear(500, request(D));
        bench.send(1000, GROUP, 0).run();
        assertThat(bench.sent)
                .filteredOn(sent -> sent.frame().kind() == FrameKind.CF_POLL)
                .extracting(sent -> sent.frame().receiver())
                .containsOnly(C);
        assertThat(kinds()).containsOnlyOnce(FrameKind.DATA);
        assertThat(bench.station().counter(Counter.TABLE_FULL)).isEqualTo(2);
    }

    private List<Integer> kinds() {
        return bench.sent.stream().map(sent -> sent.frame().kind()).toList();
    }

    private static Frame opening(long coordinator) {
        Frame beacon = Frames.header(new Frame(64), FrameKind.BEACON, Address.BROADCAST, coordinator, 0, 0);
        return ContentionFree.announce(Beacon.write(beacon, 0, 1, 0), 20);
    }

    private static Frame poll(long coordinator) {
        return ContentionFree.bodiless(new Frame(24), FrameKind.CF_POLL, A, coordinator, StationConfig.DEFAULT_BSSID);
    }

    private static Frame request(long sender) {
        Frame frame = sequenceReset(A, sender);
        frame.writeByte(28, CodePoints.ACTION_POLL_REQUEST);
        return frame;
    }
}
