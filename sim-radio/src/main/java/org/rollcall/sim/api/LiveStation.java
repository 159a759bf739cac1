package org.rollcall.sim.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.sim.udp.SharedKey;
import org.rollcall.sim.udp.UdpStations;

/**
 * One station of a medium that runs in real time. Its MAC runs on a thread of its own, and any thread may call it.
 * Receptions and results come on that thread, and the whole network waits for it: hand long work to another. To wait
 * there for the station, as for a result, is an {@link IllegalStateException}.
 *
 * <p>A destination or member is a name from the scenario, {@code broadcast}, or a MAC address. An unknown name is an
 * {@link IllegalArgumentException}.
 */
public final class LiveStation implements AutoCloseable {
    /** The most bytes in one message. */
    public static final int MAX_DATA_BYTES = Frame.MAX_MSDU_BYTES - Mailbox.HEADER_BYTES;

    /** A station that joins this group is a member of every group. */
    public static final String ALL_GROUPS = Addresses.format(Address.ALL_GROUPS);

    private static final double MAX_METRES = 2e7;

    private final String name;
    private final Mailbox mailbox;
    private final CompletableFuture<UdpStations> opened = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Thread thread;

    /** Says how to reach the medium. */
    public static final class Builder {
        private final InetSocketAddress medium;
        private final String name;
        private @Nullable Path keyFile;
        private Duration timeout = Duration.ofSeconds(10);
        private ClassLoader plugins = LiveStation.class.getClassLoader();
        private Consumer<Reception> receiver = reception -> {};
        private Consumer<String> trouble = cause -> {};

        private Builder(InetSocketAddress medium, String name) {
            this.medium = medium;
            this.name = name;
        }

        /** The medium's key, which any address but loopback needs. */
        public Builder keyFile(@Nullable Path file) {
            keyFile = file;
            return this;
        }

        /** How long the medium may be silent before it counts as lost. */
        public Builder timeout(Duration silence) {
            timeout = silence;
            return this;
        }

        /** Where to find protocols that are not on the class path. */
        public Builder plugins(ClassLoader loader) {
            plugins = loader;
            return this;
        }

        public Builder onReception(Consumer<Reception> consumer) {
            receiver = consumer;
            return this;
        }

        /** Is told, while {@link #connect} waits, what may be keeping the medium from answering. */
        public Builder onTrouble(Consumer<String> consumer) {
            trouble = consumer;
            return this;
        }

        /**
         * Calls the medium until it answers, and returns once the run has begun, which is when every station has called.
         *
         * @throws IOException if the key cannot be read, nothing can be sent to the medium for the timeout, or the medium
         *     refuses the station or is lost
         */
        public LiveStation connect() throws IOException, InterruptedException {
            Endpoint link = new Endpoint(medium, keyFile == null ? null : SharedKey.read(keyFile), timeout);
            LiveStation station = new LiveStation(link, name, Catalog.registered(plugins), receiver, trouble);
            station.thread.start();
            try {
                await(station.mailbox.booted);
            } catch (InterruptedException e) {
                station.close();
                throw e;
            }
            return station;
        }
    }

    private LiveStation(
            Endpoint link, String name, Catalog catalog, Consumer<Reception> receiver, Consumer<String> trouble) {
        this.name = name;
        mailbox = new Mailbox(receiver, this::requireOtherThread);
        thread = new Thread(() -> serve(link, catalog, trouble), "rollcall station " + name);
        thread.setDaemon(true);
    }

    /** Begins the settings for the station of this name in the medium's scenario. */
    public static Builder of(InetSocketAddress medium, String name) {
        return new Builder(medium, name);
    }

    public String name() {
        return name;
    }

    /** Its MAC address. */
    public String address() {
        return Addresses.format(mailbox.booted.join());
    }

    public CompletableFuture<Result> send(String to, byte[] data) {
        return send(to, data, Options.DEFAULT);
    }

    /** Never blocks, and always gives a result. With {@code mac.queue} messages unfinished, a further one is refused. */
    public CompletableFuture<Result> send(String to, byte[] data, Options options) {
        SendOptions how = new SendOptions();
        how.expected = options.expected.stream()
                .mapToLong(mailbox.directory::addressOf)
                .toArray();
        how.expectedCount = how.expected.length;
        how.onlyExpected = options.onlyExpected;
        how.reliable = options.reliable;
        how.lifetimeNanos = options.lifetimeNanos;
        how.quorum = options.quorum;
        CompletableFuture<Result> result = mailbox.post(mailbox.directory.addressOf(to), options.etherType, data, how);
        if (!mailbox.isBusy()) {
            wake();
        }
        return result;
    }

