package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.scenario.Setup;

/** The exact exchanges of the protocols in Sun's paper, other than BMMM. */
class SunTimesTest {
    @Test
    void tangGerlaSendsAfterOneCtsAndNeverAfterTwo() {
        assertThat(new Timeline("tang-gerla", 1).run()).containsExactly("rts 272; 68 cts 212; 128 data 0");
        assertThat(new Timeline("tang-gerla", 2).run()).hasSize(7).containsOnly("rts 272; 68 cts 212; 68 cts 212");
    }

    @Test
    void energyMayCountAsACts() {
        assertThat(new Timeline("tang-gerla", 2).with("energy", 1).run())
                .containsExactly("rts 272; 68 cts 212; 68 cts 212; 128 data 0");
    }

    @Test
    void bsmaRepeatsOnANak() {
        assertThat(new Timeline("bsma", 1).damaging("b data 1").run())
                .containsExactly("rts 332; 68 cts 272; 128 data 60; 340 nak 0", "rts 332; 68 cts 272; 128 data 60");
    }

    @Test
    void bmwAsksEachMemberInAnAccessOfItsOwn() {
        assertThat(new Timeline("bmw", 2).run())
                .containsExactly("rts 336; 80 cts 272; 144 data 60; 356 ack 0", "rts 336; 80 cts 0");
    }

    /** C misses the first message, which went to B, and asks for it when its own turn brings the second. */
    @Test
    void aGapFollowsWithNoContention() {
        Timeline run = new Timeline("bmw", 2).damaging("c data 1").from("none");
        run.setup.flows.clear();
        run.setup.flow(0, Setup.GROUP, 100, Setup.saturated(2));
        assertThat(run.run().get(0).replaceAll("\\d+ (\\w+) \\d+", "$1"))
                .isEqualTo("rts 336; cts; data; ack; rts; cts; data; ack; rts; cts; data; ack; rts; cts");
        assertThat(run.total().contentionsPerMessage()).isEqualTo(1.5);
        assertThat(run.total().outcomes()).containsEntry(Claim.CONFIRMED, 4L);
    }

    @Test
    void lammAsksOneOfTwoMembersAtOnePoint() {
        Timeline run = new Timeline("lamm", 2).damaging("c data 1");
        assertThat(run.run()).containsExactly("rts 392; 68 cts 332; 128 data 120; 340 rak 60; 400 ack 0");
        assertThat(run.total().deliveries().falsePresumed()).isOne();
    }
}
