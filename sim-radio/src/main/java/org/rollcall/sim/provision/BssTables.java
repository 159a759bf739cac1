package org.rollcall.sim.provision;

import java.util.Arrays;
import java.util.List;
import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Source;

/** Gives the stations of a network with access points their roles, and the room that relayed messages need. */
final class BssTables {
    /** For stations that are no part of the scenario, as a test may bring in. */
    private static final int SPARE_STATIONS = 2;

    private final Scenario scenario;
    private final Topology topology;
    private final int accessPoints;
    private final int largestBytes;
    private final int groupsSentTo;
    private final int senders;
    private final int fragmentingSenders;

    /** By station: the access points that it may hear. */
    private final int[] heard;

    BssTables(Scenario scenario, Topology topology, List<Source> sources) {
        this.scenario = scenario;
        this.topology = topology;
        accessPoints = scenario.accessPoints().length;
        largestBytes = scenario.flows().stream().mapToInt(Flow::sizeBytes).max().orElse(0);
        groupsSentTo = (int) sources.stream()
                .mapToLong(source -> source.destination)
                .filter(Address::isGroup)
                .distinct()
                .count();
        senders = (int)
                sources.stream().mapToInt(source -> source.sender).distinct().count();
        boolean fragments = largestBytes + Frame.MAX_HEADER_BYTES + Phy.FCS_BYTES
                > scenario.mac().fragmentThresholdBytes();
        fragmentingSenders = fragments ? senders : 0;
        heard = new int[topology.size()];
        Arrays.stream(scenario.accessPoints())
                .flatMap(accessPoint -> Arrays.stream(topology.everInRange(accessPoint)))
                .forEach(station -> heard[station]++);
    }

    /** Every message passes an access point, and a station hears all of them from the one that it has joined. */
    void size(int station, StationConfig config) {
        config.maxMessageBytes = largestBytes;
        if (topology.isAccessPoint(station)) {
            config.role = StationConfig.ACCESS_POINT;
            int given = scenario.mac().membership().neighbors();
            int stations = accessPoints > 1 ? topology.size() - 1 : topology.everInRange(station).length;
            config.maxNeighbors = given > 0 ? given : stations + SPARE_STATIONS;
            config.duplicateEntries = senders;
            config.reassemblyBuffers = fragmentingSenders;
        } else {
            config.role = StationConfig.CLIENT;
            config.maxNeighbors += heard[station];
            config.duplicateEntries = heard[station] * (groupsSentTo + 1);
            config.reassemblyBuffers = Math.min(fragmentingSenders, heard[station]);
        }
    }
}
