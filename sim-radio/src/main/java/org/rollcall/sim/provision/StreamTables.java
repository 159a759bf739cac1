package org.rollcall.sim.provision;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Source;

/** Sizes what a station of 802.11n or later has for access categories and block ack agreements. */
final class StreamTables {
    /** The protocol whose copies the core sends as it does unicast. */
    private static final String DIRECTED_PROTOCOL = "dms";

    /** For the streams of groups and programs, which may be many, and seldom all need a whole window at once. */
    private static final int MOST_SHARED_BUFFERS = 1024;

    private static final int MOST_PROGRAM_STREAMS = 256;

    private record Stream(int peer, int category, boolean carriesCopies) {}

    private static final class Needs {
        final Set<Integer> categories = new HashSet<>();
        final Set<Stream> sent = new HashSet<>();
        final Set<Stream> received = new HashSet<>();
    }

    private final Scenario scenario;
    private final ProtocolChoice protocol;
    private final Topology topology;
    private final Map<Integer, Needs> needs = new HashMap<>();

    StreamTables(Scenario scenario, ProtocolChoice protocol, Topology topology, List<Source> sources) {
        this.scenario = scenario;
        this.protocol = protocol;
        this.topology = topology;
        int[] accessPoints = IntStream.range(0, topology.size())
                .filter(station -> scenario.stations().get(station).isAccessPoint())
                .toArray();
        for (Source source : sources) {
            if (accessPoints.length == 0) {
                addLastHop(source.sender, source);
            }
            for (int accessPoint : accessPoints) {
                add(source.sender, accessPoint, source, false);
                addLastHop(accessPoint, source);
            }
        }
    }

    void size(int station, boolean hasProgram, StationConfig config) {
        Needs need = of(station);
        int unforeseen = scenario.live() ? Math.min(MOST_PROGRAM_STREAMS, 2 * Category.COUNT * topology.size()) : 0;
        boolean sendsAnything = hasProgram
                || (scenario.live() && scenario.stations().get(station).isAccessPoint());
        config.busyCategories = sendsAnything ? Category.COUNT : Math.max(1, need.categories.size());
        config.maxStreams = Math.max(1, need.sent.size() + (sendsAnything ? unforeseen : 0));
        config.maxAgreements = config.aggregateBytes == 0 ? 0 : need.received.size() + unforeseen;

        int most = CompressedBlockAck.mostBits(
                scenario.phyOf(scenario.stations().get(station)).phy());
        int window = config.blockAckWindow == 0 ? most : Math.min(config.blockAckWindow, most);
        int unicast = (int)
                need.received.stream().filter(stream -> !stream.carriesCopies()).count();
        config.reorderBuffers = config.maxAgreements == 0
                ? 0
                : unicast * window + Math.min(MOST_SHARED_BUFFERS, (config.maxAgreements - unicast) * window);
    }

    private void addLastHop(int sender, Source source) {
        if (!scenario.hasQos(sender)) {
            return;
        }
        of(sender).categories.add(source.options.category);
        if (!Address.isGroup(source.destination)) {
            add(sender, topology.stationAt(source.destination), source, false);
        } else if (source.flow.reliable()
                && scenario.stations().get(sender).runs(protocol).id().equals(DIRECTED_PROTOCOL)) {
            for (int listener : topology.everInRange(sender)) {
                add(sender, listener, source, true);
            }
        }
    }

    private void add(int sender, int receiver, Source source, boolean carriesCopies) {
        int category = source.options.category;
        if (sender != receiver && scenario.hasQos(sender)) {
            of(sender).categories.add(category);
            of(sender).sent.add(new Stream(receiver, category, carriesCopies));
            of(receiver).received.add(new Stream(sender, category, carriesCopies));
        }
    }

    private Needs of(int station) {
        return needs.computeIfAbsent(station, unused -> new Needs());
    }
}
