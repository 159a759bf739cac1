package org.rollcall.mac.multicast.pbp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;

class PbpTest {
    /** Each of two members answers on a draw of 0 out of 2. In the first round none does, and in the second both. */
    @Test
    void aRoundWorksWhenExactlyOneMemberAnswers() {
        Air air = new Air(new PbpDescriptor(), 2);
        air.node('b').draws(2, 1, 0, 0);
        air.node('c').draws(2, 1, 0, 1);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 285 #0
                119-315 a DATA>G 60 #0
                435.671-491.671 a RTS>G 285 #0
                520.671-716.671 a DATA>G 60 #0 retry
                732.671-776.671 b ACK>a 0
                732.671-776.671 c ACK>a 0
                855.342-911.342 a RTS>G 285 #0
                940.342-1136.342 a DATA>G 60 #0 retry
                1152.342-1196.342 b ACK>a 0
                1205.013 a reports b presumed, c presumed
                """);
    }

    @ParameterizedTest
    @CsvSource({"32, true", "34, false"})
    void theChanceIsOneInAsManyMembersAsAStationKnows(int draw, boolean acknowledges) {
        Air air = new Air(new PbpDescriptor(), 3);
        air.node('b').draws(100, draw);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run().contains("b ACK")).isEqualTo(acknowledges);
    }

    @ParameterizedTest
    @CsvSource({"29, true", "30, false"})
    void aChanceThatIsSetHoldsForAnyGroup(int draw, boolean acknowledges) {
        Air air = new Air(new PbpDescriptor(), 1).with("chance", 30);
        air.node('b').draws(100, draw);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run().contains("b ACK")).isEqualTo(acknowledges);
    }
}
