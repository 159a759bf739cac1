package org.rollcall.sim.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.mac.frame.Address;
import org.rollcall.sim.medium.Reach;
import org.rollcall.sim.scenario.Scenario;

/** The truth about the stations: who is in range of whom, who is running, and who is in which group. */
final class Roster {
    static final int NOBODY = -1;

    private final Scenario scenario;
    private final int[][] inRange;
    private final boolean[] running;
    private final int[] boots;
    private final BitSet[] members;
    private final Map<Long, Integer> stationsByAddress = new HashMap<>();
    private final Map<Long, Integer> groupsByAddress = new HashMap<>();

    private int version;

    Roster(Scenario scenario, List<Reach> reaches) {
        this.scenario = scenario;
        inRange = reaches.stream().map(Reach::inRange).toArray(int[][]::new);
        running = new boolean[inRange.length];
        boots = new int[inRange.length];
        members = new BitSet[scenario.groups().size()];
        for (int station = 0; station < inRange.length; station++) {
            stationsByAddress.put(address(station), station);
        }
        for (int group = 0; group < members.length; group++) {
            members[group] = new BitSet();
            scenario.groups().get(group).members().forEach(members[group]::set);
            groupsByAddress.put(groupAddress(group), group);
        }
    }

    int size() {
        return inRange.length;
    }

    String name(int station) {
        return scenario.stations().get(station).name();
    }

    long address(int station) {
        return scenario.stations().get(station).address();
    }

    long groupAddress(int group) {
        return scenario.groups().get(group).address();
    }

    int stationAt(long address) {
        return stationsByAddress.getOrDefault(address, NOBODY);
    }

    /** The name of a destination, or of a member in an outcome. */
    String nameAt(long address) {
        if (stationAt(address) != NOBODY) {
            return name(stationAt(address));
        }
        Integer group = groupsByAddress.get(address);
        if (group != null) {
            return scenario.groups().get(group).name();
        }
        return address == Address.BROADCAST ? "broadcast" : "unknown";
    }

    /** The stations that can decode this one, in rising order. */
    int[] inRange(int sender) {
        return inRange[sender];
    }

    boolean isInRange(int sender, int listener) {
        return Arrays.binarySearch(inRange[sender], listener) >= 0;
    }

    boolean isRunning(int station) {
        return running[station];
    }

    /** How often a station has been started. */
    int boots(int station) {
        return boots[station];
    }

    boolean isMember(int station, int group) {
        return members[group].get(station);
    }

    boolean isAddressed(int station, long destination) {
        if (!Address.isGroup(destination)) {
            return destination == address(station);
        }
        if (destination == Address.BROADCAST) {
            return true;
        }
        Integer group = groupsByAddress.get(destination);
        return group != null && isMember(station, group);
    }

    /** Those of the candidates that are running and addressed. */
    int[] audience(int[] candidates, long destination) {
        return Arrays.stream(candidates)
                .filter(station -> running[station] && isAddressed(station, destination))
                .toArray();
    }

    /** Changes whenever an audience may have. */
    int version() {
        return version;
    }

    void setRunning(int station, boolean isRunning) {
        running[station] = isRunning;
        boots[station] += isRunning ? 1 : 0;
        version++;
    }

    void setMember(int station, int group, boolean isMember) {
        members[group].set(station, isMember);
        version++;
    }
}
