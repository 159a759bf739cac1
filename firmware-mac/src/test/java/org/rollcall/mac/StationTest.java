package org.rollcall.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.GROUP;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.SendOptions;

class StationTest {
    private final Bench bench = new Bench();
    private final SendOptions options = new SendOptions();

    @Test
    void aFullQueueRefusesAtOnceAndHasRoomAgainDuringAnOutcome() {
        bench.config.queueCapacity = 2;
        assertThat(List.of(send(GROUP, 1), send(GROUP, 1), send(GROUP, 1)))
                .containsExactly(Admission.ACCEPTED, Admission.ACCEPTED, Admission.QUEUE_FULL);
        bench.afterOutcome = () -> {
            if (bench.outcomes.size() == 1) {
                assertThat(send(GROUP, 1)).isEqualTo(Admission.ACCEPTED);
            }
        };
        assertThat(bench.run()).hasSize(3);
        assertThat(bench.station().counter(Counter.QUEUE_FULL)).isOne();
    }

    @Test
    void whatCannotBeSentIsRefusedWithItsReason() {
        bench.config.maxMessageBytes = 10;
        bench.config.maxNeighbors = 1;
        bench.config.maxGroups = 0;
        assertThat(send(B, 11)).isEqualTo(Admission.TOO_LONG);
        assertThat(send(A, 1)).isEqualTo(Admission.INVALID);
        assertThat(send(-1, 1)).isEqualTo(Admission.INVALID);
        assertThat(bench.station().send(0, B, new byte[4], 2, 3, options)).isEqualTo(Admission.INVALID);
        assertThat(send(B, 10)).isEqualTo(Admission.ACCEPTED);
        assertThat(send(C, 1)).isEqualTo(Admission.ACCEPTED);
        assertThat(send(GROUP, 1)).isEqualTo(Admission.TABLE_FULL);
        assertThat(bench.station().join(GROUP)).isFalse();
        assertThat(bench.station().counter(Counter.TABLE_FULL)).isEqualTo(3);
    }

    @Test
    void aBadSettingIsRefusedByName() {
        bench.config.dataRateKbps = 11_000;
        assertThatThrownBy(bench::station).hasMessageContaining("the data rate");
    }

    @Test
    void aLifetimeEndsWaitingAndContendingMessagesOnTime() {
        bench.config.lifetimeNanos = 300_000;
        assertThat(bench.members(B)
                        .busy(1, 1000)
                        .send(10, B, 0)
                        .send(20, GROUP, 0)
                        .run())
                .isEmpty();
        assertThat(bench.outcomes).containsExactly("310: B lifetime", "320: B lifetime");
    }

    @Test
    void aLifetimeDoesNotCutAnExchangeShort() {
        bench.config.lifetimeNanos = 100_000;
        bench.answering(frame -> true).send(0, B, 100).run();
        assertThat(bench.outcomes).containsExactly("290: B confirmed");
    }

    @Test
    void stoppingFailsEveryMessage() {
        bench.members(C)
                .send(0, B, 100)
                .send(0, GROUP, 0)
                .at(50, () -> bench.station().stop())
                .run();
        assertThat(bench.outcomes).containsExactly("50: B stopped", "50: C stopped");
        assertThat(send(B, 1)).isEqualTo(Admission.STOPPED);
    }

    @Test
    void membersAreFixedAtAcceptanceAndTheExpectedNeverVanish() {
        options.expected = new long[] {D, B, D};
        options.expectedCount = 3;
        bench.members(B)
                .send(0, GROUP, 0, options)
                .at(1, () -> bench.members(C))
                .run();
        assertThat(bench.outcomes).containsExactly("98: B sent, D unknown");
    }

    @Test
    void aMessageMayBeForSomeMembersOnly() {
        options.expected = new long[] {C, C};
        options.expectedCount = 2;
        options.onlyExpected = true;
        bench.members(B, C).send(0, GROUP, 0, options).run();
        assertThat(bench.outcomes).containsExactly("98: C sent");
    }

