package org.rollcall.sim.api;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.wire.Program;

/** Carries a program's requests to the station's thread, and the answers back. */
final class Mailbox implements Program {
    /** LLC/SNAP, before its EtherType. */
    private static final byte[] SNAP = HexFormat.of().parseHex("aaaa03000000");

    static final int HEADER_BYTES = SNAP.length + 2;

    final Directory directory = new Directory();
    final Set<Long> movableStations = ConcurrentHashMap.newKeySet();
    final CompletableFuture<Long> booted = new CompletableFuture<>();

    private record Letter(long destination, ByteBuffer bytes, SendOptions options, CompletableFuture<Result> result) {}

    private final Consumer<Reception> receiver;
    private final Runnable beforeWaiting;
    private volatile @Nullable Consumer<Reception> overhearer;

    // Guarded by this.
    private final ArrayDeque<Letter> letters = new ArrayDeque<>();
    private final ArrayDeque<Consumer<Actions>> errands = new ArrayDeque<>();
    private final List<CompletableFuture<Boolean>> pendingMemberships = new ArrayList<>();
    private final Map<Long, Integer> refusals = new LinkedHashMap<>();
    private int room;
    private int unfinished;
    private boolean closed;

    // The station's thread alone uses these.
    private final Map<Integer, CompletableFuture<Result>> inMac = new HashMap<>();
    private final Set<Long> groups = new LinkedHashSet<>();
    private int serial;

    /** Whether the MAC holds a message of the program's, so that a step is sure to come. */
    private volatile boolean busy;

    /** {@code beforeWaiting} throws on the station's thread, which would wait for itself. */
    Mailbox(Consumer<Reception> receiver, Runnable beforeWaiting) {
        this.beforeWaiting = beforeWaiting;
        this.receiver = receiver;
    }

