package org.rollcall.sim.topology;

import io.netty.util.collection.LongObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.StationSpec;

/** The truth about the stations: who is in range of whom, who is running, and who is in which group. */
public final class Topology {
    public static final int NOBODY = AddressIndex.ABSENT;

    /** The groups in use at once that a station in real time has room for, which is as many as a beacon holds. */
    public static final int MOST_LIVE_GROUPS = 256;

    private final Scenario scenario;
    private final Space space;
    /** By sender, if nothing moves. */
    private final int[] @Nullable [] inRange;

    private final boolean changesLinks;

    private final int[] accessPoints;
    private final boolean[] running;
    private final int[] boots;

    /** The scenario's groups, and after them those that real programs have joined. */
    private final List<Long> groupAddresses = new ArrayList<>();

    private final List<BitSet> members = new ArrayList<>();
    /** By group: a number for each member, which is higher the later it joined. */
    private final List<Map<Integer, Integer>> joinOrder = new ArrayList<>();

    private final long[] addresses;
    private final AddressIndex stationsByAddress;
    private final LongObjectHashMap<Integer> groupsByAddress = new LongObjectHashMap<>();

    private int version;

    public Topology(Scenario scenario, Space space) {
        this.scenario = scenario;
        this.space = space;
        inRange = new int[space.isMoving() ? 0 : space.size()][];
        accessPoints = scenario.accessPoints();
        changesLinks = space.isMoving() || scenario.changesLinks();
        running = new boolean[space.size()];
        boots = new int[space.size()];

        addresses = scenario.stations().stream().mapToLong(StationSpec::address).toArray();
        stationsByAddress = new AddressIndex(addresses.length);
        Arrays.stream(addresses).forEach(stationsByAddress::findOrAdd);
        for (Group group : scenario.groups()) {
            int index = addGroup(group.address());
            group.members().forEach(member -> setMember(member, index, true));
        }
    }

    public int groupCount() {
        return members.size();
    }

    /** {@link #NOBODY} if the address is no group's. A program's group that has no member gives up its number. */
    public int findOrAddGroup(long address) {
        Integer known = groupsByAddress.get(address);
        if (known != null) {
            return known;
        }
        if (!Address.isGroup(address)) {
            return NOBODY;
        }
        for (int group = scenario.groups().size(); group < groupCount(); group++) {
            if (members.get(group).isEmpty()) {
                groupsByAddress.remove(groupAddresses.set(group, address).longValue());
                groupsByAddress.put(address, Integer.valueOf(group));
                return group;
            }
        }
        return addGroup(address);
    }

    /** Those of a station's groups that the scenario lacks. */
    public IntStream programGroupsOf(int station) {
        return IntStream.range(scenario.groups().size(), groupCount()).filter(group -> isMember(station, group));
    }

    private int addGroup(long address) {
        groupsByAddress.put(address, Integer.valueOf(members.size()));
        groupAddresses.add(address);
        members.add(new BitSet());
        joinOrder.add(new HashMap<>());
        return members.size() - 1;
    }

    public int size() {
        return running.length;
    }

    public String name(int station) {
        return scenario.stations().get(station).name();
    }

    public long address(int station) {
        return addresses[station];
    }

    public long groupAddress(int group) {
        return groupAddresses.get(group);
    }

    public int stationAt(long address) {
        return stationsByAddress.find(address);
    }

    /** The name of a destination, or of a member in an outcome. */
    public String nameAt(long address) {
        if (stationAt(address) != NOBODY) {
            return name(stationAt(address));
        }
        Integer group = groupsByAddress.get(address);
        if (group != null && group < scenario.groups().size()) {
            return scenario.groups().get(group).name();
        }
        return address == Address.BROADCAST ? "broadcast" : Addresses.format(address);
    }

    /** The stations that can decode this one, in rising order. */
    public int[] inRange(int sender, long nowNanos) {
        int[] known = space.isMoving() ? null : inRange[sender];
        if (known == null) {
            known = space.inRange(sender, nowNanos);
            if (!space.isMoving()) {
                inRange[sender] = known;
            }
        }
        return known;
    }

    /** An event has moved a station, or set a link. */
    public void onLinksChanged() {
        Arrays.fill(inRange, null);
        version++;
    }

