package org.rollcall.sim.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.host.RunFailure;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.result.LostBy;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.wire.WireFleet;

/** {@code plain} on packet radios, at 24 Mb/s, where a message of 1,000 bytes is on the air for 364 us. */
class PacketNetworkTest {

    private static final long ENDLESS = Long.MAX_VALUE;

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 3", "20, 3", "0, 20"})
    void aLoneSenderFillsTheAirAtAnyLatencyAndKeepsOnlyAShortQueue(int latencyMs, int jitterMs) {
        Setup setup = network(2, latencyMs, jitterMs).flow(0, Setup.GROUP, 1000, Setup.saturated(ENDLESS));
        setup.mac.queueCapacity = 1;
        setup.durationNanos = 2000 * MILLISECOND;
        Measures total = run(setup).total();
        double startMs = 2 * latencyMs + jitterMs;
        // Each frame also takes a DIFS of 34 us, and 7.5 slots of 9 us.
        assertThat(total.goodputMbps()).isCloseTo(8000 / 465.5 * (1 - startMs / 2000), withinPercentage(1));

        double limitMs = 2 * latencyMs + jitterMs + 2;
        // Three frames are beyond the limit: one on the air, one that was taken last, and one in the MAC's queue.
        assertThat(total.latency().mean() / 1000).isCloseTo(limitMs + jitterMs / 2.0 + 3 * 0.4655, within(0.4));
        assertThat(total.overall().ratio()).isEqualTo(1);
    }

    @Test
    void framesLongerThanTheAirtimeLimitStillFillTheAir() {
        Setup setup = network(2, 1, 0).flow(0, Setup.GROUP, 2304, Setup.saturated(ENDLESS));
        setup.phy = Phy.of(Standard.DOT11B);
        setup.mac.dataRateKbps = 1000;
        setup.durationNanos = 5000 * MILLISECOND;
        assertThat(run(setup).total().goodputMbps())
                .isCloseTo(8.0 * 2304 / (192 + 8 * 2332 + 50 + 310), withinPercentage(1));
    }

    @Test
    void onAnIdleChannelAMessageTakesBothDelaysAndItsAirtime() {
        Setup setup = network(2, 1, 3).flow(0, Setup.GROUP, 1000, Setup.constant(100, 20_000));
        setup.durationNanos = 201_000 * MILLISECOND;
        // The turnaround is 2 us, and the mean of so many messages has a deviation of 9 us.
        assertThat(run(setup).total().latency().mean()).isCloseTo(2 * (1000 + 1500) + 2 + 364, within(30.0));
    }

