package org.rollcall.sim.audit;

import static java.util.Objects.requireNonNull;

import io.netty.util.collection.LongObjectHashMap;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostPort;
import org.rollcall.mac.host.BssListener;
import org.rollcall.mac.host.Outcome;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.topology.Topology;
import org.rollcall.sim.traffic.Origin;
import org.rollcall.sim.traffic.Payloads;
import org.rollcall.sim.traffic.Source;

/** Follows each message from its offer to its outcome, and notes every time that it is really handed up. */
public final class Audit {
    /** How long after its outcome a message may still be handed up on a timed radio. Later than that, it counts as lost. */
    private static final long GRACE_NANOS = 1_000_000_000;

    /** Stands for the wire between the access points, which holds messages as they do. */
    public static final int WIRE = -1;

    private record Hop(int holder, int id) {}

    private final Topology topology;
    private final Scorer scorer;
    private final Transit transit;
    private final @Nullable Consumer<MessageReport> log;
    private final Payloads payloads = new Payloads();
    private final Stragglers stragglers;
    private final Addressees addressees;
    private final ProgramMessages programs;
    private final ProgramFlows programFlows = new ProgramFlows();

    /** Accepted and not yet closed, by sender and serial number. */
    private final LongObjectHashMap<MessageHistory> open = new LongObjectHashMap<>();

    private final ArrayDeque<MessageHistory> ended = new ArrayDeque<>();

    /** Those that ended before any in {@link #ended}, and are in the log already. */
    private final ArrayDeque<MessageHistory> logged = new ArrayDeque<>();

    private final ArrayDeque<MessageHistory> overtaken = new ArrayDeque<>();
    private final ArrayDeque<MessageHistory> pool = new ArrayDeque<>();
    /** The messages that access points hold for others, by access point and id. */
    private final Map<Hop, MessageHistory> relayed = new HashMap<>();

    private final long[] offers;
    private final int[] serials;

    /** The listeners of one frame hand it up one after the other. */
    private @Nullable MessageHistory lastDelivered;

    private long lastSource;

    public Audit(Topology topology, Scorer scorer, @Nullable Consumer<MessageReport> log) {
        this.topology = topology;
        this.scorer = scorer;
        transit = scorer.transit;
        stragglers = scorer.stragglers;
        this.log = log;
        programs = new ProgramMessages(topology);
        addressees = new Addressees(topology);
        offers = new long[topology.size()];
        serials = new int[topology.size()];
    }

    /** Makes a source's next message, and offers it to its station. */
    public void offer(Source source, HostPort port, long nowNanos) {
        int sender = source.sender;
        int serial = serials[sender];
        serials[sender] = (serial + 1) & Payloads.SERIAL_MASK;
        open(source.origin, serial, source.address(nowNanos), nowNanos).source = source;
        int length = source.origin.sizeBytes();
        port.send(serial, source.destination, payloads.write(sender, serial, length), length, source.options);
    }

    /** A real program is offering a message. Its bytes are empty if its station does not tell them. */
    public void onOffered(int sender, int id, long destination, int length, int crc, byte[] bytes, long nowNanos) {
        if (id >= 0 || open.containsKey(key(sender, id))) {
            throw new IllegalArgumentException("a program's message needs a negative id that is not in use");
        }
        MessageHistory message = open(
                scorer.programOrigin(programFlows.nameOf(sender, bytes), sender, destination, length),
                id,
                topology.audience(topology.reachable(sender, nowNanos), destination),
                nowNanos);
        message.crc = crc;
        programs.add(message);
    }

    /** A real program sent messages that were dropped before its station could take them. */
    public void onProgramRefusals(int sender, long destination, int count, long nowNanos) {
        Origin origin = scorer.programOrigin(ProgramFlows.OTHER, sender, destination, 0);
        int[] audience = topology.audience(topology.reachable(sender, nowNanos), destination);
        for (int i = 0; i < count; i++) {
            refuse(newHistory(origin, 0, audience, nowNanos));
        }
    }

    /** Fails the unfinished messages of a station that is lost, and passes on the source of each that has one. */
    public void abandon(int sender, long nowNanos, Consumer<Source> sources) {
        for (Hop hop : relayed.keySet().stream()
                .filter(each -> each.holder() == sender)
                .toList()) {
            requireNonNull(requireNonNull(relayed.get(hop)).trail).wasAbandoned = true;
            onRelayed(sender, hop.id(), null, nowNanos);
        }
        List<MessageHistory> held = open.values().stream()
                .filter(message -> message.origin.sender() == sender && message.state == MessageReport.State.PENDING)
                .sorted(MessageHistory.BY_END)
                .toList();
        for (MessageHistory message : held) {
            message.abandon(topology, nowNanos);
            if (message.source != null) {
                sources.accept(message.source);
            }
            end(message);
            // A new process numbers its program's messages afresh.
            if (message.source == null) {
                open.remove(key(sender, message.serial));
            }
        }
    }

