package org.rollcall.tools.results;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.sim.result.AirUse;
import org.rollcall.sim.result.RunResult;

/** A data frame here takes 1,396 us and an ACK 44 us. Carrier sense needs the first 4 us of each. */
class AirtimeAndEnergyTest {
    private static final String TEN_A_SECOND = "traffic.0={from: ap, to: class, per-second: 10, phase: 10 ms}";

    @Test
    void theAirIsSharedAmongFirstCopiesRepairsAndControl() {
        RunResult copies = Simulated.sample(
                        "pair", TEN_A_SECOND, "protocol=gcr-ur", "protocols.gcr-ur.copies=3", "warm-up=0.5")
                .run();
        // Each further copy is concealed in an A-MSDU, and takes 1,416 us.
        assertThat(copies.airtime()).containsEntry(AirUse.DATA, 0.01396).containsEntry(AirUse.REPAIR, 0.02832);
        RunResult unicast = Simulated.sample("pair", TEN_A_SECOND, "traffic.0.to=seat1", "warm-up=0.5")
                .run();
        assertThat(unicast.airtime())
                .containsEntry(AirUse.DATA, 0.01396)
                .containsEntry(AirUse.REPAIR, 0.0)
                .containsEntry(AirUse.CONTROL, 0.00044)
                .containsEntry(AirUse.IDLE, 0.9856);
    }

    @ParameterizedTest
    @ValueSource(strings = {"disk", "friis"})
    void energyIsEachStatesTimeByItsPowerWhileTheStationRuns(String model) {
        RunResult run = Simulated.sample(
                        "pair",
                        TEN_A_SECOND,
                        "channel.model=" + model,
                        "energy={sending: 2 W, receiving: 500 mW, idle: 0}",
                        "events=[{at: 0.5, stop: seat2}]")
                .run();
        assertThat(run.stations())
                .extracting(RunResult.StationResult::radioTime)
                .containsExactly(
                        new RunResult.RadioTime(13_960_000, 0, 986_040_000),
                        new RunResult.RadioTime(0, 13_920_000, 986_080_000),
                        new RunResult.RadioTime(0, 6_960_000, 493_040_000));
        assertThat(run.stations()).extracting(RunResult.StationResult::energyMj).containsExactly(27.92, 6.96, 3.48);
    }

    @Test
    void aToneIsControlAndIsSent() {
        RunResult run =
                Simulated.sample("pair", TEN_A_SECOND, "protocol=arb-nack").run();
        assertThat(run.transmissions()).isEqualTo(10);
        assertThat(run.airtime().get(AirUse.CONTROL)).isPositive();
        assertThat(run.stations().get(1).radioTime().sendingNanos()).isPositive();
    }
}
