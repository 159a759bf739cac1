package org.rollcall.mac.multicast.back;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.A;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.Bench.data;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;

/** A pulse lasts 6 us, and a mini-slot 14. */
class BackTest {
    @Test
    void theSenderRepeatsUntilItCountsAsManySlotsAsMembers() {
        Air air = new Air(new BackDescriptor(), 2).with("slots", 4).damage("c DATA 1");
        air.node('b').draws(4, 1, 3);
        air.node('c').draws(4, 0);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 72 #0
                260-266 b pulse
                354-550 a DATA>G 72 #0 retry
                566-572 c pulse
                608-614 b pulse
                622 a reports b presumed, c presumed
                """);
    }

    @Test
    void twoMembersInOneSlotCountAsOne() {
        Air air = new Air(new BackDescriptor(), 2).with("slots", 1);
        air.node('a').send(0).config.retryLimit = 2;
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 30 #0
                246-252 b pulse
                246-252 c pulse
                312-508 a DATA>G 30 #0 retry
                524-530 b pulse
                524-530 c pulse
                538 a reports b failed (retries), c failed (retries)
                """);
        assertThat(air.node('b').delivered).hasSize(1);
    }

    /** The window's one slot begins at 246, and drift may bring a pulse 3.5 us early. */
    @ParameterizedTest
    @CsvSource({"242.499, failed", "242.5, presumed", "254, presumed"})
    void aSlotReachesFromJustBeforeItsPulseToJustBeforeTheNext(double startMicros, String claim) {
        Air air = new Air(new BackDescriptor(), 1).with("slots", 1);
        air.node('b').switchOff().jam(Tone.DATA, startMicros, startMicros + 6);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run("reports")).contains("b " + claim);
    }

    @Test
    void twoPulsesInOneSlotCountOnce() {
        Air air = new Air(new BackDescriptor(), 2).with("slots", 2);
        air.node('c').switchOff();
        air.node('b').switchOff().jam(Tone.DATA, 243, 249).jam(Tone.DATA, 250, 256);
        air.node('a').send(0).config.retryLimit = 1;
        assertThat(air.run("reports")).isEqualTo("""
                274 a reports b failed (retries), c failed (retries)
                """);
    }

    /** With a round trip of 200.139 us a slot has 208, and 157 of them fit. */
    @Test
    void aWindowIsCutToWhatDurationCanCover() {
        Air air = new Air(new BackDescriptor(), 1).with("slots", 256);
        air.nodes().forEach(node -> node.config.maxDistanceMetres = 30_000);
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                34-230 a DATA>G 32672 #0
                2118-2124 b pulse
                32902 a reports b presumed
                """);
    }

    @Test
    void dataThatReservesNoSlotDrawsNoPulse() {
        Air air = new Air(new BackDescriptor(), 1);
        air.node('a').switchOff().inject(0, data(GROUP, A, 29, 0, "")).inject(200, data(GROUP, A, 0, 1, ""));
        assertThat(air.run()).isEqualTo("""
                0-64 a DATA>G 29 #0
                200-264 a DATA>G 0 #1
                """);
        assertThat(air.node('b').delivered).hasSize(2);
    }
}
