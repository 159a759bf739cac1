package org.rollcall.mac.multicast.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.sequenceReset;

import org.junit.jupiter.api.Test;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;

/** A pulse lasts 6 us, and a mini-slot 14. */
class BeamTest {
    @Test
    void eachMemberHasItsSlotAndAnEmptyOneBringsARepeat() {
        Air air = new Air(new BeamDescriptor(), 2).damage("b DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-102 a ROSTER>G 256 b c
                118-314 a DATA>G 44 #0
                344-350 c pulse
                410-478 a ROSTER>G 256 b c
                494-690 a DATA>G 44 #0 retry
                706-712 b pulse
                720-726 c pulse
                734 a reports b presumed, c presumed
                """);
    }

    @Test
    void theRosterGoesAgainOnlyWhenItHasChanged() {
        Air air = new Air(new BeamDescriptor(), 2);
        air.node('a')
                .send(0)
                .send(0)
                .at(1000, station -> station.setMember(B, GROUP, false))
                .send(1000);
        assertThat(air.run(">|c pulse")).isEqualTo("""
                34-102 a ROSTER>G 256 b c
                118-314 a DATA>G 44 #0
                344-350 c pulse
                401-597 a DATA>G 44 #1
                627-633 c pulse
                1002-1062 a ROSTER>G 242 c
                1078-1274 a DATA>G 30 #2
                1290-1296 c pulse
                """);
    }

    @Test
    void aMemberThatMissedANewerRosterStaysSilent() {
        Air air = new Air(new BeamDescriptor(), 1);
        air.node('a')
                .switchOff()
                .inject(0, roster(C, B))
                .inject(100, data(GROUP, A, 30, 0, ""))
                .inject(300, data(GROUP, A, 44, 1, ""));
        assertThat(air.run()).isEqualTo("""
                0-68 a ROSTER>G 0 c b
                100-164 a DATA>G 30 #0
                300-364 a DATA>G 44 #1
                394-400 b pulse
                """);
    }

    @Test
    void aMemberForgetsTheRosterOfASenderThatRestarted() {
        Air air = new Air(new BeamDescriptor(), 1);
        air.node('a')
                .switchOff()
                .inject(0, roster(B))
                .inject(100, sequenceReset(B, A))
                .inject(300, data(GROUP, A, 30, 0, ""));
        assertThat(air.run()).isEqualTo("""
                0-60 a ROSTER>G 0 b
                100-168 a RESET>b 60
                184-228 b ACK>a 0
                300-364 a DATA>G 30 #0
                """);
    }

    @Test
    void aPulseAfterTheWindowPresumesNobody() {
        Air air = new Air(new BeamDescriptor(), 1);
        air.node('b').switchOff().jam(Tone.DATA, 340, 348);
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run()).isEqualTo("""
                34-94 a ROSTER>G 242 b
                110-306 a DATA>G 30 #0
                340-348 b pulse
                400-460 a ROSTER>G 242 b
                476-672 a DATA>G 30 #0 retry
                702 a reports b failed (retries)
                """);
    }

    /** A slot has 876 us here, and after two of them drift could carry a pulse into another's. */
    @Test
    void membersBeyondWhatDriftAllowsGetAWindowOfTheirOwnInTheSameRound() {
        Air air = new Air(new BeamDescriptor(), 3);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 130_000);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-102 a ROSTER>G 1978 b c
                118-314 a DATA>G 1766 #0
                330-336 b pulse
                1205-1211 c pulse
                2981.367-3041.367 a ROSTER>G 1103 d
                3057.367-3253.367 a DATA>G 891 #0 retry
                3269.367-3275.367 d pulse
                4144.367 a reports b presumed, c presumed, d presumed
                """);
    }

    private static Frame roster(long... members) {
        Frame roster =
                CodedControl.write(new Frame(Roster.bytes(members.length)), CodePoints.CONTROL_ROSTER, GROUP, A, 0);
        for (long member : members) {
            roster.addAddress(member);
        }
        return roster;
    }
}
