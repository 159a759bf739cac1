package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.conformance.rig.RandomScenario;
import org.rollcall.conformance.suite.Promises;
import org.rollcall.conformance.suite.StationUnderTest;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Setup;

/** What the windowed protocols promise over long, lossy runs. Their single rules are tested beside their code. */
class WindowedPromisesTest {
    private final List<MessageReport> log = new ArrayList<>();

    private static Setup lossy(int members, int messages) {
        Setup setup = new Setup(1 + members).flow(0, Setup.GROUP, 200, Setup.saturated(messages));
        setup.errors = new ErrorRates(0.2, 0, 0);
        return setup;
    }

    private Measures run(Setup setup, Map<String, Integer> changes) {
        log.clear();
        return Simulation.run(
                        setup.scenario(),
                        Runs.protocol("rollcall", changes),
                        Fleet.inProcess(Runs.CATALOG),
                        new Observers(null, log::add, share -> {}))
                .total();
    }

    @Property(seed = "1", tries = 1200)
    @AddLifecycleHook(FewerTriesOutsideCi.class)
    void everySettingKeepsThePromises(@ForAll long seed) {
        Random random = new Random(seed);
        Scenario scenario = RandomScenario.from(random::nextInt);
        Map<String, Integer> changes = Map.of(
                "window",
                1 + random.nextInt(random.nextBoolean() ? 5 : 64),
                "decoders",
                random.nextInt(3),
                "weakest",
                random.nextInt(100),
                "in-order",
                random.nextInt(2),
                "rts",
                1);
        for (String id : Runs.inTurn(List.of("rollcall", "gcr-ba", "gcr-ur", "dms"), 4, scenario)) {
            StationUnderTest subject = new StationUnderTest(
                    Fleet.inProcess(Runs.CATALOG),
                    Runs.protocol(id, changes),
                    Runs.subject(id).claim(),
                    1);
            assertThat(Promises.of(subject, scenario).broken()).as(id).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 8, false", "1, 8, true", "1, 0, true"})
    void messagesAreHandedUpInOrderIfAsked(int inOrder, int decoders, boolean expected) {
        Setup setup = lossy(3, 300);
        setup.mac.retryLimit = 255;
        assertThat(run(setup, Map.of("in-order", inOrder, "decoders", decoders, "weakest", 99))
                        .messages()
                        .complete())
                .isEqualTo(300);
        log.sort(Comparator.comparingLong(MessageReport::number));
        List<Long> times = log.stream()
                .flatMap(message -> message.deliveries().stream())
                .filter(delivery -> delivery.name().equals("b"))
                .map(MessageReport.Delivery::nanos)
                .toList();
        assertThat(times.equals(times.stream().sorted().toList())).isEqualTo(expected);
    }

    @Test
    void aMemberWithNoDecoderGetsPlainRepeatsAtAHigherPrice() {
        Measures coded = run(lossy(8, 640), Map.of());
        Measures uncoded = run(lossy(8, 640), Map.of("decoders", 0));
        assertThat(List.of(coded.messages().complete(), uncoded.messages().complete()))
                .containsOnly(640L);
        assertThat(coded.dataFramesPerMessage()).isLessThan(1.45);
        assertThat(uncoded.dataFramesPerMessage()).isGreaterThan(2);
    }

    @Test
    void aWindowOf128Works() {
        Setup setup = lossy(3, 500);
        setup.mac.queueCapacity = 200;
        assertThat(run(setup, Map.of("window", 128)).deliveries())
                .isEqualTo(new Measures.Deliveries(1500, 1500, 0, 0, 0, 0));
    }

    /** B has numbers 0 to 2 from the first life, and misses every first copy of the second. */
    @Test
    void whatAnEarlierLifeSentIsNeitherConfirmedNorUsedToDecode() {
        Setup setup = new Setup(2).flow(0, Setup.GROUP, 100, Setup.saturated(6)).start(700_000, 0);
        setup.mac.queueCapacity = 3;
        int[] firstCopies = {0};
        Fleet fleet = Runs.damaging("b", frame -> frame.hasFlag(Frame.MORE_DATA) && ++firstCopies[0] > 3);
        Measures total = Runs.run(setup, "rollcall", fleet, log).total();
        assertThat(total.deliveries()).isEqualTo(new Measures.Deliveries(6, 6, 0, 0, 0, 0));
        assertThat(total.outcomes()).containsEntry(Claim.CONFIRMED, 3L);
    }

    @Test
    void aWeakMemberIsSetAsideByNameAtABoundedCost() {
        Setup setup = new Setup(3).flow(0, Setup.GROUP, 200, Setup.saturated(3200));
        Random random = new Random(1);
        Measures total = Runs.run(
                        setup,
                        "rollcall",
                        Runs.damaging("c", frame -> frame.carriesData() && random.nextInt(10) > 0),
                        log)
                .total();
        assertThat(total.dataFramesPerMessage()).isLessThan(1.25);
        assertThat(log.stream()
                        .flatMap(message -> message.members().stream())
                        .filter(member -> member.claim() != Claim.CONFIRMED))
                .hasSizeGreaterThan(2500)
                .allMatch(member -> member.name().equals("c") && member.claim() == Claim.FAILED);
    }

    @Test
    void eachMessageKeepsItsOwnDeadlineAndQuorum() {
        Setup setup = lossy(6, 400);
        setup.flows.add(new Flow(
                "urgent",
                List.of(0),
                Setup.GROUP,
                50,
                Setup.constant(2000, 200),
                true,
                5 * Setup.MILLISECOND,
                0,
                List.of()));
        setup.flows.add(new Flow("few", List.of(0), Setup.GROUP, 900, Setup.saturated(200), true, 0, 2, List.of()));
        Measures total = run(setup, Map.of());
        assertThat(total.deliveries().falseConfirmed() + total.deliveries().corrupt())
                .isZero();
        assertThat(log)
                .filteredOn(message -> message.state() == MessageReport.State.FINISHED)
                .allSatisfy(message -> {
                    long confirmed = message.members().stream()
                            .filter(member -> member.claim() == Claim.CONFIRMED)
                            .count();
                    switch (message.flow()) {
                        // A burst under way is not cut short.
                        case "urgent" ->
                            assertThat(message.finishedNanos() - message.offeredNanos())
                                    .isLessThan(8_100_000);
                        case "few" -> assertThat(confirmed).isGreaterThanOrEqualTo(2);
                        default -> assertThat(confirmed).isEqualTo(6);
                    }
                });
        assertThat(total.outcomes().get(Claim.SENT)).isPositive();
    }
}