    /** Blocks until a message would not be refused for a full queue. Not for a callback. */
    public void awaitRoom() throws InterruptedException {
        mailbox.awaitRoom();
    }

    /** How many more messages it would take now. */
    public int room() {
        return mailbox.room();
    }

    /** Has the run's results count as refused so many messages that the program dropped for want of room. */
    public void countRefused(String to, int count) {
        mailbox.countRefused(mailbox.directory.addressOf(to), count);
        if (count > 0 && !mailbox.isBusy()) {
            wake();
        }
    }

    /** Whether the scenario has a station of this name or address. */
    public boolean isStation(String station) {
        return mailbox.directory.isStation(mailbox.directory.addressOf(station));
    }

    /** Sets who gets the unicast messages between other stations that this one happens to hear; null for nobody. */
    public void overhear(@Nullable Consumer<Reception> consumer) {
        if (mailbox.overhear(consumer)) {
            wake();
        }
    }

    /** Gives false if the address is no group's, or the station has no room for another. */
    public CompletableFuture<Boolean> join(String group) {
        return setMember(group, true);
    }

    public CompletableFuture<Boolean> leave(String group) {
        return setMember(group, false);
    }

    /**
     * In metres. The station keeps its height.
     *
     * @throws IllegalArgumentException unless the scenario gives the station {@code move: external}
     */
    public void moveTo(double x, double y) {
        move(centimetres(x), centimetres(y), OptionalInt.empty());
    }

    /**
     * In metres, where z is the height.
     *
     * @throws IllegalArgumentException unless the scenario gives the station {@code move: external}
     */
    public void moveTo(double x, double y, double z) {
        move(centimetres(x), centimetres(y), OptionalInt.of(centimetres(z)));
    }

    private static int centimetres(double metres) {
        if (Double.isNaN(metres) || Math.abs(metres) > MAX_METRES) {
            throw new IllegalArgumentException("a position is within 20,000 km of 0");
        }
        return (int) Math.round(100 * metres);
    }

    private void move(int xCentimetres, int yCentimetres, OptionalInt zCentimetres) {
        if (!mailbox.movableStations.contains(mailbox.booted.join())) {
            throw new IllegalArgumentException("the scenario places " + name + "; give it `move: external` there");
        }
        mailbox.moveTo(xCentimetres, yCentimetres, zCentimetres);
        wake();
    }

    /**
     * Blocks until the medium has finished, or the station is closed.
     *
     * @throws IOException if the medium failed, or is lost
     */
    public void awaitEnd() throws IOException, InterruptedException {
        requireOtherThread();
        await(ended);
    }

    /** Leaves the medium, which counts the station as lost. Unfinished messages end as {@code STOPPED}. */
    @Override
    public void close() {
        var unused = opened.thenAccept(UdpStations::leave);
        if (Thread.currentThread() != thread) {
            ended.exceptionally(failure -> false).join();
        }
    }

    private CompletableFuture<Boolean> setMember(String group, boolean member) {
        CompletableFuture<Boolean> done = mailbox.setMember(mailbox.directory.addressOf(group), member);
        wake();
        return done;
    }

    private void requireOtherThread() {
        if (Thread.currentThread() == thread) {
            throw new IllegalStateException(
                    "a callback waits for its own station, which would never answer; use thenAccept, or another thread");
        }
    }

    private void wake() {
        opened.join().wake();
    }

    private void serve(Endpoint link, Catalog catalog, Consumer<String> trouble) {
        Throwable failure = null;
        try (UdpStations host = new UdpStations(link, catalog)) {
            opened.complete(host);
            host.onTrouble(trouble);
            host.add(name, mailbox);
            host.serve();
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        mailbox.close();
        mailbox.booted.completeExceptionally(
                failure != null ? failure : new RunFailure("the run ended before the station started"));
        if (failure == null) {
            ended.complete(true);
        } else {
            ended.completeExceptionally(failure);
        }
    }

    private static void await(CompletableFuture<?> future) throws IOException, InterruptedException {
        try {
            future.get();
        } catch (ExecutionException e) {
            Throwable cause = requireNonNull(e.getCause());
            throw new IOException(cause instanceof RunFailure ? cause.getMessage() : cause.toString(), cause);
        }
    }
}
