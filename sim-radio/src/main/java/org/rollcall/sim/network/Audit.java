package org.rollcall.sim.network;

import io.netty.util.collection.LongObjectHashMap;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostPort;
import org.rollcall.mac.host.Outcome;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Flow;

/** Follows each message from its offer to its outcome, and notes every time that it is really handed up. */
final class Audit {
    /** How long after its outcome a message may still be handed up. Later than that counts as corrupt. */
    private static final long GRACE_NANOS = 1_000_000_000;

    private final Roster roster;
    private final Scorer scorer;
    private final @Nullable Consumer<MessageReport> log;
    private final Payloads payloads = new Payloads();
    private final Addressees addressees;
    private final ProgramMessages programs;

    /** Accepted and not yet closed, by sender and serial number. */
    private final LongObjectHashMap<Dossier> open = new LongObjectHashMap<>();

    private final ArrayDeque<Dossier> ended = new ArrayDeque<>();

    /** Those that ended before any in {@link #ended}, and are in the log already. */
    private final ArrayDeque<Dossier> logged = new ArrayDeque<>();

    private final ArrayDeque<Dossier> overtaken = new ArrayDeque<>();
    private final ArrayDeque<Dossier> pool = new ArrayDeque<>();
    private final long[] offers;
    private final int[] serials;

    /** The listeners of one frame hand it up one after the other. */
    private @Nullable Dossier lastDelivered;

    private long lastSource;

    Audit(Roster roster, Scorer scorer, @Nullable Consumer<MessageReport> log) {
        this.roster = roster;
        this.scorer = scorer;
        this.log = log;
        programs = new ProgramMessages(roster);
        addressees = new Addressees(roster);
        offers = new long[roster.size()];
        serials = new int[roster.size()];
    }

    /** Makes a source's next message, and offers it to its station. */
    void offer(Source source, HostPort port, long nowNanos) {
        int sender = source.sender;
        int serial = serials[sender];
        serials[sender] = (serial + 1) & Payloads.SERIAL_MASK;
        open(source.origin, serial, source.address(nowNanos), nowNanos).source = source;
        int length = source.origin.sizeBytes();
        port.send(serial, source.destination, payloads.write(sender, serial, length), length, source.options);
    }

    /** A real program is offering a message. */
    void onOffered(int sender, int id, long destination, int length, int crc, long nowNanos) {
        if (id >= 0 || open.containsKey(key(sender, id))) {
            throw new IllegalArgumentException("a program's message needs a negative id that is not in use");
        }
        Dossier dossier = open(
                scorer.programOrigin(sender, destination, length),
                id,
                roster.audience(roster.inRange(sender, nowNanos), destination),
                nowNanos);
        dossier.crc = crc;
        programs.add(dossier);
    }

    /** A real program sent messages that were dropped before its station could take them. */
    void onProgramRefusals(int sender, long destination, int count, long nowNanos) {
        Origin origin = scorer.programOrigin(sender, destination, 0);
        int[] audience = roster.audience(roster.inRange(sender, nowNanos), destination);
        for (int i = 0; i < count; i++) {
            refuse(newDossier(origin, 0, audience, nowNanos));
        }
    }

    /** Fails the unfinished messages of a station that is lost, and passes on the source of each that has one. */
    void abandon(int sender, long nowNanos, Consumer<Source> sources) {
        List<Dossier> held = open.values().stream()
                .filter(dossier -> dossier.origin.sender() == sender && dossier.state == MessageReport.State.PENDING)
                .sorted(Dossier.BY_END)
                .toList();
        for (Dossier dossier : held) {
            dossier.abandon(roster, nowNanos);
            if (dossier.source != null) {
                sources.accept(dossier.source);
            }
            end(dossier);
            // A new process numbers its program's messages afresh.
            if (dossier.source == null) {
                open.remove(key(sender, dossier.serial));
            }
        }
    }

    long offers(int sender) {
        return offers[sender];
    }

    /** Returns the message's source, if it has one. */
    @Nullable
    Source onRefused(int sender, int id) {
        Dossier dossier = pending(sender, id);
        open.remove(key(sender, id));
        // A refused message never reaches the air, so a flood of them must not use up the serial numbers.
        if (id >= 0 && serials[sender] == ((id + 1) & Payloads.SERIAL_MASK)) {
            serials[sender] = id;
        }
        Source source = dossier.source;
        refuse(dossier);
        return source;
    }

