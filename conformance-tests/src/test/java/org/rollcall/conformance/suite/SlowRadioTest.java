package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.conformance.Runs;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Setup;

class SlowRadioTest {
    private static Setup cell(Delays delays) {
        Setup setup = new Setup(3)
                .flow(0, Setup.GROUP, 1000, Setup.saturated(20))
                .flow(0, new Destination.Next(), 1000, Setup.saturated(20));
        setup.card = Card.ordinary(setup.phy.standard()).with(delays);
        return setup;
    }

    private static long refusals(RunResult result) {
        return result.stations().stream()
                .mapToLong(station -> station.counters().get(Counter.RADIO_REFUSAL))
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"14000, 0, true", "14001, 0, false", "6000, 10000, true", "6001, 10000, false"})
    void aReplyIsRefusedAndCountedOnceLatencyAndTurnaroundPassSifs(int latency, int turnaround, boolean inTime) {
        RunResult result = Runs.run(cell(new Delays(latency, turnaround, 0, 0)), "bmmm");
        assertThat(refusals(result) == 0).isEqualTo(inTime);
        assertThat(result.total().outcomes().getOrDefault(Claim.CONFIRMED, 0L)).isEqualTo(inTime ? 60 : 0);
    }

    @Test
    void aFastClockMakesSifsShorterOnTheAir() {
        Setup setup = new Setup(2).flow(0, new Destination.Next(), 100, Setup.once(5000 * Setup.MILLISECOND));
        long ideal = Runs.capture(setup.scenario(), "plain").get(1).nanos();
        setup.cards.put(1, Card.ordinary(setup.phy.standard()).with(new Delays(0, 0, 1_000_000, 0)));
        assertThat(ideal - Runs.capture(setup.scenario(), "plain").get(1).nanos())
                .isBetween(15L, 17L);
    }

    @Test
    void aCoarseTimerStartsContendedFramesOnItsTicks() {
        Setup setup = new Setup(2).flow(0, Setup.GROUP, 100, Setup.saturated(20));
        setup.card = Card.ordinary(setup.phy.standard()).with(new Delays(0, 0, 0, 7000));
        assertThat(Runs.capture(setup.scenario(), "plain"))
                .hasSize(20)
                .allMatch(frame -> (frame.nanos() - 2000) % 7000 == 0);
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void everyProtocolKeepsItsPromisesOnARealisticRadioHereAndOverTheWire(String protocol) {
        Setup setup = cell(Delays.NONE);
        setup.errors = new ErrorRates(0.1, 0, 0);
        for (int station = 0; station < 3; station++) {
            setup.cards.put(
                    station,
                    Card.ordinary(setup.phy.standard()).with(new Delays(500, 0, 25_000 * (station - 1) + 1, 250)));
        }
        RunResult result = Runs.run(setup, protocol);
        assertThat(refusals(result)).isZero();
        assertThat(result.total().messages().pending()).isZero();
        assertThat(result.total().deliveries().falseConfirmed()).isZero();
        assertThat(Runs.run(setup, protocol, Runs.overTheWire(), new ArrayList<>()))
                .isEqualTo(result);
    }

    @Property(seed = "1", tries = 2000)
    void aTrueTimeIsTheFirstAtWhichTheClockReadsSo(
            @ForAll @LongRange(min = 1, max = 100_000_000_000_000_000L) long own,
            @ForAll @IntRange(min = -1_000_000, max = 1_000_000) int drift) {
        Delays delays = new Delays(0, 0, drift, 0);
        assertThat(delays.toOwn(delays.toTrue(own))).isGreaterThanOrEqualTo(own);
        assertThat(delays.toOwn(delays.toTrue(own) - 1)).isLessThan(own);
    }

    @ParameterizedTest
    @MethodSource("protocols")
    void stationsWithUnequalRadiosAgreeOnTheTimetable(String protocol) {
        Setup setup = new Setup(2).flow(0, Setup.GROUP, 100, Setup.saturated(30));
        setup.errors = new ErrorRates(0.3, 0, 0);
        RunResult ideal = Runs.run(setup, protocol);
        for (int slow = 0; slow < 2; slow++) {
            setup.cards.clear();
            setup.cards.put(slow, Card.ordinary(setup.phy.standard()).with(new Delays(8000, 0, 0, 0)));
            assertThat(Runs.run(setup, protocol).total().deliveries())
                    .isEqualTo(ideal.total().deliveries());
        }
    }

    static List<String> protocols() {
        return Runs.CATALOG.ids();
    }
}
