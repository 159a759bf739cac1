package org.rollcall.mac.multicast.nop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.B;
import static org.rollcall.mac.Bench.C;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.data;
import static org.rollcall.mac.Bench.sequenceReset;
import static org.rollcall.mac.air.Injected.groupRts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;

/** SIFS, the round trip and the sensing time make 27 us of listening, and with the turnaround 29. */
class NopTest {
    @Test
    void silenceAfterTheRtsAndAfterTheDataIsSuccess() {
        Air air = new Air(new NopDescriptor(), 2);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 285 #0
                119-315 a DATA>G 60 #0
                342 a reports b presumed, c presumed
                """);
    }

    @Test
    void naksThatCollideStillCount() {
        Air air = new Air(new NopDescriptor(), 2).damage("b DATA 1", "c DATA 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 285 #0
                119-315 a DATA>G 60 #0
                331-375 b NAK>a 0
                331-375 c NAK>a 0
                438-494 a RTS>G 285 #0
                523-719 a DATA>G 60 #0 retry
                746 a reports b presumed, c presumed
                """);
    }

    @Test
    void anNctsStopsTheData() {
        Air air = new Air(new NopDescriptor(), 1).damage("b RTS 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 285 #0
                106-150 b NCTS>b 0
                213-269 a RTS>G 285 #0
                298-494 a DATA>G 60 #0
                521 a reports b presumed
                """);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0, 2"})
    void aMemberThatHasTheMessageObjectsOnlyIfTheRtsHasNoNumber(int numbered, int naks) {
        Air air = new Air(new NopDescriptor(), 2)
                .with("sequence-in-rts", numbered)
                .damage("c DATA 1", "b DATA 2");
        air.node('a').send(0);
        assertThat(air.run("NAK").lines()).hasSize(naks);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0, 0"})
    void dataWithoutItsRtsIsTakenUnlessThatIsSwitchedOff(int setting, int delivered) {
        Air air = new Air(new NopDescriptor(), 1)
                .with("data-without-rts", setting)
                .miss("b RTS 1");
        air.node('a').send(0);
        assertThat(air.run("DATA").lines()).hasSize(1);
        assertThat(air.node('b').delivered).hasSize(delivered);
    }

    @Test
    void aDamagedRtsThatLastsNoLongerThanAnyOtherDrawsNoNcts() {
        Air air = new Air(new NopDescriptor(), 1).with("sequence-in-rts", 0).damage("b RTS 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-86 a RTS>G 285
                115-311 a DATA>G 60 #0
                338 a reports b presumed
                """);
    }

    @Test
    void aDamagedFrameOfAnotherLengthDrawsNoNctsAndAStationInNoGroupSendsNone() {
        Air air = new Air(new NopDescriptor(), 1).damage("b DATA 1", "x RTS 1");
        air.node('x').memberOf();
        air.node('a').switchOff().inject(0, data(GROUP, A, 0, 0, "")).inject(200, groupRts(A, 0, 0));
        assertThat(air.run("CTS")).isEmpty();
    }

    @Test
    void dataWhoseHeaderWasDestroyedDrawsANakWhenTheMediumFallsIdle() {
        Air air = new Air(new NopDescriptor(), 1).hide("ax");
        air.node('x').switchOff().jam(Tone.DATA, 125, 135);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 285 #0
                119-315 a DATA>G 60 #0
                125-135 x pulse
                331-375 b NAK>a 0
                386 a reports b failed (retries)
                """);
    }

    @Test
    void dataThatIsHiddenBeneathLongerEnergyDrawsANakAtTheDeadline() {
        Air air = new Air(new NopDescriptor(), 1).hide("ax");
        air.node('x').switchOff().jam(Tone.DATA, 125, 600);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                34-90 a RTS>G 285 #0
                119-315 a DATA>G 60 #0
                125-600 x pulse
                331-375 b NAK>a 0
                386 a reports b failed (retries)
                """);
    }

    @Test
    void dataThatWasNeverSentDrawsNoNak() {
        Air air = new Air(new NopDescriptor(), 1);
        air.node('a').switchOff().inject(0, groupRts(A, 285, 0));
        air.node('x').switchOff().jam(Tone.DATA, 150, 281);
        assertThat(air.run()).isEqualTo("""
                0-56 a RTS>G 285 #0
                150-281 x pulse
                """);
    }

    @Test
    void aMemberThatHasLeftDoesNotObjectButOneThatLeftAnotherGroupDoes() {
        Air air = new Air(new NopDescriptor(), 2).damage("b DATA 1", "c DATA 1");
        air.node('b').at(200, station -> station.leave(GROUP));
        air.node('c').memberOf(GROUP, GROUP + 1).at(200, station -> station.leave(GROUP + 1));
        air.node('a').send(0);
        assertThat(air.run("NAK")).isEqualTo("""
                331-375 c NAK>a 0
                """);
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 0"})
    void anAnnouncementEndsWhenItsSenderRestarts(boolean restarts, int delivered) {
        Air air = new Air(new NopDescriptor(), 1).with("data-without-rts", 0);
        air.node('a')
                .switchOff()
                .inject(0, groupRts(A, 1060, 0))
                .inject(200, sequenceReset(B, restarts ? A : C))
                .inject(992, data(GROUP, A, 60, 0, ""));
        air.run();
        assertThat(air.node('b').delivered).hasSize(delivered);
    }
}