    /** Returns the message's source, if it has one. */
    @Nullable
    Source onOutcome(int sender, Outcome outcome, long nowNanos) {
        Dossier dossier = pending(sender, outcome.id());
        dossier.finish(outcome, nowNanos);
        if (dossier.source == null) {
            open.remove(key(sender, outcome.id()));
        }
        end(dossier);
        return dossier.source;
    }

    void onDelivered(int station, long source, long destination, byte[] bytes, int offset, int length, long nowNanos) {
        Dossier real = programs.isEmpty()
                ? null
                : programs.find(station, roster.stationAt(source), destination, bytes, offset, length, nowNanos);
        if (real != null) {
            real.addDelivery(station, roster.boots(station), nowNanos);
            return;
        }
        Dossier dossier = length < Flow.MIN_SIZE_BYTES ? null : find(source, Payloads.serialOf(bytes, offset));
        if (dossier == null) {
            scorer.onUnknownDelivery();
        } else if (destination == dossier.origin.destination()
                && length == dossier.origin.sizeBytes()
                && payloads.isIntact(dossier.origin.sender(), dossier.serial, bytes, offset, length)) {
            dossier.addDelivery(station, roster.boots(station), nowNanos);
        } else {
            dossier.corrupt++;
        }
    }

    /** Logs the messages that nothing more can happen to. When this is called has no bearing on the scores. */
    void logSettled(long nowNanos) {
        while (!ended.isEmpty() && ended.getFirst().endNanos < nowNanos - GRACE_NANOS) {
            log(ended.removeFirst());
        }
    }

    /** Closes what is left, the unfinished messages last. */
    void closeAll(long endNanos) {
        logSettled(Long.MAX_VALUE);
        closeLogged();
        List<Dossier> unfinished = open.values().stream().sorted(Dossier.BY_END).toList();
        scorer.onUnfinished(unfinished, endNanos);
        unfinished.forEach(this::log);
        closeLogged();
        scorer.finish();
    }

    private Dossier open(Origin origin, int serial, int[] audience, long nowNanos) {
        Dossier dossier = newDossier(origin, serial, audience, nowNanos);
        open.put(key(origin.sender(), serial), dossier);
        return dossier;
    }

    private Dossier newDossier(Origin origin, int serial, int[] audience, long nowNanos) {
        Dossier dossier = pool.isEmpty() ? new Dossier(origin) : pool.pop();
        dossier.open(origin, ++offers[origin.sender()], serial, audience, nowNanos);
        dossier.addressees = addressees.of(origin.destination(), audience);
        return dossier;
    }

    private void refuse(Dossier dossier) {
        dossier.state = MessageReport.State.REFUSED;
        if (log == null) {
            close(dossier);
        } else {
            end(dossier);
        }
    }

    private @Nullable Dossier find(long source, int serial) {
        if (lastDelivered == null || lastSource != source || lastDelivered.serial != serial) {
            lastDelivered = open.get(key(roster.stationAt(source), serial));
            lastSource = source;
        }
        return lastDelivered;
    }

    private Dossier pending(int sender, int id) {
        Dossier dossier = open.get(key(sender, id));
        if (dossier == null || dossier.state != MessageReport.State.PENDING) {
            throw new RunFailure("station " + roster.name(sender) + " reported on a message that it does not hold");
        }
        return dossier;
    }

    /** Messages end almost in order, so each is put in its place from the back. */
    private void end(Dossier dossier) {
        if (dossier.source == null) {
            programs.onEnded(dossier);
        }
        while (!ended.isEmpty() && Dossier.BY_END.compare(ended.getLast(), dossier) > 0) {
            overtaken.push(ended.removeLast());
        }
        ended.addLast(dossier);
        while (!overtaken.isEmpty()) {
            ended.addLast(overtaken.pop());
        }
        logSettled(dossier.endNanos);
        closeLogged();
    }

    private void close(Dossier dossier) {
        long key = key(dossier.origin.sender(), dossier.serial);
        if (open.get(key) == dossier) {
            open.remove(key);
        }
        if (dossier.source == null) {
            programs.remove(dossier);
        }
        lastDelivered = null;
        scorer.score(dossier);
        pool.push(dossier);
    }

    private void log(Dossier dossier) {
        if (log != null) {
            log.accept(dossier.report(roster));
        }
        logged.addLast(dossier);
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