    synchronized CompletableFuture<Result> post(long destination, int etherType, byte[] data, SendOptions options) {
        if (closed || unfinished >= room || data.length > Frame.MAX_MSDU_BYTES - HEADER_BYTES) {
            Admission refusal =
                    closed ? Admission.STOPPED : unfinished >= room ? Admission.QUEUE_FULL : Admission.TOO_LONG;
            countRefused(destination, 1);
            return CompletableFuture.completedFuture(new Result(refusal, List.of()));
        }
        unfinished++;
        ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + data.length)
                .put(SNAP)
                .putShort((short) etherType)
                .put(data);
        letters.add(new Letter(destination, bytes, options, new Answer<>(beforeWaiting)));
        return letters.getLast().result();
    }

    synchronized void awaitRoom() throws InterruptedException {
        while (unfinished >= room && !closed) {
            beforeWaiting.run();
            wait();
        }
    }

    synchronized int room() {
        return closed ? 0 : Math.max(0, room - unfinished);
    }

    synchronized void countRefused(long destination, int count) {
        if (!closed && count > 0) {
            refusals.merge(destination, count, Integer::sum);
        }
    }

    /** Returns whether the radio needs a step to follow. */
    synchronized boolean overhear(@Nullable Consumer<Reception> consumer) {
        boolean changes = (overhearer == null) != (consumer == null) && !closed;
        overhearer = consumer;
        if (changes) {
            errands.add(actions -> {});
        }
        return changes;
    }

    boolean isBusy() {
        return busy;
    }

    synchronized CompletableFuture<Boolean> setMember(long group, boolean member) {
        CompletableFuture<Boolean> done = new Answer<>(beforeWaiting);
        if (closed) {
            return CompletableFuture.completedFuture(false);
        }
        errands.add(actions -> {
            boolean accepted = actions.setMember(group, member);
            if (accepted && member) {
                groups.add(group);
            } else {
                groups.remove(group);
            }
            done.complete(accepted);
        });
        pendingMemberships.add(done);
        return done;
    }

    synchronized void moveTo(int xCentimetres, int yCentimetres, OptionalInt zCentimetres) {
        if (!closed) {
            errands.add(actions -> actions.moveTo(xCentimetres, yCentimetres, zCentimetres));
        }
    }

    /** On the station's thread, as it ends. What has no outcome by now will get none. */
    void close() {
        List<CompletableFuture<Result>> left = new ArrayList<>(inMac.values());
        List<CompletableFuture<Boolean>> unanswered;
        synchronized (this) {
            closed = true;
            letters.forEach(letter -> left.add(letter.result()));
            unanswered = List.copyOf(pendingMemberships);
            notifyAll();
        }
        left.forEach(result -> result.complete(new Result(Admission.STOPPED, List.of())));
        unanswered.forEach(done -> done.complete(false));
    }

    @Override
    public void onName(String name, long address, boolean movable) {
        if (movable) {
            movableStations.add(address);
        }
        directory.add(name, address);
    }

    @Override
    public void onBoot(long address, int room) {
        synchronized (this) {
            this.room = room;
            groups.forEach(group -> errands.addFirst(actions -> actions.setMember(group, true)));
            notifyAll();
        }
        booted.complete(address);
    }

    @Override
    public synchronized boolean wantsStep() {
        return !errands.isEmpty() || (!(letters.isEmpty() && refusals.isEmpty()) && !busy);
    }

    @Override
    public void act(Actions actions) {
        for (Consumer<Actions> errand = nextErrand(); errand != null; errand = nextErrand()) {
            errand.accept(actions);
        }
        for (Letter letter = nextLetter(); letter != null; letter = nextLetter()) {
            int id = ++serial | Integer.MIN_VALUE;
            inMac.put(id, letter.result());
            busy = true;
            Admission admission =
                    actions.send(id, letter.destination(), letter.bytes().array(), letter.options());
            if (admission != Admission.ACCEPTED) {
                finish(id, new Result(admission, List.of()));
            }
        }
        synchronized (this) {
            refusals.forEach(actions::countRefused);
            refusals.clear();
        }
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        handUp(receiver, source, destination, bytes, offset, length);
    }

    @Override
    public boolean overhears() {
        return overhearer != null;
    }

    @Override
    public void onOverheard(long source, long destination, byte[] bytes) {
        Consumer<Reception> consumer = overhearer;
        if (consumer != null) {
            handUp(consumer, source, destination, bytes, 0, bytes.length);
        }
    }

    private void handUp(
            Consumer<Reception> consumer, long source, long destination, byte[] bytes, int offset, int length) {
        if (length >= HEADER_BYTES && Arrays.equals(bytes, offset, offset + SNAP.length, SNAP, 0, SNAP.length)) {
            consumer.accept(new Reception(
                    directory.nameOf(source),
                    Addresses.format(source),
                    directory.nameOf(destination),
                    Addresses.format(destination),
                    ByteBuffer.wrap(bytes).getChar(offset + SNAP.length),
                    Arrays.copyOfRange(bytes, offset + HEADER_BYTES, offset + length)));
        }
    }

    @Override
    public void onOutcome(Outcome outcome) {
        finish(
                outcome.id(),
                new Result(
                        Admission.ACCEPTED,
                        IntStream.range(0, outcome.memberCount())
                                .mapToObj(i -> new Result.Member(
                                        directory.nameOf(outcome.member(i)),
                                        Addresses.format(outcome.member(i)),
                                        outcome.claim(i),
                                        outcome.reason(i)))
                                .toList()));
    }

    private synchronized @Nullable Consumer<Actions> nextErrand() {
        pendingMemberships.removeIf(CompletableFuture::isDone);
        return errands.poll();
    }

    private synchronized @Nullable Letter nextLetter() {
        return letters.poll();
    }

    private void finish(int id, Result result) {
        CompletableFuture<Result> waiting = requireNonNull(inMac.remove(id));
        busy = !inMac.isEmpty();
        synchronized (this) {
            unfinished--;
            notifyAll();
        }
        waiting.complete(result);
    }
}
