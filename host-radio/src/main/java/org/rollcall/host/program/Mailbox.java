package org.rollcall.host.program;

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
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;

/**
 * Carries a program's requests to the station's thread, and the answers back.
 *
 * @param <R> the form in which the program gets a message's result
 */
public final class Mailbox<R> implements Program {
    /** Makes the results. It must copy what it needs of an outcome, which the MAC uses again. */
    public interface Results<R> {
        R refused(Admission admission);

        R finished(Outcome outcome);
    }

    /** Takes a message, whose data is its own to keep. */
    public interface Receiver {
        void accept(long source, long destination, int etherType, byte[] data);
    }
    /** LLC/SNAP, before its EtherType. */
    private static final byte[] SNAP = HexFormat.of().parseHex("aaaa03000000");

    public static final int HEADER_BYTES = SNAP.length + 2;

    final CompletableFuture<Long> booted = new CompletableFuture<>();

    private record Letter<R>(
            long destination, ByteBuffer bytes, SendOptions options, CompletableFuture<R> result, int queue) {}

    private final Receiver receiver;
    private final Directory directory;
    private final SignalLevels signals;
    private final Results<R> results;
    private final Runnable beforeWaiting;
    private final Set<Long> movableStations = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Receiver overhearer;
    private LongConsumer linkListener = accessPoint -> {};
    private Runnable firstBootListener = () -> {};

    // Guarded by this.
    private final ArrayDeque<Letter<R>> letters = new ArrayDeque<>();
    private final ArrayDeque<Consumer<Actions>> errands = new ArrayDeque<>();
    private final List<CompletableFuture<Boolean>> pendingMemberships = new ArrayList<>();
    private final Map<Long, Integer> refusals = new LinkedHashMap<>();
    private int room;
    private final int[] unfinished = new int[Category.COUNT];
    private boolean hasCategories;
    private boolean closed;

    // The station's thread alone uses these.
    private final Map<Integer, Letter<R>> inMac = new HashMap<>();
    private final Set<Long> groups = new LinkedHashSet<>();
    private int serial;

    /** {@code beforeWaiting} throws on the station's thread, which would wait for itself. */
    public Mailbox(Directory directory, Results<R> results, Receiver receiver, Runnable beforeWaiting) {
        this.directory = directory;
        signals = new SignalLevels(directory);
        this.results = results;
        this.beforeWaiting = beforeWaiting;
        this.receiver = receiver;
    }

