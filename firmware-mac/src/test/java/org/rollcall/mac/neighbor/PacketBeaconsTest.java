package org.rollcall.mac.neighbor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.rollcall.mac.Bench.GROUP;
import static org.rollcall.mac.air.PacketAir.MILLISECOND;
import static org.rollcall.mac.air.PacketAir.SECOND;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.air.PacketAir;
import org.rollcall.mac.air.PacketNode;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.multicast.plain.Plain;

class PacketBeaconsTest {
    private static final long INTERVAL = 100 * MILLISECOND;

    private PacketAir air;

    @ParameterizedTest
    @ValueSource(ints = {100, 162, 163, 250})
    void beaconsFitTheLargestFrameAndShowWhoHearsWhom(int largestFrameBytes) {
        learning(12);
        air.largestFrameBytes = largestFrameBytes;
        air.jitterNanos = 2 * INTERVAL;
        air.doubling = 0.2;
        air.script = (sent, to) -> sent.from() == 0 && to == 7 ? new long[0] : null;
        for (PacketNode node : air.nodes()) {
            node.groups.addAll(List.of(GROUP + 1, GROUP + 2, GROUP + 3));
        }
        air.nodes().forEach(node -> node.station().setPosition(1, 2));
        air.runFor(3 * SECOND);
        assertThat(membersKnown()).hasSize(10).doesNotContain(air.node(7).address());
        assertThat(air.node(0).station().counter(Counter.NEIGHBOR_LOST)).isOne();
    }

    @Test
    void aMemberThatKeepsNoNeighboursStaysAMember() {
        learning(2).node(1).config.maxNeighbors = 0;
        air.runFor(10 * SECOND);
        assertThat(membersKnown()).containsExactly(air.node(1).address());
        assertThat(air.node(1).station().counter(Counter.TABLE_FULL)).isZero();
    }

    @Test
    void groupsThatNoBeaconCouldHoldAreRefusedAtStart() {
        learning(1).largestFrameBytes = 100;
        air.node(0).config.maxGroups = 5;
        air.runFor(0);
        learning(1).largestFrameBytes = 100;
        air.node(0).config.maxGroups = 6;
        assertThatIllegalArgumentException().isThrownBy(() -> air.runFor(0)).withMessageContaining("fewer groups");
    }

    @Test
    void anOvertakenBeaconDoesNotUndoAJoin() {
        learning(2).node(1).groups.clear();
        air.runFor(SECOND);
        byte[] old = lastBeaconOfMember();
        air.node(1).station().join(GROUP);
        air.runFor(INTERVAL / 2);
        air.node(0).receive(old);
        assertThat(membersKnown()).containsExactly(air.node(1).address());
    }

    @ParameterizedTest
    @ValueSource(ints = {150, 400, 5000})
    void theBeaconsOfANewLifeCountThoughItsClockWentBack(int lifeMillis) {
        learning(2).node(1).groups.clear();
        air.runFor(lifeMillis * MILLISECOND);
        air.node(1).groups.add(GROUP);
        air.node(1).restart();
        air.runFor(2 * INTERVAL);
        assertThat(membersKnown()).containsExactly(air.node(1).address());
    }

    @Test
    void aMemberThatRestartsIsKeptThoughItsListsTakeLongerThanTheTimeoutToComeRound() {
        learning(30).largestFrameBytes = 100;
        air.runFor(3 * SECOND);
        air.node(1).restart();
        air.runFor(3 * SECOND);
        assertThat(air.nodes()).allMatch(node -> node.station().counter(Counter.NEIGHBOR_LOST) == 0);
    }

    private PacketAir learning(int stations) {
        air = new PacketAir(Plain::new, stations, 1);
        for (PacketNode node : air.nodes()) {
            node.config.beaconIntervalNanos = INTERVAL;
            node.config.neighborTimeoutNanos = 5 * INTERVAL;
        }
        return air;
    }

    private byte[] lastBeaconOfMember() {
        return air.sent.stream()
                .filter(sent -> sent.from() == 1)
                .reduce((first, second) -> second)
                .orElseThrow()
                .frame()
                .bytes();
    }

    private List<Long> membersKnown() {
        PacketNode sender = air.node(0);
        int id = sender.send(GROUP, new byte[1]);
        air.runUntil(() -> sender.reports.size() > id, SECOND);
        return sender.reports.get(id).members();
    }
}
