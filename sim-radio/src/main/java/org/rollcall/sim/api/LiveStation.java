package org.rollcall.sim.api;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.host.Catalog;
import org.rollcall.host.key.SharedKey;
import org.rollcall.host.link.LinkSettings;
import org.rollcall.host.link.LinkStation;
import org.rollcall.host.program.Directory;
import org.rollcall.host.program.Mailbox;
import org.rollcall.host.program.StationThread;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.sim.udp.UdpStations;
import org.rollcall.sim.wire.HostedFleet;

/**
 * One station, of a medium that runs in real time or on a real link. Its MAC has a thread of its own, and any thread may call it.
 * Receptions and results come on that thread, and the whole network waits for it: hand long work to another. To wait
 * there for the station, as for a result, is an {@link IllegalStateException}.
 *
 * <p>A destination or member is a name from the scenario, {@code broadcast}, or a MAC address. An unknown name is an
 * {@link IllegalArgumentException}. On a link the names are those that have been heard, and any name may be joined or expected.
 */
public final class LiveStation implements AutoCloseable {
    /** The most bytes in one message. */
    public static final int MAX_DATA_BYTES = Frame.MAX_MSDU_BYTES - Mailbox.HEADER_BYTES;

    /** A station that joins this group is a member of every group. */
    public static final String ALL_GROUPS = Addresses.format(Address.ALL_GROUPS);

    private static final double MAX_METRES = 2e7;

    private final String name;
    private final Directory directory;
    private final boolean isOnLink;
    private final Mailbox<Result> mailbox;
    private final StationThread thread;
    private volatile LinkState linkState = new LinkState(true, null);

    /** Says how to reach the medium. */
    public static final class Builder {
        private final InetSocketAddress medium;
        private final String name;
        private @Nullable Path keyFile;
        private Duration timeout = Duration.ofSeconds(10);
        private ClassLoader plugins = LiveStation.class.getClassLoader();
        private Consumer<Reception> receiver = reception -> {};
        private Consumer<String> trouble = cause -> {};
        private Consumer<LinkState> linkListener = state -> {};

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

        /** In a network with access points, is told of the link's first state and of each change, on the station's thread. */
        public Builder onLinkChange(Consumer<LinkState> consumer) {
            linkListener = consumer;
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
            Catalog catalog = Catalog.registered(plugins);
            LiveStation station = new LiveStation(name, false, receiver);
            Consumer<LinkState> listener = linkListener;
            station.mailbox.setLinkListener(accessPoint -> station.onAccessPoint(accessPoint, listener));
            station.thread.start(
                    () -> {
                        UdpStations loop = new UdpStations(link, catalog);
                        try {
                            loop.onTrouble(trouble);
                            loop.add(name, station.mailbox);
                        } catch (RuntimeException e) {
                            loop.close();
                            throw e;
                        }
                        return loop;
                    },
                    station.mailbox);
            return station;
        }
    }

    private LiveStation(String name, boolean isOnLink, Consumer<Reception> receiver) {
        this.name = name;
        this.isOnLink = isOnLink;
        directory = isOnLink ? Directory.ofLink() : Directory.ofScenario();
        thread = new StationThread(name);
        mailbox = new Mailbox<>(directory, new NamedResults(), withNames(receiver), thread::requireOtherThread);
    }

    /** Begins the settings for the station of this name in the medium's scenario. */
    public static Builder of(InetSocketAddress medium, String name) {
        return new Builder(medium, name);
    }

    /**
     * Begins the settings for a station with no medium.
     *
     * @param link {@code udp:INTERFACE} or {@code monitor:INTERFACE}
     * @param name one that no other station on the link has
     * @throws IllegalArgumentException if either is malformed
     */
    public static LinkBuilder onLink(String link, String name) {
        return new LinkBuilder(link, name);
    }

    /**
     * For Rollcall's own tools, and no part of the API: a station on the thread of its medium, which calls this.
     *
     * @param onAir gets the station when its MAC first starts
     */
    @SuppressWarnings("exports")
    public static void hostIn(
            HostedFleet fleet,
            String name,
            Consumer<Reception> receiver,
            Consumer<LinkState> linkListener,
            Consumer<LiveStation> onAir) {
        LiveStation station = new LiveStation(name, false, receiver);
        station.mailbox.setLinkListener(accessPoint -> station.onAccessPoint(accessPoint, linkListener));
        station.mailbox.setFirstBootListener(() -> onAir.accept(station));
        station.thread.share(
                fleet.add(name, station.mailbox, failure -> station.thread.onEnd(station.mailbox, failure)));
    }

    static LiveStation open(LinkSettings settings, String name, Consumer<Reception> receiver, Consumer<String> trouble)
            throws IOException, InterruptedException {
        LiveStation station = new LiveStation(name, true, receiver);
        station.thread.start(
                () -> new LinkStation(settings, name, station.mailbox, station.directory, trouble), station.mailbox);
        return station;
    }

