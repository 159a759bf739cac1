package org.rollcall.mac.rate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.protocol.Rates;
import org.rollcall.mac.support.Platform;
import org.rollcall.mac.support.RateChoice;

class RateControlTest implements Clock {
    private static final long GROUP = 0x0100_5E00_0001L;
    private static final long B = 0x0200_0000_000BL;
    private static final long C = B + 1;

    private final StationConfig config = new StationConfig();
    private Neighbors neighbors;
    private RateChoice rates;

    @Override
    public long nowNanos() {
        return 0;
    }

    @Override
    public void setAlarm(long atNanos) {}

    /** A station whose neighbours b and c are in the group. */
    private RateChoice start(Phy phy) {
        Platform platform = new Platform(config, phy, Phy.MAX_FRAME_BYTES, this, () -> 0);
        neighbors = new Neighbors(config, platform.counters);
        RateControl.install(platform, neighbors);
        for (long member : List.of(B, C)) {
            neighbors.setInRange(member, 0, 0);
            neighbors.setMember(member, GROUP, true);
        }
        rates = platform.rates;
        rates.settle();
        return rates;
    }

    private void startWide(int mcs) {
        config.dataMcs = mcs;
        start(Phy.of(Standard.DOT11AX, 80, 2, 1600));
    }

    private static String name(Rate rate) {
        return rate.isLegacy()
                ? rate.kbps() / 1000 + " Mb/s"
                : "%s %d, %d MHz x %d".formatted(rate.format(), rate.mcs(), rate.widthMhz(), rate.streams());
    }

    private String settledRate(long receiver) {
        rates.settle();
        return name(rates.dataRate(receiver));
    }

    private List<String> ladder(long receiver) {
        Rate[] ladder = new Rate[Rates.MOST_RUNGS];
        return Arrays.stream(ladder, 0, rates.ladder(receiver, ladder))
                .map(RateControlTest::name)
                .toList();
    }

    private void work(long station, int mostMcs) {
        for (int attempt = 0; attempt < 100; attempt++) {
            Rate rate = rates.attemptRate(station);
            rates.onAttempt(station, rate, rate.airtimeNanos(1000), 1, rate.mcs() <= mostMcs ? 1 : 0);
        }
    }

    @Test
    void eachStationGetsAsMuchOfTheFixedRateAsItCanRead() {
        startWide(11);
        assertThat(settledRate(B)).isEqualTo("HE 11, 80 MHz x 2");
        rates.setLimits(B, Standard.DOT11AC, 20, 1);
        assertThat(settledRate(B)).isEqualTo("VHT 8, 20 MHz x 1");
        rates.setLimits(B, Standard.DOT11N, 40, 4);
        assertThat(settledRate(B)).isEqualTo("HT 7, 40 MHz x 2");
        rates.setLimits(B, Standard.DOT11A, 20, 1);
        assertThat(settledRate(B)).isEqualTo("54 Mb/s");
        assertThat(settledRate(C)).isEqualTo("HE 11, 80 MHz x 2");
    }

    @Test
    void aGroupGetsWhatAllItsMembersCanRead() {
        startWide(3);
        rates.setLimits(B, Standard.DOT11AC, 80, 1);
        rates.setLimits(C, Standard.DOT11AX, 40, 2);
        assertThat(settledRate(GROUP)).isEqualTo("VHT 3, 40 MHz x 1");
        rates.setLimits(B, Standard.DOT11A, 20, 1);
        assertThat(settledRate(GROUP)).isEqualTo("24 Mb/s");
        neighbors.setMember(B, GROUP, false);
        assertThat(settledRate(GROUP)).isEqualTo("HE 3, 40 MHz x 2");
        assertThat(settledRate(Address.BROADCAST)).isEqualTo("24 Mb/s");
        neighbors.setMember(B, Address.ALL_GROUPS, true);
        assertThat(settledRate(GROUP)).isEqualTo("24 Mb/s");
        assertThat(settledRate(GROUP + 1)).isEqualTo("24 Mb/s");
    }

    @Test
    void noDataRateChangesBeforeItIsSettled() {
        config.autoRate = true;
        startWide(0);
        List<Rate> planned = List.of(rates.dataRate(B), rates.dataRate(C), rates.dataRate(GROUP));
        work(B, 11);
        rates.setLimits(C, Standard.DOT11A, 20, 1);
        assertThat(List.of(rates.dataRate(B), rates.dataRate(C), rates.dataRate(GROUP)))
                .isEqualTo(planned);
        assertThat(List.of(settledRate(B), settledRate(C), settledRate(GROUP)))
                .containsExactly("HE 11, 80 MHz x 2", "6 Mb/s", "6 Mb/s");
    }

    @Test
    void aStationThatLearnsTakesAnotherForLegacyUntilItsElementsSayMore() {
        config.beaconIntervalNanos = 100_000_000;
        startWide(7);
        assertThat(settledRate(B)).isEqualTo("54 Mb/s");
        Frame beacon = new Frame(rates.descriptionBytes());
        rates.describe(beacon);
        rates.learn(B, beacon, 0);
        assertThat(settledRate(B)).isEqualTo("HE 7, 80 MHz x 2");
    }

    @Test
    void underRateControlAGroupHasTheBasicRateAndItsSlowestMembers() {
        config.autoRate = true;
        config.dataMcs = 0;
        start(Phy.of(Standard.DOT11AX));
        work(B, 8);
        assertThat(name(rates.slowestMemberRate(GROUP))).isEqualTo("HE 0, 20 MHz x 1");
        work(C, 4);
        assertThat(name(rates.slowestMemberRate(GROUP))).isEqualTo("HE 4, 20 MHz x 1");
        assertThat(settledRate(GROUP)).isEqualTo("HE 0, 20 MHz x 1");
    }

    @Test
    void aLadderFirstWidensAndThenRaisesItsMcs() {
        config.autoRate = true;
        startWide(0);
        rates.setLimits(C, Standard.DOT11N, 40, 2);
        rates.settle();
        assertThat(ladder(GROUP))
                .hasSize(10)
                .startsWith("HT 0, 20 MHz x 1", "HT 0, 40 MHz x 1", "HT 0, 40 MHz x 2", "HT 1, 40 MHz x 2");
    }

    @Test
    void theLadderOf11gLeavesOutCck() {
        config.autoRate = true;
        start(Phy.of(Standard.DOT11G));
        assertThat(ladder(B)).startsWith("1 Mb/s", "2 Mb/s", "6 Mb/s", "9 Mb/s", "12 Mb/s");
    }
}
