package org.rollcall.sim.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.frame.Address;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.Setup;

class TopologyTest {
    private static final long CLASS = Group.defaultAddress(0);
    private static final long OTHER = 0x0100_5E00_0001L;

    private final Topology topology;

    TopologyTest() {
        Setup setup = new Setup(5);
        setup.positions.set(4, new Position(251, 0));
        topology = Topologies.allRunning(setup.scenario());
    }

    @Test
    void anAudienceIsInRangeRunningAndAddressed() {
        topology.setRunning(1, false);
        topology.setMember(2, 0, false);
        assertThat(topology.audience(topology.inRange(0, 0), CLASS)).containsExactly(3);
        assertThat(topology.audience(topology.inRange(0, 0), Address.BROADCAST)).containsExactly(2, 3);
        assertThat(topology.runningMembers(CLASS)).containsExactly(3, 4);
    }

    @Test
    void aMemberOfAllGroupsIsAddressedByAny() {
        topology.setMember(2, topology.findOrAddGroup(Address.ALL_GROUPS), true);
        assertThat(topology.audience(topology.inRange(0, 0), OTHER)).containsExactly(2);
    }

    @Test
    void oneThatJoinsAgainComesLast() {
        topology.setMember(1, 0, false);
        topology.setMember(1, 0, true);
        topology.setMember(2, 0, true);
        assertThat(topology.membersAmong(new int[] {0, 1, 2, 3}, 0)).containsExactly(2, 3, 1);
    }

    @Test
    void aProgramsGroupGivesUpItsNumberOnceItIsEmpty() {
        int first = topology.findOrAddGroup(OTHER);
        topology.setMember(1, first, true);
        int second = topology.findOrAddGroup(OTHER + 1);
        topology.setMember(1, second, true);
        topology.setMember(1, first, false);
        assertThat(List.of(first, second, topology.findOrAddGroup(OTHER + 2))).containsExactly(1, 2, 1);
        assertThat(topology.findOrAddGroup(topology.address(0))).isEqualTo(Topology.NOBODY);
    }
}