    public String name() {
        return name;
    }

    /** Its MAC address. */
    public String address() {
        return Addresses.format(mailbox.address());
    }

    public LinkState linkState() {
        return linkState;
    }

    public CompletableFuture<Result> send(String to, byte[] data) {
        return send(to, data, Options.DEFAULT);
    }

    /** Never blocks, and always gives a result. With {@code mac.queue} messages unfinished, a further one is refused. */
    public CompletableFuture<Result> send(String to, byte[] data, Options options) {
        SendOptions how = new SendOptions();
        how.expected = options.expected.stream().mapToLong(directory::stationOf).toArray();
        how.expectedCount = how.expected.length;
        how.onlyExpected = options.onlyExpected;
        how.reliable = options.reliable;
        how.lifetimeNanos = options.lifetimeNanos;
        how.quorum = options.quorum;
        how.category = options.category.number();
        CompletableFuture<Result> result = mailbox.post(directory.addressOf(to), options.etherType, data, how);
        thread.wake();
        return result;
    }

    /** Blocks until a message would not be refused for a full queue. Not for a callback. */
    public void awaitRoom() throws InterruptedException {
        awaitRoom(AccessCategory.BEST_EFFORT);
    }

    /** The same for a message in this category. */
    public void awaitRoom(AccessCategory category) throws InterruptedException {
        mailbox.awaitRoom(category.number());
    }

    /** How many more messages it would take now. */
    public int room() {
        return room(AccessCategory.BEST_EFFORT);
    }

    /** The same in this category. */
    public int room(AccessCategory category) {
        return mailbox.room(category.number());
    }

    /** Whether it runs EDCA, and so has a queue for each category. */
    public boolean hasCategories() {
        return mailbox.hasCategories();
    }

    /** Has the run's results count as refused so many messages that the program dropped for want of room. */
    public void countRefused(String to, int count) {
        mailbox.countRefused(directory.addressOf(to), count);
        if (count > 0) {
            thread.wake();
        }
    }

    /** Every station that it has heard, the strongest first. A link that measures no signal, such as UDP, gives none. */
    public List<Neighbour> neighbours() {
        return mailbox.signals().all().stream()
                .map(level -> new Neighbour(
                        directory.nameOf(level.address()),
                        Addresses.format(level.address()),
                        level.centiDbm() / 100.0,
                        level.heard()))
                .toList();
    }

    /** Whether the scenario has a station of this name or address. */
    public boolean isStation(String station) {
        return directory.isStation(directory.addressOf(station));
    }

    /** Sets who gets the unicast messages between other stations that this one happens to hear; null for nobody. A link gives none. */
    public void overhear(@Nullable Consumer<Reception> consumer) {
        if (mailbox.overhear(consumer == null ? null : withNames(consumer))) {
            thread.wake();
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
        if (!mailbox.isMovable()) {
            throw new IllegalArgumentException(
                    isOnLink
                            ? "a station on a link has no position"
                            : "the scenario places " + name + "; give it `move: external` there");
        }
        mailbox.moveTo(xCentimetres, yCentimetres, zCentimetres);
        thread.wake();
    }

    /**
     * Blocks until the medium has finished, or the station is closed.
     *
     * @throws IOException if the medium failed, or is lost
     */
    public void awaitEnd() throws IOException, InterruptedException {
        thread.awaitEnd();
    }

    /** Leaves the medium, which counts the station as lost. Unfinished messages end as {@code STOPPED}. */
    @Override
    public void close() {
        thread.close();
    }

    private void onAccessPoint(long address, Consumer<LinkState> listener) {
        LinkState next =
                new LinkState(address != Address.NONE, address == Address.NONE ? null : directory.nameOf(address));
        if (!next.equals(linkState)) {
            linkState = next;
            listener.accept(next);
        }
    }

    private CompletableFuture<Boolean> setMember(String group, boolean member) {
        CompletableFuture<Boolean> done = mailbox.setMember(directory.groupOf(group), member);
        thread.wake();
        return done;
    }

    private Mailbox.Receiver withNames(Consumer<Reception> consumer) {
        return (source, destination, etherType, data) -> consumer.accept(new Reception(
                directory.nameOf(source),
                Addresses.format(source),
                directory.nameOf(destination),
                Addresses.format(destination),
                etherType,
                data));
    }

    private final class NamedResults implements Mailbox.Results<Result> {
        @Override
        public Result refused(Admission admission) {
            return new Result(admission, List.of());
        }

        @Override
        public Result finished(Outcome outcome) {
            return new Result(
                    Admission.ACCEPTED,
                    IntStream.range(0, outcome.memberCount())
                            .mapToObj(i -> new Result.Member(
                                    directory.nameOf(outcome.member(i)),
                                    Addresses.format(outcome.member(i)),
                                    outcome.claim(i),
                                    outcome.reason(i)))
                            .toList());
        }
    }
}
