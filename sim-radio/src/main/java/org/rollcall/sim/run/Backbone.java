package org.rollcall.sim.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.rollcall.hal.Clock;
import org.rollcall.host.node.HostPort;
import org.rollcall.mac.frame.Address;
import org.rollcall.sim.audit.Audit;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.topology.Topology;

/**
 * The wire that joins a run's access points: a switch that loses nothing, has no limit to its rate, and always takes the same
 * time. It learns where a station is when that associates, and tells the other access points.
 */
final class Backbone {
    /** To this comes the time that the slowest access point takes to react, since its report may be so late in a testbed. */
    static final long LATENCY_NANOS = 100_000;

    /** Something on its way. Those of one instant are ordered by where they came from, never by who reported first. */
    private record Passage(long dueNanos, int from, long number, Runnable arrive) {}

    private final Topology topology;
    private final Audit audit;
    private final Application[] applications;
    private final Runnable onDueChanged;
    private final int[] accessPoints;
    private final long latencyNanos;
    private final PriorityQueue<Passage> passages = new PriorityQueue<>(Comparator.comparingLong(Passage::dueNanos)
            .thenComparingInt(Passage::from)
            .thenComparingLong(Passage::number));

    /** By address: the access point that has it, or that it associated with last. */
    private final Map<Long, Integer> places = new TreeMap<>();

    private long count;

    /** The array of applications may be filled later. */
    Backbone(Scenario scenario, Topology topology, Audit audit, Application[] applications, Runnable onDueChanged) {
        this.topology = topology;
        this.audit = audit;
        this.applications = applications;
        this.onDueChanged = onDueChanged;
        accessPoints = scenario.accessPoints();
        latencyNanos = LATENCY_NANOS
                + Arrays.stream(accessPoints)
                        .map(station ->
                                scenario.stations().get(station).card().delays().reactionNanos(scenario.phy()))
                        .max()
                        .orElse(0);
        Arrays.stream(accessPoints).forEach(station -> places.put(topology.address(station), station));
    }

    /** Tells an access point that is starting which addresses are behind the others. */
    void introduce(int accessPoint, HostPort port) {
        places.forEach((address, place) -> {
            if (place != accessPoint) {
                port.setElsewhere(address);
            }
        });
    }

    void onAssociated(int accessPoint, long station, long nowNanos) {
        long dueNanos = nowNanos + latencyNanos;
        if (accessPoints.length > 1) {
            send(accessPoint, dueNanos, () -> {
                places.put(station, accessPoint);
                forOthers(
                        accessPoint,
                        other -> applications[other].request(dueNanos, port -> port.setElsewhere(station)));
            });
        }
    }

    void onWired(int from, long source, long destination, byte[] bytes, long nowNanos) {
        long dueNanos = nowNanos + latencyNanos;
        int id = (int) (count & Integer.MAX_VALUE);
        audit.onRelay(Audit.WIRE, id, source, destination, bytes, 0, bytes.length, nowNanos);
        send(from, dueNanos, () -> {
            forOthers(from, other -> {
                if (Address.isGroup(destination) || places.getOrDefault(destination, from) == other) {
                    applications[other].request(dueNanos, port -> port.relay(source, destination, bytes));
                }
            });
            audit.onRelayed(Audit.WIRE, id, null, dueNanos);
        });
    }

    long dueNanos() {
        return passages.isEmpty() ? Clock.NEVER : passages.element().dueNanos();
    }

    /** One at a time, so that each finds every station's answer to the one before. */
    void playNext() {
        passages.remove().arrive().run();
    }

    private void send(int from, long dueNanos, Runnable arrive) {
        passages.add(new Passage(dueNanos, from, count++, arrive));
        onDueChanged.run();
    }

    private void forOthers(int accessPoint, IntConsumer action) {
        Arrays.stream(accessPoints)
                .filter(other -> other != accessPoint && topology.isRunning(other))
                .forEach(action);
    }
}