    /** Whether a program may move the station. */
    public boolean isMovedByProgram(int station) {
        return scenario.stations().get(station).movement() instanceof Movement.External;
    }

    /** The names of a station's groups, or the addresses of those that have none. */
    public List<String> groupsOf(int station) {
        return IntStream.range(0, groupCount())
                .filter(group -> isMember(station, group))
                .mapToObj(group -> nameAt(groupAddress(group)))
                .toList();
    }

    /**
     * The stations that a sender's messages can get to, in rising order. With access points, these are the running ones and all
     * in their range, provided that the sender is one of them or is in range of one.
     */
    public int[] reachable(int sender, long nowNanos) {
        int[] near = inRange(sender, nowNanos);
        if (accessPoints.length == 0) {
            return near;
        }
        BitSet reached = new BitSet();
        boolean hasWay = isAccessPoint(sender);
        for (int accessPoint : accessPoints) {
            if (running[accessPoint]) {
                hasWay |= Arrays.binarySearch(near, accessPoint) >= 0;
                reached.set(accessPoint);
                Arrays.stream(inRange(accessPoint, nowNanos)).forEach(reached::set);
            }
        }
        reached.clear(sender);
        return hasWay ? reached.stream().toArray() : new int[0];
    }

    public boolean hasAccessPoints() {
        return accessPoints.length > 0;
    }

    public boolean isAccessPoint(int station) {
        return scenario.stations().get(station).isAccessPoint();
    }

    /** Those that are in range at some time, or may be. */
    public int[] everInRange(int sender) {
        return changesLinks
                ? IntStream.range(0, size())
                        .filter(station -> station != sender)
                        .toArray()
                : space.mayDecode(sender, 0);
    }

    /** Whether stations move or the scenario sets links, so that any station may come to hear any other. */
    public boolean changesLinks() {
        return changesLinks;
    }

    public boolean isMoving() {
        return space.isMoving();
    }

    public boolean isRunning(int station) {
        return running[station];
    }

    /** How often a station has been started. */
    public int boots(int station) {
        return boots[station];
    }

    public boolean isMember(int station, int group) {
        return members.get(group).get(station);
    }

    /** Those of the candidates that are in a group, in the order in which they joined. */
    public List<Integer> membersAmong(int[] candidates, int group) {
        return Arrays.stream(candidates)
                .filter(station -> isMember(station, group))
                .boxed()
                .sorted(Comparator.comparingInt(station -> joinOrder.get(group).getOrDefault(station, 0)))
                .toList();
    }

    public boolean isAddressed(int station, long destination) {
        if (!Address.isGroup(destination)) {
            return destination == address(station);
        }
        if (destination == Address.BROADCAST) {
            return true;
        }
        return hasJoined(station, destination) || hasJoined(station, Address.ALL_GROUPS);
    }

    public boolean hasJoined(int station, long address) {
        Integer group = groupsByAddress.get(address);
        return group != null && isMember(station, group);
    }

    /** The running stations that a group's messages are for, in rising order. */
    public int[] runningMembers(long groupAddress) {
        BitSet all = new BitSet();
        for (long address : new long[] {groupAddress, Address.ALL_GROUPS}) {
            Integer group = groupsByAddress.get(address);
            if (group != null) {
                all.or(members.get(group));
            }
        }
        return all.stream().filter(this::isRunning).toArray();
    }

    /** Those of the candidates that are running and addressed. If that is all of them, it is the same array. */
    public int[] audience(int[] candidates, long destination) {
        int[] found = new int[candidates.length];
        int count = 0;
        for (int station : candidates) {
            if (running[station] && isAddressed(station, destination)) {
                found[count++] = station;
            }
        }
        return count == candidates.length ? candidates : Arrays.copyOf(found, count);
    }

    /** Changes whenever an audience may have, other than by movement. */
    public int version() {
        return version;
    }

    public void setRunning(int station, boolean isRunning) {
        running[station] = isRunning;
        boots[station] += isRunning ? 1 : 0;
        version++;
    }

    public void setMember(int station, int group, boolean isMember) {
        if (isMember && !isMember(station, group)) {
            joinOrder.get(group).put(station, version);
        }
        members.get(group).set(station, isMember);
        version++;
    }
}
