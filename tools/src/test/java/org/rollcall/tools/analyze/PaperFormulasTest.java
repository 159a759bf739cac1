package org.rollcall.tools.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.tools.analyze.Bianchi.Access;
import org.rollcall.tools.analyze.Bianchi.Pause;

/** The expected values were worked out apart from this code. */
class PaperFormulasTest {
    private static final Phy OFDM = Phy.of(Standard.DOT11A);

    @ParameterizedTest
    @CsvSource({
        "1, 30.50, 30.50, 24.92, 24.92",
        "5, 30.12, 29.33, 26.85, 26.22",
        "10, 28.22, 27.09, 26.77, 25.75",
        "20, 25.97, 24.57, 26.46, 25.01",
        "50, 22.23, 20.57, 25.65, 23.47"
    })
    void bianchisGoodput(int senders, double basicDifs, double basicEifs, double rtsDifs, double rtsEifs) {
        Bianchi cell = new Bianchi(OFDM, OFDM.rateOfKbps(54_000), OFDM.rateOfKbps(24_000), 1500, 7);
        assertThat(cell.goodputMbps(senders, Access.BASIC, Pause.DIFS)).isCloseTo(basicDifs, within(0.005));
        assertThat(cell.goodputMbps(senders, Access.BASIC, Pause.EIFS)).isCloseTo(basicEifs, within(0.005));
        assertThat(cell.goodputMbps(senders, Access.RTS, Pause.DIFS)).isCloseTo(rtsDifs, within(0.005));
        assertThat(cell.goodputMbps(senders, Access.RTS, Pause.EIFS)).isCloseTo(rtsEifs, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"1, 1.1111", "2, 1.2121", "3, 1.3040", "5, 1.4641", "10, 1.7580", "20, 2.0825"})
    void sunsRounds(int members, double rounds) {
        assertThat(SunContentions.rounds(members, 0.9)).isCloseTo(rounds, within(0.00005));
    }

    @Test
    void sunsContentionsBeforeData() {
        assertThat(SunContentions.beforeData(5, 0.05)).isCloseTo(1.00, within(0.005));
        assertThat(SunContentions.beforeData(1, 0.05)).isCloseTo(1.05, within(0.005));
        assertThat(SunContentions.beforeDataWithCapture(1, 0.05, 10)).isCloseTo(1 / 0.95, within(1e-6));
        assertThat(SunContentions.beforeDataWithCapture(5, 0.05, 10)).isCloseTo(4.0, within(0.1));
        assertThat(SunContentions.beforeDataWithCapture(10, 0.05, 10)).isCloseTo(4.5, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "5, 4.8", "10, 7.3", "20, 10.1"})
    void coverSize(int members, double size) {
        assertThat(SunContentions.coverSize(members)).isCloseTo(size, within(0.15));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 65.56, 58.89, 58.89",
        "2, 75.56, 59.78, 59.58",
        "5, 102.75, 62.44, 61.04",
        "10, 141.13, 66.89, 62.58",
        "20, 203.43, 75.78, 64.43"
    })
    void songsSlots(int members, double bmmm, double bmw, double overhearing) {
        assertThat(SongTimes.PUBLISHED.bmmm(members)).isCloseTo(bmmm, within(0.006));
        assertThat(SongTimes.PUBLISHED.bmw(members)).isCloseTo(bmw, within(0.006));
        assertThat(SongTimes.PUBLISHED.bmwOverhearing(members)).isCloseTo(overhearing, within(0.006));
    }

    @Test
    void choisGainIsThatOfAPlainCountOfAirtime() {
        assertThat(ChoiThroughput.of(88, 0.001).gain(20, 1)).isBetween(0.70, 0.80);
        assertThat(ChoiThroughput.of(1000, 0.001).gain(20, 1)).isBetween(0.55, 0.60);
        // 52 µs for the data, and for each member 2 × 52 µs and the uplink's bits at 54 Mb/s.
        assertThat(ChoiThroughput.of(88, 0).singlyMbps(20))
                .isCloseTo(20 * 88 / (52 + 20 * (104 + 88 / 54.0)), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 18.9", "10, 12.0", "30, 9.4", "100, 7.7"})
    void erasureLimit(int members, double uncoded) {
        ErasureLimit hall = new ErasureLimit(OFDM, OFDM.rateOfKbps(24_000), 1000, 0.1);
        assertThat(hall.capacityMbps()).isCloseTo(18.95, within(0.005));
        assertThat(hall.uncodedMbps(members)).isCloseTo(uncoded, within(0.05));
        assertThat(hall.codedMbps(members, 16)).isBetween(hall.uncodedMbps(members) - 1e-6, 18.95);
        assertThat(hall.codedMbps(members, 64)).isBetween(hall.codedMbps(members, 16) - 1e-6, 18.95);
    }

    @Test
    void repeatsAtTheEndsOfTheRangeOfChances() {
        assertThat(Repeats.untilAllHave(16, 100, 1)).isEqualTo(16);
        assertThat(Repeats.untilAllHave(16, 1, 0.5)).isCloseTo(32, within(1e-6));
        assertThatIllegalArgumentException().isThrownBy(() -> Repeats.untilAllHaveOne(1, 0));
    }
}
