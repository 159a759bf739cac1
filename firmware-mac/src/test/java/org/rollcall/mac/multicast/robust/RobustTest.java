package org.rollcall.mac.multicast.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.D;
import static org.rollcall.mac.Bench.cts;

import org.junit.jupiter.api.Test;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.frame.Address;

class RobustTest {
    @Test
    void oneMemberAnswersForTheGroupAndIsAskedAgain() {
        Air air = new Air(new RobustDescriptor(), 2);
        air.node('a').send(0).send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>b 272
                102-146 b CTS>a 212
                162-358 a DATA>G 0 #0
                358 a reports b sent, c sent
                401-453 a RTS>b 272
                469-513 b CTS>a 212
                529-725 a DATA>G 0 #1
                725 a reports b sent, c sent
                """);
    }

    @Test
    void afterSilenceTheNextMemberIsAskedWithADoubledWindow() {
        Air air = new Air(new RobustDescriptor(), 2).miss("b RTS 1", "c RTS 2");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>b 272
                183-235 a RTS>c 272
                350-402 a RTS>b 272
                418-462 b CTS>a 212
                478-674 a DATA>G 0 #0
                674 a reports b sent, c sent
                """);
    }

    @Test
    void atTheRetryLimitOneMessageGoesUnprotected() {
        Air air = new Air(new RobustDescriptor(), 1).miss("b RTS 1", "b RTS 2");
        air.node('a').send(0).send(0).config.retryLimit = 2;
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>b 272
                183-235 a RTS>b 272
                323-519 a DATA>G 0 #0
                519 a reports b sent
                562-614 a RTS>b 272
                630-674 b CTS>a 212
                690-886 a DATA>G 0 #1
                886 a reports b sent
                """);
    }

    @Test
    void anExpectedMemberThatIsNoNeighbourIsPassedOver() {
        Air air = new Air(new RobustDescriptor(), 1).miss("b RTS 1");
        air.node('a').send(0, options -> {
            options.expected = new long[] {D};
            options.expectedCount = 1;
        });
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>b 272
                183-235 a RTS>b 272
                251-295 b CTS>a 212
                311-507 a DATA>G 0 #0
                507 a reports b sent, d failed (unknown)
                """);
    }

    @Test
    void aCtsForAnotherStationIsNoAnswer() {
        Air air = new Air(new RobustDescriptor(), 1).miss("b RTS 1");
        air.node('a').send(0);
        air.node('x').switchOff().inject(102, cts(D, 0));
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>b 272
                102-146 x CTS>d 0
                198-250 a RTS>b 272
                266-310 b CTS>a 212
                326-522 a DATA>G 0 #0
                522 a reports b sent
                """);
    }

    @Test
    void withNoMembersThereIsNoRts() {
        Air air = new Air(new RobustDescriptor(), 0);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 0 #0
                230 a reports no members
                """);
    }

    /** Station x hears only b, and y only c. */
    @Test
    void onlyTheStationsAroundTheAskedMemberAreSilenced() {
        Air air = new Air(new RobustDescriptor(), 2).hide("ax", "ay", "bc", "by", "cx", "xy");
        air.node('a').send(0);
        air.node('x').legacy().send(200, Address.BROADCAST, 0);
        air.node('y').legacy().send(200, Address.BROADCAST, 0);
        assertThat(air.run(">")).isEqualTo("""
                34-86 a RTS>b 272
                102-146 b CTS>a 212
                162-358 a DATA>G 0 #0
                202-266 y DATA>all 0 #0
                401-465 x DATA>all 0 #0
                """);
        assertThat(air.node('b').delivered).contains(100);
        assertThat(air.node('c').delivered).doesNotContain(100);
    }
}
