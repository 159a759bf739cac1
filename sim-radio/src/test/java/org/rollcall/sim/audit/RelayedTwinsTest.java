package org.rollcall.sim.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Address;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.topology.Topologies;
import org.rollcall.sim.traffic.Origin;

class RelayedTwinsTest {
    /** A host's ARP requests are alike, and all may be with the access point before the first is relayed. */
    @Test
    void eachOfSeveralIdenticalMessagesGetsOneOfTheLaterDeliveries() {
        Setup setup = new Setup(3);
        setup.accessPoints.add(0);
        IdenticalMessages alike = new IdenticalMessages(Topologies.allRunning(setup.scenario()));
        List<MessageHistory> twins = Stream.generate(
                        () -> new MessageHistory(new Origin(0, "programs", 1, Address.BROADCAST, 36)))
                .limit(3)
                .toList();
        for (MessageHistory twin : twins) {
            alike.add(twin);
            twin.state = MessageReport.State.FINISHED;
            twin.dataFrames = 1;
            alike.onEnded(twin);
        }

        twins.forEach(unused -> alike.find(2, Setup.MILLISECOND).addDelivery(2, 1, Setup.MILLISECOND));

        assertThat(twins).allMatch(twin -> twin.deliveryCount == 1);
    }
}