    public long offers(int sender) {
        return offers[sender];
    }

    /** Returns the message's source, if it has one. */
    @Nullable
    public Source onRefused(int sender, int id) {
        MessageHistory message = pending(sender, id);
        open.remove(key(sender, id));
        // A refused message never reaches the air, so a flood of them must not use up the serial numbers.
        if (id >= 0 && serials[sender] == ((id + 1) & Payloads.SERIAL_MASK)) {
            serials[sender] = id;
        }
        Source source = message.source;
        refuse(message);
        return source;
    }

    /** Returns the message's source, if it has one. */
    @Nullable
    public Source onOutcome(int sender, Outcome outcome, long nowNanos) {
        MessageHistory message = pending(sender, outcome.id());
        message.finish(outcome, log != null || topology.hasAccessPoints() || message.source == null, nowNanos);
        if (message.source == null) {
            open.remove(key(sender, outcome.id()));
        }
        end(message);
        return message.source;
    }

    public void onDelivered(
            int station, long source, long destination, byte[] bytes, int offset, int length, long nowNanos) {
        MessageHistory real = programs.isEmpty()
                ? null
                : programs.find(station, topology.stationAt(source), destination, bytes, offset, length, nowNanos);
        if (real != null) {
            real.addDelivery(station, topology.boots(station), nowNanos);
            return;
        }
        MessageHistory message = length < Flow.MIN_SIZE_BYTES ? null : find(source, Payloads.serialOf(bytes, offset));
        if (message == null) {
            if ((length < Flow.MIN_SIZE_BYTES || !isStraggler(station, source, destination, bytes, offset, length))
                    && !scorer.forgeries().takeDelivery(station, bytes, offset, length, nowNanos)) {
                scorer.onUnknownDelivery();
            }
        } else if (isIntact(message.origin, destination, bytes, offset, length)) {
            message.addDelivery(station, topology.boots(station), nowNanos);
            transit.onDelivered(message, nowNanos);
        } else if (!scorer.forgeries().takeDelivery(station, bytes, offset, length, nowNanos)) {
            message.corrupt++;
        }
    }

    /**
     * An access point, or the wire, has taken a message. It does not end before they are done with it.
     *
     * @param id as in {@link BssListener#onRelay}
     */
    public void onRelay(
            int holder, int id, long source, long destination, byte[] bytes, int offset, int length, long nowNanos) {
        MessageHistory message = length < Flow.MIN_SIZE_BYTES ? null : find(source, Payloads.serialOf(bytes, offset));
        if (message == null || !isIntact(message.origin, destination, bytes, offset, length)) {
            return;
        }
        boolean hadEnded = message.state == MessageReport.State.FINISHED && !message.isBeingRelayed();
        if (hadEnded && (nowNanos - message.endNanos > GRACE_NANOS / 2 || !ended.removeLastOccurrence(message))) {
            return;
        }
        message.trail = message.trail == null ? new Trail(message.origin.sender()) : message.trail;
        if (id == BssListener.DROPPED) {
            message.trail.wasDropped = true;
        } else if (relayed.putIfAbsent(new Hop(holder, id), message) == null) {
            message.trail.holders++;
        }
        if (hadEnded) {
            end(message);
        }
    }

    /** The holder is done with it. The wire has no outcome, and nor has an access point that is lost. */
    public void onRelayed(int holder, int id, @Nullable Outcome outcome, long nowNanos) {
        MessageHistory message = relayed.remove(new Hop(holder, id));
        if (message == null) {
            return;
        }
        Trail trail = requireNonNull(message.trail);
        trail.holders--;
        trail.endNanos = Math.max(trail.endNanos, nowNanos);
        if (outcome != null) {
            trail.add(outcome, topology);
        }
        if (message.state == MessageReport.State.FINISHED) {
            end(message);
        }
    }

    /** Logs the messages that nothing more can happen to. When this is called has no bearing on the scores. */
    public void logSettled(long nowNanos) {
        while (!ended.isEmpty() && ended.getFirst().endNanos < nowNanos - GRACE_NANOS - transit.longestNanos) {
            log(ended.removeFirst());
        }
    }

