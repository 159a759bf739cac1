package org.rollcall.mac.multicast.rbrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.mac.Bench.GROUP;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Tone;
import org.rollcall.mac.air.Air;

/**
 * A mini-slot is a request of 52 us and a guard of 32. With two data slots and two mini-slots, the reservation
 * slots begin 0 and 252 us into a cycle of 960, and the data slots at 504 and 732.
 */
class RbrpTest {
    @Test
    void aSenderAsksInTheDrawnMiniSlotAndSendsInItsDataSlot() {
        Air air = air(1);
        air.node('a').draws(2, 1, 1).send(0);
        assertThat(air.run()).isEqualTo("""
                1296-1348 a RESERVE>G 116
                1692-1888 a DATA>G 32 #0
                1888 a reports b sent
                """);
    }

    @ParameterizedTest
    @CsvSource({"958, 960", "958.001, 1920"})
    void aMessageThatComesWithinTheLeadTimeOfACycleWaitsForTheNext(double micros, String start) {
        Air air = air(1);
        air.node('a').send(micros);
        assertThat(air.run()).startsWith(start + "-");
    }

    @Test
    void aNeighbourObjectsToARequestThatItCannotRead() {
        Air air = air(1).damage("b RESERVE 1");
        air.node('a').send(0);
        assertThat(air.run()).isEqualTo("""
                960-1012 a RESERVE>G 200
                1128-1172 b CONFLICT>b 0
                1920-1972 a RESERVE>G 200
                2424-2620 a DATA>G 32 #0
                2620 a reports b sent
                """);
    }

    @Test
    void aNeighbourObjectsToTwoRequestsOfHiddenSenders() {
        Air air = air(1).hide("ax");
        air.node('a').send(0);
        air.node('x').draws(2, 0, 1, 0, 1).send(0);
        assertThat(air.run()).isEqualTo("""
                960-1012 a RESERVE>G 200
                1044-1096 x RESERVE>G 116
                1128-1172 b CONFLICT>b 0
                1920-1972 a RESERVE>G 200
                2172-2224 x RESERVE>G 200
                2424-2620 a DATA>G 32 #0
                2620 a reports b sent
                2652-2848 x DATA>G 32 #0
                2848 x reports b sent
                """);
        assertThat(air.node('b').delivered).hasSize(2);
    }

    @Test
    void aSenderThatHearsAnEarlierRequestGivesWayAndSpendsNoRound() {
        Air air = air(1);
        air.node('a').send(0);
        air.node('x').draws(2, 0, 1).send(0).config.retryLimit = 1;
        assertThat(air.run()).isEqualTo("""
                960-1012 a RESERVE>G 200
                1464-1660 a DATA>G 32 #0
                1660 a reports b sent
                1920-1972 x RESERVE>G 200
                2424-2620 x DATA>G 32 #0
                2620 x reports b sent
                """);
    }

    /** Station x, which is switched off, asks after a. So only b objects. */
    @Test
    void requestersDoNotObjectToEachOther() {
        Air air = air(1);
        air.node('a').send(0).config.retryLimit = 1;
        air.node('x').switchOff().jam(Tone.DATA, 1044, 1096);
        assertThat(air.run()).isEqualTo("""
                960-1012 a RESERVE>G 200
                1044-1096 x pulse
                1128-1172 b CONFLICT>b 0
                1180 a reports b failed (retries)
                """);
    }

    /** The carrier is sensed 4 us after the energy begins. */
    @ParameterizedTest
    @CsvSource({
        "960, 1012, true",
        "954, 1006, true",
        "953.999, 1006, false",
        "985.999, 1038, true",
        "986, 1038, false",
        "960, 984, false",
        "960, 984.001, true",
        "960, 1047.999, true",
        "960, 1048, false",
        "1122, 1174, false",
        "1212, 1264, true",
        "1458, 1510, false"
    })
    void energyIsARequestOnlyIfItBeginsInAMiniSlotAndLastsAboutAsLongAsOne(double from, double until, boolean objects) {
        Air air = air(0);
        air.node('x').switchOff().jam(Tone.DATA, from, until);
        assertThat(air.run().contains("CONFLICT")).isEqualTo(objects);
    }

    @Test
    void aMessageLongerThanASlotFails() {
        Air air = air(1);
        air.node('a').send(0, GROUP, 101);
        assertThat(air.run()).isEqualTo("""
                958 a reports b failed (retries)
                """);
    }

    private static Air air(int members) {
        return new Air(new RbrpDescriptor(), members)
                .with("slots", 2)
                .with("mini-slots", 2)
                .with("slot-size", 100);
    }
}
