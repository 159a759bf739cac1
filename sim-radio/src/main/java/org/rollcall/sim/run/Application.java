package org.rollcall.sim.run;

import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostListener;
import org.rollcall.host.node.HostPort;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.sim.audit.Audit;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.Medium;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.meter.AirLog;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.result.Counts;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Source;
import org.rollcall.sim.traffic.Workload;

/** The program above one station: it offers the station's traffic, and passes its reports to the audit. */
final class Application implements HostListener {
    /** What a station's program did, which is acted on between events. */
    sealed interface Change {}

    record Joined(long group, boolean member) implements Change {}

    record Moved(Position position) implements Change {}

    private final int station;
    private final Medium medium;
    private final SimRadio radio;
    private final Topology topology;
    private final Audit audit;
    private final Workload workload;

    private final Fleet fleet;
    private final ArrayDeque<Change> changes = new ArrayDeque<>();
    private final long[] counters = new long[Counter.values().length];
    private final Map<String, Long> protocolCounters = new TreeMap<>();

    private HostPort port;
    private boolean connected;

    /** Outcomes from this time on come of stopping the run, and do not count. */
    private long endNanos;

    private long failed;
    private long delivered;

    Application(
            int station, Medium medium, Fleet fleet, Topology topology, Audit audit, Workload workload, long endNanos) {
        this.station = station;
        this.medium = medium;
        this.topology = topology;
        this.audit = audit;
        this.workload = workload;
        this.endNanos = endNanos;
        radio = medium.radio(station);
        this.fleet = fleet;
        port = open();
    }

    /** To a new process. */
    void connect() {
        port = open();
    }

    /** From one that is lost. The step switches its radio off. */
    void disconnect(long nowNanos) {
        connected = false;
        audit.abandon(station, nowNanos, source -> workload.onGone(source, nowNanos));
        request(nowNanos, unused -> {});
    }

    boolean isConnected() {
        return connected;
    }

    boolean hasProgram() {
        return fleet.hasProgram(topology.name(station));
    }

    void endAt(long nanos) {
        endNanos = nanos;
    }

    @Nullable
    Change takeChange() {
        return changes.poll();
    }

    StationStatus status(AirLog air) {
        return new StationStatus(
                topology.name(station),
                connected,
                topology.isRunning(station),
                air.sentBy(station),
                audit.offers(station),
                failed,
                delivered,
                air.missedBy(station));
    }

    private HostPort open() {
        Fleet.Connection connection = fleet.connect(topology.name(station), medium.radio(station), this);
        medium.setDriver(station, connection.driver());
        connected = fleet.isPresent(topology.name(station));
        return connection.port();
    }

    /** Gives the station requests, in a step of their own. */
    void request(long nowNanos, Consumer<HostPort> requests) {
        medium.beginStep(station, nowNanos);
        requests.accept(port);
        medium.endStep(station);
        planNextOffer(nowNanos);
    }

    /**
     * What to offer is decided before the step, and one that may be refused has a step to itself: answers that come
     * during a step in this process come after it over the wire.
     */
    void onAlarm(long nowNanos) {
        Source timed = workload.dueTimed(nowNanos);
        if (topology.isRunning(station)) {
            int room = timed == null ? workload.room(nowNanos) : 0;
            medium.beginStep(station, nowNanos);
            offer(timed, nowNanos);
            for (int i = 0; i < room; i++) {
                offer(workload.nextSaturated(nowNanos), nowNanos);
            }
            medium.endStep(station);
        } else if (timed != null) {
            timed.take();
        }
        planNextOffer(nowNanos);
    }

    Map<Counter, Long> counters() {
        return Counts.byConstant(Counter.class, counters);
    }

    Map<String, Long> protocolCounters() {
        return protocolCounters;
    }

    @Override
    public void onAdmission(int id, Admission admission) {
        if (admission == Admission.ACCEPTED) {
            return;
        }
        Source source = audit.onRefused(station, id);
        if (source != null && admission == Admission.TABLE_FULL) {
            workload.onNoRoomFor(source, radio.trueNanos());
        } else if (source != null && (admission != Admission.QUEUE_FULL || source.isSaturated())) {
            throw new RunFailure("station " + topology.name(station) + " refused a message that it has room for: "
                    + admission.name().toLowerCase(Locale.ROOT));
        }
        onGone(source);
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        delivered++;
        audit.onDelivered(station, source, destination, bytes, offset, length, radio.trueNanos());
    }

    @Override
    public void onOutcome(Outcome outcome) {
        if (radio.trueNanos() < endNanos) {
            for (int member = 0; member < outcome.memberCount(); member++) {
                failed += outcome.claim(member) == Claim.FAILED ? 1 : 0;
            }
            onGone(audit.onOutcome(station, outcome, radio.trueNanos()));
        }
    }

    @Override
    public void onOffered(int id, long destination, int length, int crc) {
        audit.onOffered(station, id, destination, length, crc, radio.trueNanos());
    }

    @Override
    public void onTurnedAway(long destination, int count) {
        audit.onProgramRefusals(station, destination, count, radio.trueNanos());
    }

    @Override
    public void onJoined(long group, boolean member) {
        changes.add(new Joined(group, member));
    }

    @Override
    public void onMoved(int xCentimetres, int yCentimetres, OptionalInt zCentimetres) {
        double z = zCentimetres.isPresent() ? zCentimetres.getAsInt() / 100.0 : Double.NaN;
        changes.add(new Moved(new Position(xCentimetres / 100.0, yCentimetres / 100.0, z)));
    }

    @Override
    public void onCounter(Counter counter, long value) {
        counters[counter.ordinal()] += value;
    }

    @Override
    public void onProtocolCounter(String name, long value) {
        protocolCounters.merge(name, value, Long::sum);
    }

    private void offer(@Nullable Source source, long nowNanos) {
        if (source != null) {
            source.take();
            workload.onOffered(source, nowNanos);
            audit.offer(source, port, nowNanos);
        }
    }

    private void onGone(@Nullable Source source) {
        if (source != null) {
            workload.onGone(source, radio.trueNanos());
            planNextOffer(radio.trueNanos());
        }
    }

    void planNextOffer(long nowNanos) {
        medium.setHostAlarm(station, workload.dueNanos(nowNanos, topology.isRunning(station)));
    }
}
