package org.rollcall.mac.multicast.lamm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.Air;

class LammTest {
    @Test
    void aCoveredMemberIsNotAskedAndSoIsPresumedEvenIfItLacksTheData() {
        Air air = air(2).damage("c DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>b 392
                102-146 b CTS>a 332
                162-358 a DATA>G 120 #0
                374-418 a RAK>b 60
                434-478 b ACK>a 0
                478 a reports b confirmed, c presumed
                """);
        assertThat(air.node('c').delivered).isEmpty();
    }

    @Test
    void aCoveredMemberIsNotAskedEvenWhenTheOneThatCoversItIsSilent() {
        Air air = air(2).miss("b RTS 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>b 392
                161-213 a RTS>b 392
                229-273 b CTS>a 332
                289-485 a DATA>G 120 #0
                501-545 a RAK>b 60
                561-605 b ACK>a 0
                605 a reports b confirmed, c presumed
                """);
    }

    /** Stations b and c, to the south-west and north-west, are beyond the range of e, but help d to cover its disk. */
    @ParameterizedTest
    @CsvSource({"0, 3", "1, 4"})
    void thePapersTestSeesOnlyMembersWithinRangeOfEachOther(int test, int raks) {
        Air air = air(4).with("test", test);
        air.node('b').placeAt(-120, -210);
        air.node('c').placeAt(-120, 210);
        air.node('d').placeAt(150, 0);
        air.node('e').placeAt(30, 0);
        air.node('a').send(0);
        assertThat(air.run("RAK").lines()).hasSize(raks);
    }

    @Test
    void withoutARangeEveryMemberIsAsked() {
        Air air = air(2);
        air.node('a').send(0).config.rangeCentimetres = 0;
        assertThat(air.run("RAK|reports")).isEqualTo("""
                502-546 a RAK>b 180
                622-666 a RAK>c 60
                726 a reports b confirmed, c confirmed
                """);
    }

    private static Air air(int members) {
        Air air = new Air(new LammDescriptor(), members);
        air.nodes().forEach(node -> node.config.rangeCentimetres = 25_000);
        return air;
    }
}