    @Test
    void aFrameThatTheRadioRefusedIsNotClaimedAsSent() {
        bench.refusalsToCome = 1;
        assertThat(bench.members(B).send(0, GROUP, 0).run()).isEmpty();
        assertThat(bench.outcomes).containsExactly("98: B retries");
        assertThat(bench.station().counter(Counter.RADIO_REFUSAL)).isOne();
    }

    @Test
    void aRefusedUnicastFrameIsTriedAgain() {
        bench.refusalsToCome = 1;
        assertThat(bench.answering(frame -> true).send(0, B, 100).run()).containsExactly("309 DATA B 60 #0 retry");
    }

    @Test
    void aNegativeNumberOrTooManyExpectedIsRefused() {
        bench.config.maxExpected = 1;
        assertThat(bench.station().send(0, B, new byte[4], -1, 1, options)).isEqualTo(Admission.INVALID);
        assertThat(bench.station().send(0, B, new byte[4], 1, -1, options)).isEqualTo(Admission.INVALID);
        List<Consumer<SendOptions>> faults = List.of(
                bad -> bad.retryLimit = -1,
                bad -> bad.quorum = -1,
                bad -> bad.lifetimeNanos = -1,
                bad -> bad.expectedCount = -1,
                bad -> bad.expectedCount = 1);
        for (Consumer<SendOptions> fault : faults) {
            SendOptions bad = new SendOptions();
            fault.accept(bad);
            assertThat(bench.station().send(0, B, new byte[0], 0, 0, bad)).isEqualTo(Admission.INVALID);
        }
        options.expected = new long[] {B, C};
        options.expectedCount = 2;
        assertThat(send(GROUP, 0)).isEqualTo(Admission.TABLE_FULL);
        options.expectedCount = 1;
        assertThat(send(GROUP, 0)).isEqualTo(Admission.ACCEPTED);
    }

    @Test
    void eachTableCallSaysWhetherItTookEffect() {
        bench.config.maxNeighbors = 1;
        Station station = bench.station();
        assertThat(List.of(station.addNeighbor(-1, 0, 0), station.addNeighbor(GROUP, 0, 0), station.leave(B)))
                .containsOnly(false);
        assertThat(List.of(station.addNeighbor(B, 0, 0), station.setMember(B, GROUP, true)))
                .containsOnly(true);
        assertThat(List.of(station.addNeighbor(C, 0, 0), station.setMember(C, GROUP, true)))
                .containsOnly(false);
        assertThat(List.of(station.join(GROUP), station.leave(GROUP))).containsOnly(true);
        station.stop();
        assertThat(station.join(GROUP)).isFalse();
    }

    /** B answers the third copy and C none of seven; a group's data and three frames that are no good follow. */
    @Test
    void theStandardsCountersTellWhatHappened() {
        bench.answering(frame -> frame.frame().receiver() == B && bench.sent.size() == 3);
        bench.send(0, B, 0).send(0, C, 0).send(0, GROUP, 0);
        Frame cut = Bench.rts(A, B, 0);
        cut.setLength(15);
        bench.hearDamaged(5000, 5100).hearDamaged(5200, 5300).hear(6000, cut).hear(7000, Bench.data(A, B, 0, 0, ""));
        bench.run();
        assertThat(Arrays.stream(Counter.values())
                        .filter(counter -> bench.station().counter(counter) > 0)
                        .map(counter -> counter + " " + bench.station().counter(counter)))
                .containsExactlyInAnyOrder(
                        "TRANSMITTED_FRAGMENT 2",
                        "GROUP_TRANSMITTED_FRAME 1",
                        "FAILED 1",
                        "RETRY 1",
                        "MULTIPLE_RETRY 1",
                        "ACK_FAILURE 9",
                        "RECEIVED_FRAGMENT 1",
                        "TRANSMITTED_FRAME 2",
                        "FCS_ERROR 2",
                        "UNREADABLE_FRAME 1");
    }

    private Admission send(long to, int length) {
        return bench.station().send(0, to, new byte[length], 0, length, options);
    }
}
