package org.rollcall.sim.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.node.HostListener;
import org.rollcall.host.node.HostPort;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.audit.Audit;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.Medium;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.meter.AirLog;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.result.Counts;
import org.rollcall.sim.scenario.Event;
import org.rollcall.sim.scenario.ProgramAction;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Source;
import org.rollcall.sim.traffic.Workload;
import org.rollcall.sim.traffic.Workloads;

/** The program above one station: it offers the station's traffic, and passes its reports to the audit. */
final class Application implements HostListener {
    private final int station;
    private final Medium medium;
    private final SimRadio radio;
    private final Topology topology;
    private final Audit audit;
    private final Workloads workloads;

    /** For each workload: what its saturated sources offer in the step in hand. */
    private final int[] rooms;

    /** Without a saturated source, nothing that is offered depends on what the queue holds. */
    private final boolean fillsQueue;

    private final Fleet fleet;
    private final Backbone backbone;
    final LinkLog links = new LinkLog();
    /** What its program has done, which waits for a moment between the medium's events. */
    private final ArrayDeque<Event> events = new ArrayDeque<>();

    /** What its program has done in the turn that it has. */
    private final List<ProgramAction> actions = new ArrayList<>();

    private final Observers.Claims claims;
    private final long[] counters = new long[Counter.values().length];
    private final Map<String, Long> protocolCounters = new TreeMap<>();

    private Fleet.Connection connection;
    private boolean connected = true;
    private boolean hasProgram;
    private boolean inTurn;

    /** Outcomes from this time on come of stopping the run, and do not count. */
    private long endNanos;

    private long failed;
    private long delivered;

    /** Counts down, so that it meets none of the ids that a program counts up from the lowest. */
    private int replayedId;

    Application(
            int station,
            Medium medium,
            Fleet fleet,
            Topology topology,
            Audit audit,
            Workloads workloads,
            Observers.Claims claims,
            Backbone backbone,
            long endNanos) {
        this.backbone = backbone;
        this.claims = claims;
        this.station = station;
        this.medium = medium;
        this.topology = topology;
        this.audit = audit;
        this.workloads = workloads;
        rooms = new int[workloads.size()];
        fillsQueue = workloads.hasSaturated();
        this.endNanos = endNanos;
        radio = medium.radio(station);
        this.fleet = fleet;
        connection = use(fleet.connect(topology.name(station), radio, this));
    }

    /** To a new process, if it has none. */
    void connect(boolean withProgram) {
        hasProgram = withProgram;
        if (!connected) {
            connected = true;
            connection = use(fleet.connect(topology.name(station), radio, this));
        }
    }

    void hang() {
        connection = use(Fleet.Connection.absent(radio));
    }

    /** From one that is lost. The step switches its radio off. */
    void disconnect(long nowNanos) {
        connected = false;
        radio.setOverhearing(false);
        hang();
        audit.abandon(station, nowNanos, source -> workloads.of(source).onGone(source, nowNanos));
        request(nowNanos, unused -> {});
    }

    long unansweredNanos() {
        return connection.driver().unansweredNanos();
    }

    boolean isConnected() {
        return connected;
    }

    boolean hasProgram() {
        return hasProgram;
    }

    void endAt(long nanos) {
        endNanos = nanos;
    }