    public synchronized CompletableFuture<R> post(long destination, int etherType, byte[] data, SendOptions options) {
        int queue = queueOf(options.category);
        if (closed || unfinished[queue] >= room || data.length > Frame.MAX_MSDU_BYTES - HEADER_BYTES) {
            Admission refusal =
                    closed ? Admission.STOPPED : unfinished[queue] >= room ? Admission.QUEUE_FULL : Admission.TOO_LONG;
            countRefused(destination, 1);
            return CompletableFuture.completedFuture(results.refused(refusal));
        }
        unfinished[queue]++;
        ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + data.length)
                .put(SNAP)
                .putShort((short) etherType)
                .put(data);
        letters.add(new Letter<>(destination, bytes, options, new GuardedFuture<>(beforeWaiting), queue));
        return letters.getLast().result();
    }

    public synchronized void awaitRoom(int category) throws InterruptedException {
        while (unfinished[queueOf(category)] >= room && !closed) {
            beforeWaiting.run();
            wait();
        }
    }

    public synchronized int room(int category) {
        return closed ? 0 : Math.max(0, room - unfinished[queueOf(category)]);
    }

    /** Whether each access category has its own room. */
    public synchronized boolean hasCategories() {
        return hasCategories;
    }

    public synchronized void countRefused(long destination, int count) {
        if (!closed && count > 0) {
            refusals.merge(destination, count, Integer::sum);
        }
    }

    /** Returns whether the radio needs a step to follow. */
    public synchronized boolean overhear(@Nullable Receiver consumer) {
        boolean changes = (overhearer == null) != (consumer == null) && !closed;
        overhearer = consumer;
        if (changes) {
            errands.add(actions -> {});
        }
        return changes;
    }

    /** Sets who is told of {@link #onLink}, before the station's thread starts. */
    public void setLinkListener(LongConsumer listener) {
        linkListener = listener;
    }

    /** Sets what to do on the station's thread when the MAC first starts. */
    public void setFirstBootListener(Runnable listener) {
        firstBootListener = listener;
    }

    /** Once the MAC has started. */
    public long address() {
        return booted.join();
    }

    public SignalLevels signals() {
        return signals;
    }

    public boolean isMovable() {
        return movableStations.contains(address());
    }

    public synchronized CompletableFuture<Boolean> setMember(long group, boolean member) {
        CompletableFuture<Boolean> done = new GuardedFuture<>(beforeWaiting);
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

    public synchronized void moveTo(int xCentimetres, int yCentimetres, OptionalInt zCentimetres) {
        if (!closed) {
            errands.add(actions -> actions.moveTo(xCentimetres, yCentimetres, zCentimetres));
        }
    }

    /** On the station's thread, as it ends. What has no outcome by now will get none. */
    void close() {
        List<CompletableFuture<R>> left = new ArrayList<>();
        inMac.values().forEach(letter -> left.add(letter.result()));
        List<CompletableFuture<Boolean>> unanswered;
        synchronized (this) {
            closed = true;
            letters.forEach(letter -> left.add(letter.result()));
            unanswered = List.copyOf(pendingMemberships);
            notifyAll();
        }
        left.forEach(result -> result.complete(results.refused(Admission.STOPPED)));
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
    public synchronized void onCategories() {
        hasCategories = true;
    }

    @Override
    public void onBoot(long address, int room) {
        synchronized (this) {
            this.room = room;
            groups.forEach(group -> errands.addFirst(actions -> actions.setMember(group, true)));
            notifyAll();
        }
        if (booted.complete(address)) {
            firstBootListener.run();
        }
    }

    @Override
    public synchronized boolean wantsStep() {
        return !errands.isEmpty() || !letters.isEmpty() || !refusals.isEmpty();
    }

    @Override
    public void act(Actions actions) {
        for (Consumer<Actions> errand = nextErrand(); errand != null; errand = nextErrand()) {
            errand.accept(actions);
        }
        for (Letter<R> letter = nextLetter(); letter != null; letter = nextLetter()) {
            int id = ++serial | Integer.MIN_VALUE;
            inMac.put(id, letter);
            Admission admission =
                    actions.send(id, letter.destination(), letter.bytes().array(), letter.options());
            if (admission != Admission.ACCEPTED) {
                finish(id, results.refused(admission));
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
    public void onHeard(byte[] frame, int length, int rssiCentiDbm) {
        signals.onFrame(frame, length, rssiCentiDbm);
    }

    @Override
    public void onLink(long accessPoint) {
        linkListener.accept(accessPoint);
    }

    @Override
    public boolean overhears() {
        return overhearer != null;
    }

    @Override
    public void onOverheard(long source, long destination, byte[] bytes) {
        Receiver consumer = overhearer;
        if (consumer != null) {
            handUp(consumer, source, destination, bytes, 0, bytes.length);
        }
    }

    private void handUp(Receiver consumer, long source, long destination, byte[] bytes, int offset, int length) {
        if (length >= HEADER_BYTES && Arrays.equals(bytes, offset, offset + SNAP.length, SNAP, 0, SNAP.length)) {
            consumer.accept(
                    source,
                    destination,
                    ByteBuffer.wrap(bytes).getChar(offset + SNAP.length),
                    Arrays.copyOfRange(bytes, offset + HEADER_BYTES, offset + length));
        }
    }

    @Override
    public void onOutcome(Outcome outcome) {
        // A scenario that replays an earlier program sends messages too.
        if (inMac.containsKey(outcome.id())) {
            finish(outcome.id(), results.finished(outcome));
        }
    }

    private synchronized @Nullable Consumer<Actions> nextErrand() {
        pendingMemberships.removeIf(CompletableFuture::isDone);
        return errands.poll();
    }

    private synchronized @Nullable Letter<R> nextLetter() {
        return letters.poll();
    }

    private void finish(int id, R result) {
        Letter<R> waiting = requireNonNull(inMac.remove(id));
        synchronized (this) {
            unfinished[waiting.queue()]--;
            notifyAll();
        }
        waiting.result().complete(result);
    }

    private synchronized int queueOf(int category) {
        return hasCategories ? category : Category.BEST_EFFORT;
    }
}
