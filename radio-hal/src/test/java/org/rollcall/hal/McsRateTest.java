package org.rollcall.hal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.hal.Rate.Format;

class McsRateTest {
    private static final Phy FULLEST = Phy.of(Standard.DOT11AX, 160, 4, 800);

    /**
     * The cases of ns-3's duration test, with what it leaves out put back: VHT-SIG-B, the rounding of the short guard, and
     * the true length of HE's training field.
     */
    @ParameterizedTest
    @CsvSource({
        "DOT11N, 7, 20, 800, 1536, 228000",
        "DOT11N, 7, 20, 800, 76, 48000",
        "DOT11N, 7, 20, 800, 14, 40000",
        "DOT11N, 0, 20, 400, 1536, 1744000",
        "DOT11N, 0, 20, 400, 76, 128000",
        "DOT11N, 6, 20, 400, 1536, 228000",
        "DOT11N, 7, 40, 800, 1536, 128000",
        "DOT11N, 7, 40, 400, 1536, 120000",
        "DOT11AC, 8, 20, 800, 1536, 200000",
        "DOT11AC, 8, 20, 400, 1536, 184000",
        "DOT11AC, 9, 40, 800, 1536, 112000",
        "DOT11AC, 9, 40, 400, 1536, 108000",
        "DOT11AC, 0, 80, 800, 1536, 464000",
        "DOT11AC, 0, 80, 800, 14, 48000",
        "DOT11AC, 9, 80, 800, 1536, 72000",
        "DOT11AC, 9, 80, 400, 1536, 72000",
        "DOT11AC, 8, 160, 800, 1536, 60000",
        "DOT11AX, 0, 20, 800, 1536, 1484800",
        "DOT11AX, 0, 20, 800, 14, 70400",
        "DOT11AX, 0, 20, 1600, 1536, 1570400",
        "DOT11AX, 0, 20, 3200, 1536, 1748000",
        "DOT11AX, 0, 40, 800, 1536, 764000",
        "DOT11AX, 0, 80, 800, 1536, 396800",
        "DOT11AX, 0, 160, 1600, 1536, 231200",
        "DOT11AX, 11, 20, 800, 1536, 138400",
        "DOT11AX, 11, 40, 1600, 1536, 101600",
        "DOT11AX, 11, 80, 800, 1536, 70400",
        "DOT11AX, 11, 160, 3200, 1536, 68000",
    })
    void airtimesAreTheReferenceValues(Standard standard, int mcs, int width, int guard, int psduBytes, int nanos) {
        Rate rate = requireNonNull(Phy.of(standard, width, 1, guard).mcsRate(mcs));
        assertThat(rate.aggregateAirtimeNanos(psduBytes)).isEqualTo(nanos);
        assertThat(rate.airtimeNanos(psduBytes - (standard == Standard.DOT11N ? 0 : 4)))
                .isEqualTo(nanos);
    }

    /** The speeds are those of the standards' tables. */
    @ParameterizedTest
    @CsvSource({
        "HT, 0, 20, 1, 800, 6500, 36000",
        "HT, 7, 40, 2, 400, 300000, 40000",
        "HT, 7, 40, 4, 400, 600000, 48000",
        "VHT, 9, 20, 3, 800, 260000, 52000",
        "VHT, 9, 80, 2, 400, 866667, 44000",
        "HE, 7, 20, 1, 800, 86029, 43200",
        "HE, 11, 80, 2, 800, 1200956, 50400",
        "HE, 11, 160, 4, 3200, 4083313, 100000",
        "HE_TRIGGER, 3, 20, 1, 1600, 3333, 48000"
    })
    void speedsAndPreambles(Format format, int mcs, int width, int streams, int guard, int kbps, int headerNanos) {
        Rate rate = requireNonNull(FULLEST.findRate(format, mcs, width, streams, guard));
        assertThat(rate.kbps()).isEqualTo(kbps);
        assertThat(rate.headerNanos()).isEqualTo(headerNanos);
    }

    /** 1,620 bits a symbol: 200 bytes and the service field leave 4 bits, and 199 leave the 12 that two tails need. */
    @Test
    void eachEncoderAddsATail() {
        Rate rate = requireNonNull(FULLEST.findRate(Format.HT, 7, 40, 3, 800));
        assertThat(rate.aggregateBytesWithin(52_000)).isEqualTo(199);
        assertThat(rate.aggregateBytesWithin(56_000)).isEqualTo((2 * 1620 - 16 - 12) / 8);
    }

