package org.rollcall.tools.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.host.Catalog;
import org.rollcall.host.node.HostPort;
import org.rollcall.mac.host.Admission;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.Overall;
import org.rollcall.sim.result.Shortfall;
import org.rollcall.sim.result.Transfer;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.tools.CiOnly;

class OverallDeliveryTest {
    @Test
    void membersOutOfRangeCountAgainstDeliveryAndAsTheWorst() {
        Simulated run = Simulated.sample("out-of-range", "protocol=rollcall");
        assertThat(run.delivered()).isEqualTo(0.25);
        assertThat(run.total().deliveryRatio()).isOne();
        assertThat(run.table()).contains("\nrollcall 25.00 0.00 0.00 ", "\nrollcall 75.00 0.00 0.00 0.00 0.00\n");
    }

    @Test
    void aBroadcastIsOnlyForThoseInRangeAndUnicastIsForItsStationAnywhere() {
        assertThat(Simulated.sample("out-of-range", "protocol=plain", "traffic.0.to=broadcast")
                        .delivered())
                .isOne();
        assertThat(Simulated.sample("out-of-range", "protocol=plain", "traffic.0.to=far1", "traffic.0.per-second=10")
                        .delivered())
                .isZero();
    }

    @Test
    void refusalsAndTheBacklogCountAgainstDelivery() {
        Simulated run = Simulated.sample("refused", "protocol=dms");
        Overall overall = run.total().overall();
        assertThat(overall.asked()).isEqualTo(1140 * 60);
        assertThat(overall.missing(Shortfall.REFUSED))
                .isEqualTo(60 * run.total().messages().refused());
        assertThat(overall.missing(Shortfall.QUEUED)).isGreaterThan(62 * 60);
        assertThat(run.delivered()).isBetween(0.06, 0.08);
    }

    /** The channel carries 667.8 messages a second, whatever becomes of the rest and whenever the count begins. */
    @ParameterizedTest
    @CsvSource({
        "mac.queue=64, 0 s",
        "mac.queue=64, 500 ms",
        "mac.queue=10000, 0 s",
        "mac.queue=10000, 500 ms",
        "mac.lifetime=40 ms, 0 s",
        "mac.lifetime=40 ms, 500 ms"
    })
    void anOverloadDeliversWhatTheChannelCarries(String limit, String warmUp) {
        Simulated run = Simulated.sample("pair", "traffic.0.per-second=1000", limit, "warm-up=" + warmUp);
        assertThat(run.delivered()).isCloseTo(0.6678, within(0.005));
        assertThat(run.total().goodputMbps()).isCloseTo(5.342, within(0.04));
    }

    @Test
    void aSlightOverloadShowsBeforeTheQueueIsFull() {
        Simulated run = Simulated.sample("pair", "traffic.0.per-second=700");
        assertThat(run.total().messages().refused()).isZero();
        assertThat(run.delivered()).isCloseTo(667.8 / 700, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"saturated, 1", "constant, 1500", "poisson, 1200"})
    void aStandingQueueAndMessagesJustOfferedDoNotCount(String pattern, int perSecond) {
        long underWay = 0;
        for (int seed = 1; seed <= 4; seed++) {
            Simulated run = Simulated.example(
                    "lecture-hall",
                    "protocol=rollcall",
                    "duration=0.5",
                    "seed=" + seed,
                    "traffic.0.pattern=" + pattern,
                    "traffic.0.per-second=" + perSecond);
            assertThat(run.delivered()).isOne();
            underWay += run.total().overall().underWay();
        }
        assertThat(underWay).isPositive();
    }

    @Test
    void oneLossInAMillionIsNotShownAsNone() {
        assertThat(Numerals.percent(999_999, 1_000_000)).isEqualTo("99.99");
        assertThat(Numerals.percent(0.999_999, 2)).isEqualTo("99.99");
    }

    @Test
    void aTransferSaysWhenItFinishedHowFastItRanAndWhoHasAllOfIt() {
        Simulated run = Simulated.sample(
                "out-of-range", "protocol=plain", "traffic.0.count=10", "traffic.0.start=1 s", "traffic.0.phase=0");
        Transfer transfer = transferOf(run);
        // The last message is due 45 ms after the first, and its frame takes 920 us.
        assertThat(transfer.finishNanos()).isBetween(1_045_920_000L, 1_046_000_000L);
        assertThat(transfer.mbps()).isCloseTo(10 * 1316 * 8 / 45_920.0, within(0.005));
        assertThat(run.table()).contains("\nplain 1.046 2.293 10 of 40\n");
    }

    @Test
    void aMemberThatWasOffForAWhileDoesNotHaveAllOfIt() {
        Simulated run = Simulated.sample(
                "pair",
                "traffic.0={from: ap, to: class, per-second: 10, count: 5, phase: 0}",
                "events=[{at: 150 ms, stop: seat1}, {at: 250 ms, start: seat1}]");
        assertThat(run.delivered()).isOne();
        assertThat(transferOf(run).completeMembers()).isOne();
        assertThat(transferOf(run).members()).isEqualTo(2);
    }

    @Test
    void aTransferThatTheRunCutsShortHasNoFinishAndNobodyHasAllOfIt() {
        Simulated run = Simulated.sample("pair", "traffic.0.count=1000");
        assertThat(transferOf(run)).isEqualTo(new Transfer(null, null, 2, 0));
        assertThat(run.notes()).contains("plain: the run ended before a transfer had finished. Raise `duration`.");
    }

    @CiOnly
    @ParameterizedTest
    @CsvSource({"1.99, 1", "0, 1", "0, 1000"})
    void flowsThatAreIdleLeaveTheQueueToASaturatedOne(String start, String count) {
        double alone = Simulated.sample(
                        "idle-flows", "protocol=rollcall", "traffic=[{from: ap, to: class, name: video}]")
                .total()
                .goodputMbps();
        Simulated run = Simulated.sample(
                "idle-flows",
                IntStream.rangeClosed(0, 10)
                        .boxed()
                        .flatMap(flow -> flow == 0
                                ? Stream.of("protocol=rollcall")
                                : Stream.of(
                                        "traffic." + flow + ".start=" + start, "traffic." + flow + ".count=" + count))
                        .toArray(String[]::new));
        assertThat(run.total().messages().refused()).isZero();
        assertThat(run.total().goodputMbps()).isCloseTo(alone, within(0.25));
    }

    @Test
    @Timeout(60)
    void aSaturatedFlowThatAFullTableShutsOutIsRefusedAndTheRunGoesOn() {
        Fleet full = (name, radio, host) -> {
            Fleet.Connection real = Fleet.inProcess(Catalog.registered()).connect(name, radio, host);
            InvocationHandler refuser = (proxy, method, arguments) -> {
                if (!method.getName().equals("send")) {
                    return method.invoke(real.port(), arguments);
                }
                host.onAdmission((int) arguments[0], Admission.TABLE_FULL);
                return null;
            };
            return new Fleet.Connection(
                    (HostPort) Proxy.newProxyInstance(
                            HostPort.class.getClassLoader(), new Class<?>[] {HostPort.class}, refuser),
                    real.driver());
        };
        Overall overall = Simulation.run(
                        Simulated.sample("pair").scenario(),
                        new ProtocolChoice("plain", "plain", List.of(), List.of()),
                        full,
                        Observers.NONE)
                .total()
                .overall();
        assertThat(overall.missing(Shortfall.REFUSED)).isPositive().isEqualTo(overall.asked());
    }

    private static Transfer transferOf(Simulated run) {
        return Objects.requireNonNull(run.run().flows().get(0).transfer());
    }
}
