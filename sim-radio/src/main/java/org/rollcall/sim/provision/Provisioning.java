package org.rollcall.sim.provision;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.host.RandomStream;
import org.rollcall.host.node.HostPort;
import org.rollcall.host.node.StationSetup;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.physics.Movement;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Space;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Source;

/** Sizes each station's tables from the scenario, and tells it what it is allowed to know. */
public final class Provisioning {

    /** How many of the groups that a station is in each other station may be sending to at once. */
    private static final int DESTINATIONS_A_PROGRAM = 8;

    private static final double ORIGIN_STEP_METRES = 1e7;

    private final Scenario scenario;
    private final ProtocolChoice protocol;
    private final Topology topology;
    private final Space space;

    private final boolean live;

    /** By station: the neighbours that it was told of when it last started, or before that those of the outset. */
    private final Acquaintances told;

    private final Needs[] needs;
    private final StreamTables streamTables;
    private final @Nullable BssTables bssTables;

    /** What one station must have room for. */
    private static final class Needs {
        /** Those that it sends to, or is ever in. */
        final Set<Integer> groups = new TreeSet<>();

        boolean sends;
        int stationsHeard;
        int unicastDestinations;
        final Set<Integer> addressees = new TreeSet<>();
        int messageBytes;
        int expected;
        int sourcesHeard;
        int fragmentingSources;
    }

    public Provisioning(
            Scenario scenario, ProtocolChoice protocol, Topology topology, Space space, List<Source> sources) {
        live = scenario.live();
        this.space = space;

        this.scenario = scenario;
        this.protocol = protocol;
        this.topology = topology;
        told = new Acquaintances(IntStream.range(0, topology.size())
                .mapToObj(station -> space.isMoving() ? new int[0] : neighborsAt(station, 0))
                .toArray(int[][]::new));
        needs = new Needs[topology.size()];
        Arrays.setAll(needs, station -> new Needs());
        sources.forEach(this::makeRoomFor);
        List<Source> toGroups = sources.stream()
                .filter(source -> Address.isGroup(source.destination))
                .toList();
        int mostHeard = topology.changesLinks() && !live ? NeighborDensity.room(scenario, protocol) : needs.length - 1;
        if (topology.changesLinks()) {
            makeRoomToHearAny(toGroups, mostHeard);
        } else {
            toGroups.forEach(this::makeRoomAround);
        }
        streamTables = new StreamTables(scenario, protocol, topology, sources);
        bssTables = topology.hasAccessPoints() ? new BssTables(scenario, topology, sources) : null;
        if (scenario.mac().membership().isLearnt()) {
            makeRoomToLearn(mostHeard);
        }
        for (int group = 0; group < scenario.groups().size(); group++) {
            for (int member : scenario.groups().get(group).members()) {
                needs[member].groups.add(group);
            }
        }
        for (int accessPoint : scenario.accessPoints()) {
            IntStream.range(0, scenario.groups().size()).forEach(needs[accessPoint].groups::add);
        }
        scenario.membershipChanges()
                .forEach(change -> needs[change.station()].groups.add(topology.findOrAddGroup(change.group())));
    }

    /** Boots a station that the topology has just marked as running, and tells it its groups and neighbours. */
    public void boot(int station, boolean hasProgram, HostPort port, long nowNanos) {
        if (live && hasProgram) {
            scenario.stations()
                    .forEach(spec ->
                            port.addName(spec.name(), spec.address(), spec.movement() instanceof Movement.External));
            scenario.groups().forEach(group -> port.addName(group.name(), group.address(), false));
            port.giveTurn(false);
        }
        // A restart must not drop a member that an event has put out of reach for a while: it would get no claim again.
        int[] near = neighborsAt(station, nowNanos);
        told.set(
                station,
                space.isMoving() || Arrays.equals(near, told.of(station))
                        ? near
                        : IntStream.concat(Arrays.stream(near), Arrays.stream(told.of(station)))
                                .sorted()
                                .distinct()
                                .toArray());
        port.boot(setup(station, hasProgram, positionForMac(station, nowNanos)));

        for (int neighbor : told.of(station)) {
            Position position = positionForMac(neighbor, nowNanos);
            port.addNeighbor(topology.address(neighbor), centimetres(position.x()), centimetres(position.y()));
        }
        tellPhys(station, port);
        for (int group :
                live ? IntStream.range(0, topology.groupCount()).boxed().toList() : needs[station].groups) {
            if (topology.isMember(station, group)) {
                port.setMember(topology.address(station), topology.groupAddress(group), true);
            }
            for (int member : topology.membersAmong(told.of(station), group)) {
                port.setMember(topology.address(member), topology.groupAddress(group), true);
            }
        }
    }

