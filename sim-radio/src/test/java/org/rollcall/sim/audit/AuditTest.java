package org.rollcall.sim.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rollcall.sim.scenario.Setup.MILLISECOND;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.host.node.HostPort;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.Shortfall;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.sim.topology.Topologies;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Source;

/** Station a sends one message to b and c. Each test says what really happened, and what a claimed. */
class AuditTest {
    private static final long CLASS = Group.defaultAddress(0);
    private static final int SIZE = 50;

    private final Scenario scenario =
            new Setup(3).flow(0, Setup.GROUP, SIZE, Setup.once(0)).scenario();
    private final Topology topology = Topologies.allRunning(scenario);
    private final List<Source> sources = Source.allOf(scenario, topology);
    private final Scorer scorer = new Scorer(scenario, topology, sources);
    private final Audit audit = new Audit(topology, scorer, null);
    private byte[] bytes = new byte[0];

    AuditTest() {
        HostPort port = (HostPort) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {HostPort.class}, (proxy, send, arguments) -> {
                    bytes = Arrays.copyOf((byte[]) arguments[2], SIZE);
                    return null;
                });
        sources.get(0).take();
        audit.offer(sources.get(0), port, 0);
    }

    @ParameterizedTest
    @CsvSource({"CONFIRMED, 1, 0", "PRESUMED, 0, 1", "SENT, 0, 0"})
    void aClaimWithNoDeliveryIsFalse(Claim claim, long falseConfirmed, long falsePresumed) {
        deliver(1, MILLISECOND);
        finish(claim);
        assertThat(close().deliveries()).isEqualTo(new Measures.Deliveries(2, 1, 0, 0, falseConfirmed, falsePresumed));
    }

    @Test
    void aSecondDeliveryIsADuplicateUnlessTheMemberRestartedBetween() {
        deliver(1, 1);
        deliver(2, 1);
        topology.setRunning(2, true);
        deliver(1, 2);
        deliver(2, 2);
        finish(Claim.CONFIRMED);
        assertThat(close().deliveries()).isEqualTo(new Measures.Deliveries(2, 2, 1, 0, 0, 0));
    }

    @Test
    void changedBytesAreNoDelivery() {
        deliver(1, 1);
        bytes[SIZE - 1] ^= 1;
        deliver(2, 1);
        finish(Claim.CONFIRMED);
        assertThat(close().deliveries()).isEqualTo(new Measures.Deliveries(2, 1, 0, 1, 1, 0));
    }

    @Test
    void aDeliverySoonAfterTheOutcomeStillCounts() {
        finish(Claim.CONFIRMED);
        deliver(1, 3 * MILLISECOND);
        deliver(2, 5 * MILLISECOND);
        Measures measures = close();
        assertThat(measures.deliveries()).isEqualTo(new Measures.Deliveries(2, 2, 0, 0, 0, 0));
        assertThat(measures.latency().mean()).isEqualTo(4000);
        assertThat(measures.completion().mean()).isEqualTo(2000);
    }

    @ParameterizedTest
    @CsvSource({"2, false, 0", "2, true, 1", "1, false, 1", "2 2, false, 1"})
    void aDeliveryLongAfterTheOutcomeIsLostButOnlyAChangedOrSecondOneIsCorrupt(
            String stations, boolean isChanged, long corrupt) {
        deliver(1, MILLISECOND);
        finish(Claim.SENT);
        audit.closeAll(scenario.durationNanos());
        bytes[SIZE - 1] ^= (byte) (isChanged ? 1 : 0);
        Arrays.stream(stations.split(" ")).forEach(station -> deliver(Integer.parseInt(station), 5000 * MILLISECOND));
        assertThat(scorer.total(scenario.durationNanos()).deliveries())
                .isEqualTo(new Measures.Deliveries(2, 1, 0, corrupt, 0, 0));
    }

    @Test
    void aLostSendersMessagesFailForTheirWholeAudience() {
        List<Source> freed = new ArrayList<>();
        audit.abandon(0, MILLISECOND, freed::add);
        assertThat(freed).isEqualTo(sources);
        assertThat(close().failures()).containsEntry(Reason.STOPPED, 2L);
    }

    @Test
    void aMessageHasOnlyOneOutcome() {
        finish(Claim.SENT);
        assertThatThrownBy(() -> finish(Claim.SENT))
                .hasMessage("station a reported on a message that it does not hold");
    }

    @Test
    void aRefusedMessageCountsAgainstWhatWasAskedFor() {
        assertThat(audit.onRefused(0, 0)).isSameAs(sources.get(0));
        Measures measures = close();
        assertThat(measures.messages().refused()).isOne();
        assertThat(measures.overall().shortfall()).containsEntry(Shortfall.REFUSED, 2L);
    }

    private void deliver(int station, long nanos) {
        audit.onDelivered(station, topology.address(0), CLASS, bytes, 0, SIZE, nanos);
    }

    private void finish(Claim claim) {
        audit.onOutcome(0, new SameForBoth(0, CLASS, 1, 1, 2, claim), 2 * MILLISECOND);
    }

    private Measures close() {
        audit.closeAll(scenario.durationNanos());
        return scorer.total(scenario.durationNanos());
    }

    private record SameForBoth(
            int id, long destination, int channelAccesses, int dataFrames, int memberCount, Claim claim)
            implements Outcome {
        @Override
        public long member(int index) {
            return StationSpec.defaultAddress(1 + index);
        }

        @Override
        public Claim claim(int index) {
            return claim;
        }

        @Override
        public Reason reason(int index) {
            return Reason.NONE;
        }
    }
}
