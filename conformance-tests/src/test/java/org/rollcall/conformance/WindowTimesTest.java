package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.scenario.Setup;

/** The exact exchanges of the protocols that send bursts. */
class WindowTimesTest {
    private static Timeline twoMessages(String protocol, int members) {
        Timeline run = new Timeline(protocol, members);
        run.setup.flows.clear();
        run.setup.flow(0, Setup.GROUP, 100, Setup.saturated(2));
        return run;
    }

    /** An A-MSDU has 16 bytes more, and lasts 216 us. */
    @Test
    void dmsSendsACopyToEachMemberInOneBurst() {
        assertThat(new Timeline("dms", 2).run()).containsExactly("qos-data 60; 232 ack 0; 292 qos-data 60; 524 ack 0");
        assertThat(new Timeline("dms", 1).with("rts", 1).run())
                .containsExactly("rts 352; 68 cts 292; 128 qos-data 60; 360 ack 0");
    }

    @Test
    void unsolicitedRepeatsAreConcealedAndEachTakesItsOwnAccess() {
        // The data lasts 196 us and a concealed copy 216. Each repeat follows DIFS and a backoff, of 4 and 9 slots
        // here.
        assertThat(new Timeline("gcr-ur", 2).with("copies", 3).run())
                .containsExactly("data 0; 266 qos-data 0; 597 qos-data 0");
        assertThat(new Timeline("gcr-ur", 2).with("copies", 1).with("rts", 1).run())
                .containsExactly("rts 272; 68 cts 212; 128 data 0");
    }

    /** A request lasts 64 us, and a block ack 76. */
    @Test
    void blockAckAgreesFirstAndThenRepeatsOnlyTheGap() {
        Timeline run = twoMessages("gcr-ba", 2).damaging("c qos-data 1").from("action|qos-data");
        List<String> lines = run.run();
        assertThat(lines.subList(0, 4)).containsOnly("action 60; 100 ack 0");
        assertThat(lines.subList(4, lines.size()))
                .containsExactly(
                        "qos-data 576",
                        "qos-data 344; 232 block-ack-request 264; 312 block-ack 172; 404 block-ack-request 92; 484 block-ack 0",
                        "qos-data 172; 232 block-ack-request 92; 312 block-ack 0");
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 4L);
    }

    @Test
    void aLegacyMemberKeepsFirstCopiesUnconcealed() {
        Timeline run = new Timeline("gcr-ba", 2).from("action|data");
        run.setup.overrides.put(2, Runs.protocol("plain"));
        assertThat(run.run()).endsWith("data 172; 212 block-ack-request 92; 292 block-ack 0");
        assertThat(run.total().deliveries().made()).isEqualTo(2);
    }

    /** The call lasts 80 us, an answer 60, and a repair 216. */
    @Test
    void oneRepairMendsADifferentGapAtEachMember() {
        Timeline run =
                twoMessages("rollcall", 2).damaging("b data 1", "c data 2").from("repair");
        assertThat(run.run())
                .containsExactly(
                        "data 460; 212 data 248; 424 call 152; 520 answer 76; 596 answer 0",
                        "repair 248; 232 call 152; 328 answer 76; 404 answer 0");
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 4L);
        assertThat(run.total().deliveries().made()).isEqualTo(4);
    }

    @Test
    void aSilentMemberIsCalledAgainAloneAndNeverPresumed() {
        assertThat(new Timeline("rollcall", 2).damaging("b call 1").from("call").run())
                .containsExactly("data 248", "call 152; 172 answer 0", "call 76; 88 answer 0");
    }
}
