package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.sim.network.Simulation;
import org.rollcall.sim.network.Taps;
import org.rollcall.sim.node.Fleet;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/** Properties of every registered protocol. A new one is tested here as soon as its descriptor is registered. */
class EveryProtocolTest {
    @Provide
    Arbitrary<Scenario> scenarios() {
        return Scenarios.any();
    }

    @Property(seed = "1", tries = 1500, edgeCases = net.jqwik.api.EdgeCasesMode.NONE)
    void keepsItsPromises(@ForAll("scenarios") Scenario scenario) {
        for (ProtocolDescriptor protocol : Setup.allProtocols()) {
            assertThat(Promises.brokenBy(ProtocolChoice.withDefaults(protocol), scenario, Setup.CATALOG))
                    .as(protocol.id())
                    .isEmpty();
        }
    }

    @Property(seed = "2", tries = 300, edgeCases = net.jqwik.api.EdgeCasesMode.NONE)
    void givesTheSameResultsAndMessageLogOverTheWire(@ForAll("scenarios") Scenario scenario) {
        for (ProtocolDescriptor protocol : Setup.allProtocols()) {
            assertThat(everything(scenario, protocol, new WireFleet()))
                    .as(protocol.id())
                    .isEqualTo(everything(scenario, protocol, Fleet.inProcess(Setup.CATALOG)));
        }
    }

    private static List<Object> everything(Scenario scenario, ProtocolDescriptor protocol, Fleet fleet) {
        List<Object> seen = new ArrayList<>();
        seen.add(Simulation.run(
                scenario, ProtocolChoice.withDefaults(protocol), fleet, new Taps(null, seen::add, share -> {})));
        return seen;
    }
}
