package org.rollcall.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateTest {
    @ParameterizedTest
    @CsvSource({
        "FHSS,   false,  1000, 128, 240, 288, 12352",
        "FHSS,   false,  2000, 128, 184, 208,  6240",
        "DOT11B, false,  1000, 192, 304, 352, 12416",
        "DOT11B, true,   1000, 192, 304, 352, 12416",
        "DOT11B, false, 11000, 192, 203, 207,  1304",
        "DOT11B, true,   2000,  96, 152, 176,  6208",
        "DOT11B, true,  11000,  96, 107, 111,  1208",
        "DOT11A, false,  6000,  20,  44,  52,  2064",
        "DOT11A, false, 54000,  20,  24,  24,   248",
        "DOT11G, true,   6000,  20,  50,  58,  2070",
        "DOT11G, false, 54000,  20,  30,  30,   254",
        "DOT11G, false, 11000, 192, 203, 207,  1304",
        "DOT11P, false,  3000,  40,  88, 104,  4128",
        "DOT11P, false, 27000,  40,  48,  48,   496"
    })
    void airtimesAreTheStandards(
            Standard standard, boolean shortPreamble, int kbps, int header, int ack, int rts, int data) {
        Phy phy = Phy.of(standard, shortPreamble, false);
        Rate rate = phy.rateOfKbps(kbps);
        assertThat(rate.headerNanos()).isEqualTo(header * 1000);
        assertThat(rate.airtimeNanos(14)).isEqualTo(ack * 1000);
        assertThat(rate.airtimeNanos(20)).isEqualTo(rts * 1000);
        assertThat(rate.airtimeNanos(1528)).isEqualTo(data * 1000);
    }

    @Test
    void bytesWithinIsTheInverseOfAirtime() {
        for (Standard standard : Standard.values()) {
            for (int cost : new int[] {0, 40, 500}) {
                Phy phy = Phy.of(standard, true, true).divided(cost, 0, false);
                for (int index = 0; index < phy.rateCount(); index++) {
                    Rate rate = phy.rateAt(index);
                    for (int bytes = 0; bytes <= Phy.MAX_FRAME_BYTES; bytes += 13) {
                        int nanos = rate.airtimeNanos(bytes);
                        assertThat(rate.bytesWithin(nanos)).isGreaterThanOrEqualTo(bytes);
                        assertThat(rate.bytesWithin(nanos - 1)).isLessThan(bytes);
                    }
                }
            }
        }
    }

    /** 802.11ax's longest aggregate, and the limit. Each time is the standard's formula, worked out by hand. */
    @ParameterizedTest
    @CsvSource({
        "DOT11A, 54000,   0,  6500631,    963080",
        "DOT11B,  1000,   0,  6500631,  52005240",
        "DOT11B,  5500,   0,  6500631,   9455656",
        "DOT11B,  1000, 500, 67108864, 1073742016"
    })
    void megabytesDoNotOverflow(Standard standard, int kbps, int cost, int bytes, long micros) {
        Rate rate = Phy.of(standard).divided(cost, 0, false).rateOfKbps(kbps);
        assertThat(rate.aggregateAirtimeNanos(bytes)).isEqualTo(1000 * micros);
    }

    @Test
    void whatDoesNotFitIsRefusedAndNeverWrapsRound() {
        Rate slow = Phy.of(Standard.DOT11B).lowestRate();
        assertThat(slow.airtimeNanos(268_411)).isEqualTo(2_147_480_000);
        assertThatIllegalArgumentException().isThrownBy(() -> slow.airtimeNanos(268_412));
        assertThatIllegalArgumentException().isThrownBy(() -> slow.aggregateAirtimeNanos(Phy.MAX_AGGREGATE_BYTES + 1));
        assertThat(slow.bytesWithin(Integer.MAX_VALUE)).isEqualTo(268_411);
    }

    @Test
    void onlyTheBodyIsSlowerOnASubchannel() {
        Phy phy = Phy.of(Standard.DOT11A);
        assertThat(phy.divided(0, 4, false).lowestRate().subchannelAirtimeNanos(14))
                .isEqualTo(20_000 + 4 * 24_000);
        assertThat(phy.divided(0, 4, true).lowestRate().subchannelAirtimeNanos(14))
                .isEqualTo(44_000);
    }
}
