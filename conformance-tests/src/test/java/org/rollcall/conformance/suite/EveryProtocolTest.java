package org.rollcall.conformance.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.api.Test;
import org.rollcall.conformance.FewerTriesOutsideCi;
import org.rollcall.conformance.Runs;
import org.rollcall.conformance.check.Assumptions;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.check.Violation;
import org.rollcall.conformance.fuzz.Fuzzer;
import org.rollcall.conformance.rig.ForwardingRadio;
import org.rollcall.conformance.rig.RandomScenario;
import org.rollcall.hal.Capability;
import org.rollcall.host.Catalog;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/** Properties of every registered protocol. A new one is tested here as soon as its descriptor is registered. */
class EveryProtocolTest {
    private static final int CHOICES = 250;

    @Provide
    Arbitrary<Scenario> scenarios() {
        return choices()
                .map(choices -> choices.applyAsInt(4) == 3
                        ? RandomScenario.withAccessPoints(choices)
                        : choices.applyAsInt(2) == 1
                                ? RandomScenario.modern(choices, 0)
                                : RandomScenario.from(choices));
    }

    @Provide
    Arbitrary<Scenario> packetScenarios() {
        return choices().map(RandomScenario::onPacketRadios);
    }

    private static Arbitrary<IntUnaryOperator> choices() {
        return Arbitraries.integers()
                .between(0, 1 << 24)
                .withDistribution(RandomDistribution.uniform())
                .list()
                .ofSize(CHOICES)
                .map(List::iterator)
                .map(choices -> bound -> choices.hasNext() ? choices.next() % bound : 0);
    }

    @Property(seed = "1", tries = 1500, edgeCases = EdgeCasesMode.NONE)
    @AddLifecycleHook(FewerTriesOutsideCi.class)
    void keepsItsPromisesAndTheRulesOfTheAir(@ForAll("scenarios") Scenario scenario) {
        for (String protocol : protocolsFor(scenario)) {
            assertThat(Promises.of(Runs.subject(protocol), Runs.fittedTo(protocol, scenario))
                            .broken())
                    .as(protocol)
                    .isEmpty();
        }
    }

    @Property(seed = "5", tries = 400, edgeCases = EdgeCasesMode.NONE)
    @AddLifecycleHook(FewerTriesOutsideCi.class)
    void keepsThemOnPacketRadiosIfItRunsThere(@ForAll("packetScenarios") Scenario scenario) {
        assertThat(Runs.CATALOG.all())
                .filteredOn(Catalog::runsOnPacketRadio)
                .isNotEmpty()
                .allSatisfy(protocol -> assertThat(Promises.of(Runs.subject(protocol.id()), scenario)
                                .broken())
                        .as(protocol.id())
                        .isEmpty());
    }

    @Property(seed = "2", tries = 300, edgeCases = EdgeCasesMode.NONE)
    @AddLifecycleHook(FewerTriesOutsideCi.class)
    void givesTheSameResultsAndMessageLogOverTheWire(@ForAll("scenarios") Scenario scenario) {
        for (String protocol : protocolsFor(scenario)) {
            Scenario fitted = Runs.fittedTo(protocol, scenario);
            assertThat(everything(fitted, Runs.protocol(protocol), Runs.overTheWire()))
                    .as(protocol)
                    .isEqualTo(everything(fitted, Runs.protocol(protocol), Fleet.inProcess(Runs.CATALOG)));
        }
    }

    /** A part that no protocol here uses gives every radio the medium's full front end in place of its quick one. */
    @Property(seed = "4", tries = 300, edgeCases = EdgeCasesMode.NONE)
    @AddLifecycleHook(FewerTriesOutsideCi.class)
    void givesTheSameResultsWithEitherFrontEnd(@ForAll("scenarios") Scenario scenario) {
        for (String protocol : Runs.inTurn(List.of("plain", "bmmm", "bsma", "nop", "rollcall"), 3, scenario)) {
            ProtocolChoice quick = Runs.protocol(protocol);
            ProtocolChoice full =
                    new ProtocolChoice(protocol, protocol, quick.parameters(), List.of(Capability.CCA_CONTROL));
            assertThat(everything(scenario, full, Fleet.inProcess(Runs.CATALOG)))
                    .as(protocol)
                    .isEqualTo(everything(scenario, quick, Fleet.inProcess(Runs.CATALOG)));
        }
    }

    /** A forwarding radio takes no bystander, and a watcher is told of every subframe at every listener. */
    @Property(seed = "6", tries = 400, edgeCases = EdgeCasesMode.NONE)
    @AddLifecycleHook(FewerTriesOutsideCi.class)
    void givesTheSameResultsWhenNoEventIsSpared(@ForAll("scenarios") Scenario scenario) {
        for (String protocol : protocolsFor(scenario)) {
            Scenario fitted = Runs.fittedTo(protocol, scenario);
            List<Object> seen = new ArrayList<>();
            seen.add(Simulation.run(
                    fitted,
                    Runs.protocol(protocol),
                    ForwardingRadio.fleet(Runs.CATALOG, (name, radio) -> new ForwardingRadio(radio)),
                    new Observers(null, seen::add, share -> {}, new IdleWatcher())));
            assertThat(everything(fitted, Runs.protocol(protocol), Fleet.inProcess(Runs.CATALOG)))
                    .as(protocol)
                    .isEqualTo(seen);
        }
    }

    private static final class IdleWatcher implements AirObserver {
        @Override
        public void onTransmission(Transmission frame) {}

        @Override
        public void onMissed(Transmission frame, int station, LossCause cause) {}

        @Override
        public void onOutOfReach(Transmission frame) {}
    }

    /** The checker is told nothing here, as with a stranger's capture. */
    @Property(seed = "3", tries = 600, edgeCases = EdgeCasesMode.NONE)
    @AddLifecycleHook(FewerTriesOutsideCi.class)
    void isNotAccusedWhenTheCaptureMissesFrames(@ForAll("scenarios") Scenario scenario) {
        Random random = new Random(scenario.seed());
        for (String protocol : protocolsFor(scenario)) {
            List<CapturedFrame> frames = Runs.capture(Runs.fittedTo(protocol, scenario), protocol);
            for (double missed : List.of(0.0, 0.1, 0.5)) {
                List<Violation> violations = new ArrayList<>();
                Checker checker = new Checker(new Assumptions(), violations::add);
                frames.stream().filter(frame -> random.nextDouble() >= missed).forEach(checker::accept);
                checker.finish();
                assertThat(violations)
                        .as(protocol + " with " + missed + " missed")
                        .isEmpty();
            }
        }
    }

    @Test
    void passesTheTimingCasesAndSurvivesNoise() {
        for (String protocol : Runs.CATALOG.ids()) {
            assertThat(MacSuite.run(Runs.subject(protocol), 0, share -> {}))
                    .noneMatch(finding -> finding.status() == Finding.Status.FAILED);
        }
        assertThat(new Fuzzer(Runs.CATALOG, 1).run(Runs.CATALOG.ids(), 20_000)).isEmpty();
    }

    private static List<String> protocolsFor(Scenario scenario) {
        return Runs.inTurn(Runs.CATALOG.ids(), 17, scenario).stream()
                .filter(id -> scenario.accessPoints().length == 0
                        || Runs.CATALOG.find(id).orElseThrow().runsInBss())
                .toList();
    }

    private static List<Object> everything(Scenario scenario, ProtocolChoice protocol, Fleet fleet) {
        List<Object> seen = new ArrayList<>();
        seen.add(Simulation.run(scenario, protocol, fleet, new Observers(null, seen::add, share -> {})));
        return seen;
    }
}