    @Test
    void aBlockAckOnOneResourceUnit() {
        assertThat(FULLEST.triggerRate(3).subchannelAirtimeNanos(38)).isEqualTo(163_200);
        assertThat(FULLEST.divided(0, 8, false).triggerRate(3).subchannelAirtimeNanos(38))
                .isEqualTo(163_200);
        assertThat(List.of(20, 40, 80, 160))
                .map(width -> Phy.of(Standard.DOT11AX, width, 1, 800).resourceUnits())
                .containsExactly(9, 18, 37, 74);
        assertThat(Phy.of(Standard.DOT11AC).resourceUnits()).isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Phy.of(Standard.DOT11AC).triggerRate(0));
    }

    @ParameterizedTest
    @CsvSource({"DOT11N, 40, 400", "DOT11AC, 160, 400", "DOT11AC, 80, 800", "DOT11AX, 160, 800", "DOT11AX, 20, 3200"})
    void eachRungIsFasterHasItsOwnCodeAndKnowsWhatFits(Standard standard, int width, int guard) {
        for (int cost : new int[] {0, 40}) {
            Phy phy = Phy.of(standard, width, 3, guard).divided(cost, 0, false);
            Rate[] ladder = phy.dataRates(Standard.DOT11AX);
            assertThat(Arrays.stream(ladder).map(Rate::kbps)).isSorted().doesNotHaveDuplicates();
            assertThat(ladder[0]).isSameAs(phy.findRate(ladder[0].format(), 0, 20, 1, guard));
            for (Rate rate : ladder) {
                assertThat(phy.rateOfKbps(rate.code())).isSameAs(rate);
                for (int bytes = 0; bytes <= Phy.MAX_FRAME_BYTES; bytes += 211) {
                    assertThat(rate.bytesWithin(rate.airtimeNanos(bytes))).isGreaterThanOrEqualTo(bytes);
                    assertThat(rate.bytesWithin(rate.airtimeNanos(bytes) - 1)).isLessThan(bytes);
                }
            }
        }
    }

    @Test
    void aPhyDecodesOnlyWhatItsGenerationWidthAndStreamsAllow() {
        Phy phy = Phy.of(Standard.DOT11AC, 40, 2, 800);
        assertThat(FULLEST.dataRates(Standard.DOT11AC, 40, 2)).hasSize(12).allMatch(phy::canDecode);
        assertThat(FULLEST.dataRates(Standard.DOT11N, 160, 2)).hasSize(10).allMatch(phy::canDecode);
        assertThat(FULLEST.dataRates(Standard.DOT11A)).hasSize(8).allMatch(Phy.of(Standard.DOT11A)::canDecode);
        assertThat(FULLEST.dataRates(Standard.DOT11AX)).noneMatch(phy::canDecode);
        assertThat(phy.canDecode(requireNonNull(FULLEST.findRate(Format.VHT, 0, 80, 1, 800))))
                .isFalse();
        assertThat(phy.canDecode(requireNonNull(FULLEST.findRate(Format.VHT, 0, 20, 3, 800))))
                .isFalse();
        assertThat(phy.dataRates(Standard.DOT11N)).noneMatch(Phy.of(Standard.DOT11A)::canDecode);
    }

    @Test
    void whatTheStandardsLackIsRefused() {
        assertThat(Phy.of(Standard.DOT11AC).mcsRate(9)).isNull();
        assertThat(Phy.of(Standard.DOT11N).mcsRate(8)).isNull();
        assertThat(FULLEST.mcsRate(Rate.NO_MCS)).isNull();
        assertThat(FULLEST.hasRate(65_000)).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> Phy.of(Standard.DOT11N, 80, 1, 800));
        assertThatIllegalArgumentException().isThrownBy(() -> Phy.of(Standard.DOT11AX, 60, 1, 800));
        assertThatIllegalArgumentException().isThrownBy(() -> Phy.of(Standard.DOT11AX, 20, 1, 400));
        assertThatIllegalArgumentException().isThrownBy(() -> Phy.of(Standard.DOT11AC, 20, 5, 800));
        assertThatIllegalArgumentException().isThrownBy(() -> Phy.of(Standard.DOT11A, 20, 1, 800));
    }

    @Test
    void theMandatoryRateIsAsRobustAsTheModulationAndCode() {
        assertThat(Arrays.stream(FULLEST.dataRates(Standard.DOT11A)).map(Rate::mandatoryKbps))
                .containsExactly(6000, 6000, 12_000, 12_000, 24_000, 24_000, 24_000, 24_000);
        assertThat(Stream.of(0, 1, 2, 3, 11)
                        .map(mcs -> requireNonNull(FULLEST.mcsRate(mcs)).mandatoryKbps()))
                .containsExactly(6000, 12_000, 12_000, 24_000, 24_000);
    }
}