    /** Closes what is left, the unfinished messages last. */
    public void closeAll(long endNanos) {
        relayed.values().forEach(MessageHistory::reopen);
        List<MessageHistory> inRadios = transit.stillHeld(ended, endNanos);
        ended.removeIf(Set.copyOf(inRadios)::contains);
        inRadios.forEach(message -> open.remove(key(message.origin.sender(), message.serial)));
        logSettled(Long.MAX_VALUE);
        closeLogged();
        List<MessageHistory> unfinished =
                open.values().stream().sorted(MessageHistory.BY_END).toList();
        scorer.onUnfinished(unfinished, endNanos);
        inRadios.forEach(MessageHistory::reopen);
        inRadios.forEach(this::log);
        unfinished.forEach(this::log);
        closeLogged();
        scorer.finish();
    }

    /** Whether it is a closed message, intact, that this station had not had. */
    private boolean isStraggler(int station, long source, long destination, byte[] bytes, int offset, int length) {
        Stragglers.Entry closed = stragglers.find(key(topology.stationAt(source), Payloads.serialOf(bytes, offset)));
        return closed != null
                && isIntact(closed.origin, destination, bytes, offset, length)
                && closed.addDelivery(station, topology.boots(station));
    }

    private boolean isIntact(Origin origin, long destination, byte[] bytes, int offset, int length) {
        return destination == origin.destination()
                && length == origin.sizeBytes()
                && payloads.isIntact(origin.sender(), Payloads.serialOf(bytes, offset), bytes, offset, length);
    }

    private MessageHistory open(Origin origin, int serial, int[] audience, long nowNanos) {
        MessageHistory message = newHistory(origin, serial, audience, nowNanos);
        open.put(key(origin.sender(), serial), message);
        return message;
    }

    private MessageHistory newHistory(Origin origin, int serial, int[] audience, long nowNanos) {
        MessageHistory message = pool.isEmpty() ? new MessageHistory(origin) : pool.pop();
        message.open(origin, ++offers[origin.sender()], serial, audience, nowNanos);
        message.addressees = addressees.of(origin.destination(), audience);
        return message;
    }

    private void refuse(MessageHistory message) {
        message.state = MessageReport.State.REFUSED;
        if (log == null) {
            close(message);
        } else {
            end(message);
        }
    }

    private @Nullable MessageHistory find(long source, int serial) {
        if (lastDelivered == null || lastSource != source || lastDelivered.serial != serial) {
            lastDelivered = open.get(key(topology.stationAt(source), serial));
            lastSource = source;
        }
        return lastDelivered;
    }

    private MessageHistory pending(int sender, int id) {
        MessageHistory message = open.get(key(sender, id));
        if (message == null || message.state != MessageReport.State.PENDING) {
            throw new RunFailure("station " + topology.name(sender) + " reported on a message that it does not hold");
        }
        return message;
    }

    /** Messages end almost in order, so each is put in its place from the back. */
    private void end(MessageHistory message) {
        if (message.isBeingRelayed()) {
            return;
        }
        if (message.trail != null) {
            message.endNanos = Math.max(message.endNanos, message.trail.endNanos);
        }
        if (message.source == null) {
            programs.onEnded(message);
        }
        while (!ended.isEmpty() && MessageHistory.BY_END.compare(ended.getLast(), message) > 0) {
            overtaken.push(ended.removeLast());
        }
        ended.addLast(message);
        while (!overtaken.isEmpty()) {
            ended.addLast(overtaken.pop());
        }
        logSettled(message.endNanos);
        closeLogged();
    }

    private void close(MessageHistory message) {
        long key = key(message.origin.sender(), message.serial);
        if (open.get(key) == message) {
            open.remove(key);
            stragglers.onClosed(key, message);
        }
        if (message.source == null) {
            programs.remove(message);
        }
        lastDelivered = null;
        scorer.score(message);
        pool.push(message);
    }

    private void log(MessageHistory message) {
        if (log != null) {
            log.accept(message.report(topology));
        }
        logged.addLast(message);
    }

    private void closeLogged() {
        while (!logged.isEmpty()) {
            close(logged.removeFirst());
        }
    }

    /** The odd factor is one-to-one, and keeps neighbouring senders and serials apart in the hash table. */
    private static long key(int sender, int serial) {
        return ((long) sender << 32 | Integer.toUnsignedLong(serial)) * 0x9E37_79B9_7F4A_7C15L;
    }
}