    /** Tells a station where it is now, as its own receiver of satellites would. */
    public void locate(int station, HostPort port, long nowNanos) {
        Position position = positionForMac(station, nowNanos);
        port.setPosition(centimetres(position.x()), centimetres(position.y()));
    }

    /** The stations that are to be told when this one joins or leaves a group, in rising order. */
    public IntStream toBeToldOf(int member, int group) {
        return Arrays.stream(told.andKnowersOf(member))
                .filter(station -> live || needs[station].groups.contains(group));
    }

    /** As with beacons, a neighbour is one that hears the control rate. If it misses the data, its claims say so. */
    private int[] neighborsAt(int station, long nanos) {
        return scenario.mac().membership().isLearnt()
                ? new int[0]
                : Arrays.stream(space.inRangeAt(station, scenario.controlRate(), nanos))
                        .filter(other -> !topology.isAccessPoint(other))
                        .toArray();
    }

    /** A station that learns its neighbours learns their PHYs too, and a legacy station has no use for them. */
    private void tellPhys(int station, HostPort port) {
        Phy own = phyOf(station);
        if (scenario.mac().membership().isLearnt() || !own.standard().hasMcs()) {
            return;
        }
        Set<Integer> others = new TreeSet<>(needs[station].addressees);
        Arrays.stream(told.of(station)).forEach(others::add);
        for (int other : others) {
            Phy phy = phyOf(other);
            if (phy.standard() != own.standard()
                    || phy.widthMhz() != own.widthMhz()
                    || phy.streams() != own.streams()) {
                port.setNeighborPhy(topology.address(other), phy.standard(), phy.widthMhz(), phy.streams());
            }
        }
    }

    private Phy phyOf(int station) {
        return scenario.phyOf(scenario.stations().get(station)).phy();
    }

    private StationSetup setup(int station, boolean hasProgram, Position position) {
        StationSpec spec = scenario.stations().get(station);
        Needs need = needs[station];
        StationConfig config = scenario.mac().toConfig();
        config.allocateOnDemand();
        config.address = spec.address();
        if (spec.phy() != null) {
            spec.phy().applyTo(config);
        }
        config.restarted = topology.boots(station) > 1;
        config.queueCapacity = need.sends ? config.queueCapacity : 0;
        config.maxMessageBytes = need.messageBytes;
        config.maxNeighbors = told.of(station).length
                + need.stationsHeard
                + need.unicastDestinations
                + (config.coordinator == Address.NONE ? 0 : 1);
        // A MAC knows no heights, and disks that cover each other on the map prove nothing about spheres.
        config.rangeCentimetres = space.propagation() instanceof Propagation.Links || !space.isLevel()
                ? 0
                : centimetres(Math.min(space.rangeMetres(station), 1e6));
        config.doubleRangeLossCentiDb = (int) Math.ceil(100 * space.doubleRangeLossDb(station));
        config.maxGroups =
                scenario.mac().membership().isLearnt() ? scenario.groups().size() : need.groups.size();
        config.maxExpected = need.expected;
        config.duplicateEntries = need.sourcesHeard;
        config.reassemblyBuffers = need.fragmentingSources;
        if (bssTables != null) {
            bssTables.size(station, config);
        }
        if (live) {
            makeRoomForPrograms(config, hasProgram);
        }
        if (scenario.hasQos(station)) {
            streamTables.size(station, live && hasProgram, config);
        }
        long seed = RandomStream.derive(RandomStream.derive(scenario.seed(), "station"), spec.name());
        ProtocolChoice choice = spec.runs(protocol);
        return new StationSetup(
                config,
                RandomStream.derive(seed, topology.boots(station)),
                choice.id(),
                choice.parameters(),
                centimetres(position.x()),
                centimetres(position.y()));
    }

