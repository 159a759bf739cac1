package org.rollcall.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhyTest {
    @Test
    void twoAreEqualOnlyIfAllTheirSettingsAre() {
        List<Supplier<Phy>> kinds = List.of(
                () -> Phy.of(Standard.DOT11G, false, false),
                () -> Phy.of(Standard.DOT11G, true, false),
                () -> Phy.of(Standard.DOT11G, false, true),
                () -> Phy.of(Standard.DOT11A),
                () -> Phy.of(Standard.DOT11A).divided(10, 0, false),
                () -> Phy.of(Standard.DOT11A).divided(0, 4, false),
                () -> Phy.of(Standard.DOT11A).divided(0, 4, true),
                () -> Phy.legacy(Standard.DOT11N, false, false),
                () -> Phy.of(Standard.DOT11N, 20, 1, 800),
                () -> Phy.of(Standard.DOT11N, 40, 1, 800),
                () -> Phy.of(Standard.DOT11N, 20, 2, 800),
                () -> Phy.of(Standard.DOT11N, 20, 1, 400));
        assertThat(kinds.stream().map(Supplier::get)).doesNotHaveDuplicates();
        kinds.forEach(kind -> assertThat(kind.get()).isEqualTo(kind.get()).hasSameHashCodeAs(kind.get()));
    }

    @ParameterizedTest
    @CsvSource({
        "FHSS,   false, 50, 28, 78, 128, 396, 15",
        "DOT11B, false, 20, 10, 30,  50, 364, 31",
        "DOT11A, false,  9, 16, 25,  34,  94, 15",
        "DOT11G, false, 20, 10, 30,  50, 364, 15",
        "DOT11G, true,   9, 10, 19,  28, 342, 15",
        "DOT11P, false, 13, 32, 45,  58, 178, 15"
    })
    void spacesAreTheStandards(
            Standard standard, boolean shortSlot, int slot, int sifs, int pifs, int difs, int eifs, int window) {
        Phy phy = Phy.of(standard, true, shortSlot);
        assertThat(new int[] {phy.slotNanos(), phy.sifsNanos(), phy.pifsNanos(), phy.difsNanos(), phy.eifsNanos()})
                .containsExactly(slot * 1000, sifs * 1000, pifs * 1000, difs * 1000, eifs * 1000);
        assertThat(phy.minContentionWindow()).isEqualTo(window);
        assertThat(phy.ccaNanos()).isPositive();
        assertThat(phy.turnaroundNanos()).isLessThan(phy.sifsNanos());
    }

    @Test
    void aPhyHasOnlyTheRatesThatPutItsOwnSignalOnTheAir() {
        Phy phy = Phy.of(Standard.DOT11A);
        assertThat(phy.hasRate(Phy.of(Standard.DOT11A).rateAt(7))).isTrue();
        assertThat(phy.hasRate(Phy.of(Standard.DOT11G).rateOfKbps(54_000))).isFalse();
        assertThat(phy.hasRate(Phy.of(Standard.DOT11P).rateOfKbps(6000))).isFalse();
        assertThat(phy.hasRate(phy.divided(40, 0, false).lowestRate())).isFalse();
        assertThat(phy.hasRate(phy.divided(0, 4, false).lowestRate())).isFalse();
        assertThat(Phy.of(Standard.DOT11B)
                        .hasRate(Phy.of(Standard.DOT11B, true, false).rateAt(1)))
                .isFalse();
    }

    @Test
    void aSpeedNamesOneRate() {
        Phy phy = Phy.of(Standard.DOT11G, true, false).divided(0, 2, false);
        for (int index = 0; index < phy.rateCount(); index++) {
            Rate rate = phy.rateAt(index);
            int kbps = phy.rateKbps(index);
            assertThat(phy.rateOfKbps(kbps)).isSameAs(rate).isSameAs(phy.rateUpToKbps(kbps + 1));
            assertThat(phy.hasRate(kbps)).isTrue();
            assertThat(phy.hasRate(kbps + 1)).isFalse();
            assertThat(phy.isOfdm(kbps)).isEqualTo(kbps > 5500 && kbps != 11_000);
            assertThat(phy.hasShortPreamble(kbps)).isEqualTo(kbps > 1000 && !phy.isOfdm(kbps));
            assertThat(phy.headerNanos(kbps)).isEqualTo(rate.headerNanos());
            assertThat(phy.airtimeNanos(100, kbps)).isEqualTo(rate.airtimeNanos(100));
            assertThat(phy.subchannelAirtimeNanos(14, kbps)).isEqualTo(rate.subchannelAirtimeNanos(14));
            assertThat(phy.bytesWithin(500_000, kbps)).isEqualTo(rate.bytesWithin(500_000));
        }
        assertThat(phy.rateUpToKbps(0).kbps()).isEqualTo(phy.lowestRateKbps()).isEqualTo(1000);
        assertThatIllegalArgumentException().isThrownBy(() -> phy.rateOfKbps(7000));
    }
}
