package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.physics.BandPlan;

/** With two subchannels an answer lasts 68 us, and a batch 91 with its SIFS and round trip. */
class MmfpTimesTest {
    private static final String THREE_CTS = "poll 576; 100 cts/0 492; 100 cts/1 492; 191 cts/0 401";
    private static final String THREE = THREE_CTS + "; 282 data 182; 494 ack/0 98; 494 ack/1 98; 585 ack/0 7";
    private static final String ONE = "poll 394; 84 cts/0 310; 175 data 91; 387 ack/0 7";

    @Test
    void threeMembersAnswerOnTwoSubchannelsInTwoBatches() {
        Timeline run = mmfp(3);
        assertThat(run.run()).containsExactly(THREE);
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 3L);
    }

    @Test
    void batchesMergeOnARepeat() {
        assertThat(mmfp(3).damaging("d data 1").run()).containsExactly(THREE.replace("; 585 ack/0 7", ""), ONE);
    }

    @Test
    void aMemberThatHasTheMessageAcknowledgesADamagedRepeat() {
        Timeline run = mmfp(1).damaging("a ack 1", "b data 2");
        assertThat(run.run()).containsExactly(ONE, ONE);
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 1L);
    }

    @Test
    void theQuorumGatesTheCtssAndTheAcks() {
        assertThat(mmfp(3).with("quorum", 3).damaging("a cts 2").run()).containsExactly(THREE_CTS, THREE);
        Timeline two = mmfp(3).with("quorum", 2).damaging("d data 1");
        assertThat(two.run()).hasSize(1);
        assertThat(two.total().outcomes()).containsEntry(Claim.CONFIRMED, 2L).containsEntry(Claim.SENT, 1L);
    }

    @Test
    void aQuorumOutOfReachStillLetsTheDataGoInTheLastRound() {
        Timeline run = mmfp(3).with("quorum", 3);
        run.setup.stop(0, 2);
        assertThat(run.run())
                .hasSize(7)
                .filteredOn(line -> line.contains("data"))
                .hasSize(1);
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 2L).containsEntry(Claim.FAILED, 1L);
    }

    @Test
    void subchannelsGoByTheOrderOfJoiningAndAreReused() {
        Timeline run = mmfp(3);
        run.setup.members = List.of(3, 2, 1);
        run.setup.leave(0, 3).stop(0, 1);
        assertThat(run.run().get(0)).isEqualTo("poll 394; 92 cts/0 310; 183 data 91; 395 ack/0 7");
    }

    @Test
    void fullRateSubchannelsAnswerInTheTimeOfAnyAck() {
        Timeline run = mmfp(1);
        run.setup.band = new BandPlan(0, 2, true);
        assertThat(run.run()).containsExactly("poll 346; 84 cts/0 286; 151 data 67; 363 ack/0 7");
    }

    private static Timeline mmfp(int members) {
        Timeline run = new Timeline("mmfp", members);
        run.setup.band = new BandPlan(0, 2, false);
        return run;
    }
}