    private void makeRoomForPrograms(StationConfig config, boolean hasProgram) {
        int stations = topology.size();
        config.maxGroups = Math.max(config.maxGroups, Topology.MOST_LIVE_GROUPS);
        config.duplicateEntries += DESTINATIONS_A_PROGRAM * stations;
        config.maxMessageBytes = Frame.MAX_MSDU_BYTES;
        config.reassemblyBuffers = config.fragmentThresholdBytes == StationConfig.OFF ? 0 : stations;
        if (hasProgram) {
            config.queueCapacity = 2 * scenario.mac().queueCapacity();
            config.maxNeighbors = Math.max(config.maxNeighbors, stations) + 1;
            config.maxExpected = Math.max(config.maxExpected, stations);
        }
    }

    private void makeRoomToLearn(int mostHeard) {
        int given = scenario.mac().membership().neighbors();
        if (given > 0 || live || topology.changesLinks()) {
            int room = given > 0 ? Math.min(needs.length - 1, given) : mostHeard;
            Arrays.stream(needs).forEach(need -> need.stationsHeard = room);
            return;
        }
        for (int sender = 0; sender < needs.length; sender++) {
            for (int listener : space.mayDecode(sender, 0)) {
                needs[listener].stationsHeard++;
            }
        }
    }

    private void makeRoomFor(Source source) {
        Needs sender = needs[source.sender];
        int size = source.flow.sizeBytes();
        sender.sends = true;

        sender.messageBytes = Math.max(sender.messageBytes, size);
        sender.expected = Math.max(sender.expected, source.options.expectedCount);
        if (source.flow.to() instanceof Destination.ToGroup to) {
            sender.groups.add(to.group());
        }
        if (Address.isGroup(source.destination)) {
            return;
        }
        sender.unicastDestinations++;
        sender.addressees.add(topology.stationAt(source.destination));
        Needs receiver = needs[topology.stationAt(source.destination)];
        receiver.sourcesHeard++;

        boolean isFragmented =
                size + Frames.DATA_OVERHEAD_BYTES > scenario.mac().fragmentThresholdBytes();
        if (isFragmented) {
            receiver.fragmentingSources++;
        }
        // On a packet radio, unicast messages are split and repaired as a group's are. With QoS they are reordered.
        if (isFragmented || scenario.hasQos(source.sender) || scenario.hasPacketRadios()) {
            receiver.messageBytes = Math.max(receiver.messageBytes, size);
        }
    }

    private void makeRoomAround(Source source) {
        for (int listener : topology.everInRange(source.sender)) {
            needs[listener].sourcesHeard++;
            needs[listener].messageBytes = Math.max(needs[listener].messageBytes, source.flow.sizeBytes());
        }
    }

    /** A station has room for the flows of the busiest {@code mostHeard} others. Those that it has not heard for longest make way. */
    private void makeRoomToHearAny(List<Source> toGroups, int mostHeard) {
        int[] flows = new int[needs.length];
        toGroups.forEach(source -> flows[source.sender]++);
        int[] rising = Arrays.stream(flows).sorted().toArray();
        int ofBusiest =
                Arrays.stream(rising, rising.length - mostHeard, rising.length).sum();
        int largestBytes = toGroups.stream()
                .mapToInt(source -> source.flow.sizeBytes())
                .max()
                .orElse(0);
        for (int station = 0; station < needs.length; station++) {
            needs[station].sourcesHeard += Math.min(ofBusiest, toGroups.size() - flows[station]);
            needs[station].messageBytes = Math.max(needs[station].messageBytes, largestBytes);
        }
    }

    /** Less the nearest multiple of a step to the first station's place, so that map coordinates fit the MAC's centimetres. */
    private Position positionForMac(int station, long nowNanos) {
        Position first = scenario.stations().get(0).position();
        return space.positionOf(station, nowNanos)
                .plus(new Position(
                        -ORIGIN_STEP_METRES * Math.rint(first.x() / ORIGIN_STEP_METRES),
                        -ORIGIN_STEP_METRES * Math.rint(first.y() / ORIGIN_STEP_METRES)));
    }

    private static int centimetres(double metres) {
        return (int) Math.round(100 * metres);
    }
}