    /** In Bianchi's model a window that never doubles sends in a slot with the chance 2 / 17. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void saturatedSendersCollideAsInBianchisModelAndAsOnTimedRadios(int senders) {
        Setup setup = network(senders + 1, 1, 3);
        setup.members = List.of(senders);
        setup.durationNanos = 2000 * MILLISECOND;
        for (int sender = 0; sender < senders; sender++) {
            setup.flow(sender, Setup.GROUP, 1000, Setup.saturated(ENDLESS));
        }
        Measures packet = run(setup).total();
        assertThat(packet.overall().ratio()).isCloseTo(Math.pow(15.0 / 17, senders - 1), within(0.025));
        setup.card = null;
        assertThat(packet.goodputMbps()).isCloseTo(run(setup).total().goodputMbps(), withinPercentage(3));
    }

    @Test
    void dropsAndTheLossOfDataFramesMultiply() {
        Setup setup = network(2, 1, 3).flow(0, Setup.GROUP, 100, Setup.saturated(4000));
        setup.card = Card.ordinary(Standard.DOT11A).with(new PacketCard(1000, 0, 2400, 256, 0, 0.2));
        setup.errors = new ErrorRates(0.1, 1, 0);
        assertThat(run(setup).total().overall().ratio()).isCloseTo(0.8 * 0.9, within(0.02));
    }

    @Test
    void aMessageThatArrivesSecondsAfterItsOutcomeIsDeliveredAndNotCorrupt() {
        Measures total = run(network(2, 1000, 1000).flow(0, Setup.GROUP, 100, Setup.constant(100, 500)))
                .total();
        assertThat(total.overall().made()).isEqualTo(500);
        assertThat(total.deliveries().corrupt()).isZero();
    }

    @Test
    void whatIsStillInTheRadiosAtTheEndIsUnderWayAndNotLost() {
        Setup setup = network(2, 50, 0).flow(0, Setup.GROUP, 100, Setup.constant(100, ENDLESS));
        setup.durationNanos = 995 * MILLISECOND;
        Measures total = run(setup).total();
        assertThat(total.messages().pending()).isBetween(10L, 11L);
        assertThat(total.overall().underWay()).isEqualTo(total.messages().pending());
        assertThat(total.overall().ratio()).isEqualTo(1);
    }

    @Test
    void aRunThatIsHardlyLongerThanTheDelaysDoesNotFlatterALossyChannel() {
        Setup setup = network(2, 50, 50).flow(0, Setup.GROUP, 100, Setup.constant(1500, ENDLESS));
        setup.durationNanos = 400 * MILLISECOND;
        setup.errors = new ErrorRates(0.5, 0, 0);
        assertThat(run(setup).total().overall().ratio()).isCloseTo(0.5, within(0.06));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aFrameThatARadioHeldWhenItWasStoppedIsLostByThatStop(int stopped) {
        Setup setup = network(2, 20, 0).flow(0, Setup.GROUP, 100, Setup.once(MILLISECOND));
        setup.stop(10 * MILLISECOND, stopped);
        assertThat(run(setup).total().overall().lostBy()).containsEntry(LostBy.STOPPED, 1L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "rollcall"})
    void theAirIsTheSameOverTheWire(String protocol) {
        Setup setup = network(4, 1, 3).stop(100 * MILLISECOND, 1).start(102 * MILLISECOND, 1);
        setup.card = Card.ordinary(Standard.DOT11A).with(new PacketCard(500_000, 3_000_000, 2400, 4, 0.1, 0.1));
        setup.mac.beaconIntervalNanos = 20 * MILLISECOND;
        setup.durationNanos = 300 * MILLISECOND;
        setup.flow(0, Setup.GROUP, 1000, Setup.saturated(ENDLESS)).flow(1, Setup.GROUP, 100, Setup.constant(900, 200));
        RunResult here = Simulation.run(
                setup.scenario(), WireFleet.protocol(protocol), Fleet.inProcess(WireFleet.CATALOG), Observers.NONE);
        assertThat(here.transmissions()).isGreaterThan(300);
        assertThat(Simulation.run(setup.scenario(), WireFleet.protocol(protocol), new WireFleet(), Observers.NONE))
                .isEqualTo(here);
    }

    @Test
    void aFrameThatWaitsTwoSecondsTooLongForTheChannelIsDroppedAndNoneComesAfterItsMessageIsClosed() {
        Setup setup = network(31, 200, 0);
        setup.mac.dataRateKbps = 6000;
        setup.members = List.of(30);
        for (int sender = 0; sender < 30; sender++) {
            setup.flow(sender, Setup.GROUP, 2000, Setup.saturated(140));
        }
        RunResult result = run(setup);
        assertThat(result.total().messages().finished()).isEqualTo(30 * 140);
        assertThat(result.transmissions()).isBetween(30 * 70L, 30 * 135L);
        assertThat(result.total().deliveries().corrupt()).isZero();
    }

    @Test
    void aProtocolThatNeedsTimingIsRefusedHereAndOverTheWire() {
        for (Fleet fleet : List.of(Fleet.inProcess(WireFleet.CATALOG), new WireFleet())) {
            assertThatThrownBy(() -> Simulation.run(
                            network(2, 0, 0).scenario(), WireFleet.protocol("bmmm"), fleet, Observers.NONE))
                    .isInstanceOf(RunFailure.class)
                    .hasMessageContainingAll("'bmmm' needs a radio that sends at exact times", "use plain");
        }
    }

    private static Setup network(int stations, int latencyMs, int jitterMs) {
        Setup setup = new Setup(stations);
        setup.mac.dataRateKbps = 24_000;
        setup.card = Card.ordinary(Standard.DOT11A)
                .with(PacketCard.ORDINARY.withDelays(1_000_000 * latencyMs, 1_000_000 * jitterMs));
        return setup;
    }

    private static RunResult run(Setup setup) {
        return Simulation.run(
                setup.scenario(), WireFleet.protocol("plain"), Fleet.inProcess(WireFleet.CATALOG), Observers.NONE);
    }
}