    @Nullable
    Event takeEvent() {
        return events.poll();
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

    private Fleet.Connection use(Fleet.Connection next) {
        medium.setDriver(station, next.driver());
        return next;
    }

    /** Lets its program act. A replay does what the program did then. */
    void giveTurn(List<ProgramAction> replayed, long nowNanos) {
        actions.clear();
        actions.addAll(replayed);
        inTurn = true;
        request(nowNanos, port -> {
            replayed.forEach(action -> replay(action, port, nowNanos));
            port.giveTurn(true);
        });
    }

    /** What was done in the turn, once the station has answered. */
    List<ProgramAction> endTurn() {
        inTurn = false;
        return List.copyOf(actions);
    }

    private void replay(ProgramAction action, HostPort port, long nowNanos) {
        if (!topology.isRunning(station)) {
            // It may never have had a MAC. Nothing that a program gives a stopped one reaches the air.
            if (action instanceof ProgramAction.Send send) {
                audit.onRefused(station, noteOffer(send, nowNanos));
            }
        } else if (action instanceof ProgramAction.Send send) {
            port.send(
                    noteOffer(send, nowNanos),
                    send.destination(),
                    send.message(),
                    send.message().length,
                    send.options());
        } else if (action instanceof ProgramAction.Join join) {
            port.setMember(topology.address(station), join.group(), join.member());
        }
        if (action instanceof ProgramAction.Refuse refuse) {
            audit.onProgramRefusals(station, refuse.destination(), refuse.count(), nowNanos);
        } else if (action instanceof ProgramAction.Overhear overhear) {
            radio.setOverhearing(overhear.on());
        }
    }

    private int noteOffer(ProgramAction.Send send, long nowNanos) {
        byte[] bytes = send.message();
        audit.onOffered(
                station,
                --replayedId,
                send.destination(),
                bytes.length,
                CapturedFrame.crc(bytes, 0, bytes.length),
                bytes,
                nowNanos);
        return replayedId;
    }

    private void note(ProgramAction action) {
        if (inTurn) {
            actions.add(action);
        }
    }

    /** Gives the station requests, in a step of their own. */
    void request(long nowNanos, Consumer<HostPort> requests) {
        medium.beginStep(station, nowNanos);
        requests.accept(connection.port());
        medium.endStep(station);
        planNextOffer(nowNanos);
    }

    /**
     * What to offer is decided before the step, and one that may be refused has a step to itself: answers that come
     * during a step in this process come after it over the wire.
     */
    void onAlarm(long nowNanos) {
        Source timed = workloads.dueTimed(nowNanos);
        if (topology.isRunning(station)) {
            int filled = timed == null ? rooms.length : 0;
            for (int index = 0; index < filled; index++) {
                rooms[index] = workloads.get(index).room(nowNanos);
            }
            medium.beginStep(station, nowNanos);
            offer(timed, nowNanos);
            for (int index = 0; index < filled; index++) {
                Workload workload = workloads.get(index);
                for (int i = 0; i < rooms[index]; i++) {
                    offer(workload.nextSaturated(nowNanos), nowNanos);
                }
            }
            medium.endStep(station);
        } else if (timed != null) {
            workloads.of(timed).take(timed, nowNanos);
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
            workloads.of(source).onNoRoomFor(source, radio.trueNanos());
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
                if (claims != Observers.Claims.NONE && topology.stationAt(outcome.member(member)) != Topology.NOBODY) {
                    claims.onClaim(
                            station,
                            topology.stationAt(outcome.member(member)),
                            outcome.claim(member),
                            radio.trueNanos());
                }
            }
            onGone(audit.onOutcome(station, outcome, radio.trueNanos()));
        }
    }

    @Override
    public void onLink(long peer, boolean isUp) {
        if (!topology.isAccessPoint(station)) {
            links.onLink(peer, isUp, radio.trueNanos());
        } else if (isUp) {
            backbone.onAssociated(station, peer, radio.trueNanos());
        }
    }

    @Override
    public void onOffered(int id, long destination, int length, int crc, byte[] bytes, SendOptions options) {
        audit.onOffered(station, id, destination, length, crc, bytes, radio.trueNanos());
        if (bytes.length == length) {
            note(new ProgramAction.Send(destination, bytes, options));
        }
    }

    @Override
    public void onWired(long source, long destination, byte[] bytes, int offset, int length) {
        backbone.onWired(
                station, source, destination, Arrays.copyOfRange(bytes, offset, offset + length), radio.trueNanos());
    }

    @Override
    public void onRelay(int id, long source, long destination, byte[] bytes, int offset, int length) {
        audit.onRelay(station, id, source, destination, bytes, offset, length, radio.trueNanos());
    }

    @Override
    public void onRelayOutcome(Outcome outcome) {
        if (radio.trueNanos() < endNanos) {
            audit.onRelayed(station, outcome.id(), outcome, radio.trueNanos());
        }
    }

    @Override
    public void onOverhearing(boolean on) {
        note(new ProgramAction.Overhear(on));
    }

    @Override
    public void onTurnedAway(long destination, int count) {
        audit.onProgramRefusals(station, destination, count, radio.trueNanos());
        note(new ProgramAction.Refuse(destination, count));
    }

    @Override
    public void onJoined(long group, boolean member) {
        events.add(new Event.SetMember(station, group, member));
        note(new ProgramAction.Join(group, member));
    }

    @Override
    public void onMoved(int xCentimetres, int yCentimetres, OptionalInt zCentimetres) {
        double z = zCentimetres.isPresent() ? zCentimetres.getAsInt() / 100.0 : Double.NaN;
        if (topology.isMovedByProgram(station)) {
            events.add(new Event.Move(station, new Position(xCentimetres / 100.0, yCentimetres / 100.0, z)));
        }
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
            workloads.of(source).take(source, nowNanos);
            workloads.of(source).onOffered(source, nowNanos);
            audit.offer(source, connection.port(), nowNanos);
        }
    }

    private void onGone(@Nullable Source source) {
        if (source != null && fillsQueue) {
            workloads.of(source).onGone(source, radio.trueNanos());
            planNextOffer(radio.trueNanos());
        }
    }

    void planNextOffer(long nowNanos) {
        medium.setHostAlarm(station, workloads.dueNanos(nowNanos, topology.isRunning(station)));
    }
}
