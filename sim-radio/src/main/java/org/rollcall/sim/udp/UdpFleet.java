package org.rollcall.sim.udp;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostListener;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.udp.Demultiplexer.Caller;
import org.rollcall.sim.wire.Records;
import org.rollcall.sim.wire.RemoteStation;

/** The medium's end of the testbed: it admits the scenario's stations by name, and lends them to each run. */
public final class UdpFleet implements Fleet, AutoCloseable {
    /** In a list of one name, this admits the first station that calls, whatever it is called. */
    public static final String ANY_NAME = "under test";

    private static final long FAREWELL_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A live station is heard four times in this time. One that is not gives way to a caller of the same name. */
    private static final long USURPED_NANOS = 4 * ReliableStream.KEEPALIVE_NANOS;

    /** Datagrams that were dropped: not of a stream, not of the key, or seen before. */
    public record Dropped(long stray, long unauthentic, long replayed) {}

    /** Told when a station goes or comes back, once the first run has begun. */
    public interface Listener {
        /** May end the run by throwing. */
        void onLost(String name, String reason);

        default void onBack(String name) {}
    }

    /** A caller with the name of an admitted station, and when it called. */
    private record Claimant(Caller caller, Records.Hello hello, long sinceNanos) {}

    /** One name of the scenario. */
    private static final class Seat {
        final String name;

        @Nullable
        Caller caller;

        @Nullable
        Claimant claimant;

        @Nullable
        RemoteStation remote;

        boolean hasProgram;

        Seat(String name) {
            this.name = name;
        }
    }

    private final Endpoint link;
    private final Demultiplexer board;
    private final Map<String, Seat> seats = new LinkedHashMap<>();
    private final Map<Caller, Seat> seated = new HashMap<>();
    private final Set<Seat> heard = new LinkedHashSet<>();
    private final List<Notice> notices = new ArrayList<>();
    private Listener listener = (name, reason) -> {
        throw new RunFailure("station " + name + " is lost: " + reason);
    };
    private Runnable watchdog = () -> {};
    private Predicate<String> isHosted = name -> false;
    private boolean takesPrograms;
    private boolean begun;
    private String ending = "the medium was stopped";

    /** Starts listening. */
    public UdpFleet(Endpoint link, List<String> names, Consumer<String> warnings) {
        this.link = link;
        names.forEach(name -> seats.put(name, new Seat(name)));
        board = new Demultiplexer(link, names.size(), this::onInput, warnings);
    }

    public InetSocketAddress localAddress() {
        return board.localAddress();
    }

    /** Sets a check that runs many times a second, and may end the run by throwing. */
    public void setWatchdog(Runnable watchdog) {
        this.watchdog = watchdog;
    }

    /** Without one, a lost station ends the run. */
    public void setListener(Listener listener) {
        this.listener = listener;
    }

    /** Says which of the scenario's other stations the medium runs itself. */
    public void setHosted(Predicate<String> isHosted) {
        this.isHosted = isHosted;
    }

    /** Admits stations that have programs above them, which only a run in real time can serve. */
    public void takePrograms() {
        takesPrograms = true;
    }

    /** Blocks until every station has called, and reports whom it waits for whenever that changes. */
    public void awaitStations(Consumer<List<String>> missing) {
        int reported = -1;
        while (seated.size() < seats.size()) {
            if (reported != seated.size()) {
                reported = seated.size();
                missing.accept(seats.values().stream()
                        .filter(seat -> seat.caller == null)
                        .map(seat -> seat.name)
                        .toList());
            }
            poll(ReliableStream.TICK_NANOS);
        }
        begun = true;
    }

    @Override
    public Connection connect(String name, SimRadio radio, HostListener host) {
        Seat seat = seatOf(name);
        Caller caller = seat.caller;
        if (caller == null) {
            return Connection.absent(radio);
        }
        RemoteStation remote = new RemoteStation(name, caller.stream, () -> awaitAnswer(caller), radio, host);
        seat.remote = remote;
        remote.onFarewell(reason -> drop(name, reason));
        return remote.connection();
    }

    @Override
    public boolean isSteady() {
        return false;
    }

    @Override
    public boolean isPresent(String name) {
        return seatOf(name).caller != null;
    }

    @Override
    public boolean hasProgram(String name) {
        return seatOf(name).hasProgram;
    }

    @Override
    public void await(long nanos) {
        boolean hasNews = heard.stream()
                .anyMatch(seat ->
                        seat.caller != null && seat.caller.stream.incoming().isReadable());
        poll(hasNews || !notices.isEmpty() ? 0 : nanos);
    }

    @Override
    public void wake() {
        board.wake();
    }

    private void poll(long nanos) {
        if (board.poll(Math.min(nanos, ReliableStream.TICK_NANOS))) {
            watchdog.run();
            seats.values().forEach(this::review);
        }
    }

    @Override
    public List<Notice> takeNotices() {
        for (Seat seat : List.copyOf(heard)) {
            RemoteStation remote = seat.remote;
            if (remote != null && seat.caller != null) {
                remote.readBetweenSteps();
                if (remote.wantsStep() && seat.caller != null) {
                    notices.add(new Notice(seat.name, Notice.Kind.WANTS_STEP));
                }
            }
        }
        heard.clear();
        List<Notice> taken = List.copyOf(notices);
        notices.clear();
        return taken;
    }

    /** Counts a station as lost, if it is there. */
    public void drop(String name, String reason) {
        Seat seat = seatOf(name);
        Caller caller = seat.caller;
        if (caller == null) {
            return;
        }
        seat.caller = null;
        seated.remove(caller);
        caller.admitted = false;
        if (seat.remote != null) {
            seat.remote.cutOff();
            seat.remote = null;
        }
        end(caller, "the medium took station " + name + " for lost: " + reason);
        if (begun) {
            notices.add(new Notice(name, Notice.Kind.LOST));
            listener.onLost(name, reason);
        }
    }

    /** For each station, in the last run. */
    public Map<String, Long> roundTrips() {
        Map<String, Long> counts = new LinkedHashMap<>();
        seats.forEach((name, seat) -> counts.put(name, seat.remote == null ? 0 : seat.remote.roundTrips()));
        return counts;
    }

    public Dropped dropped() {
        return board.dropped();
    }

    /** Sets what the stations are told on closing: nothing if all went well, or else what went wrong. */
    public void setEnding(String failure) {
        ending = failure;
    }

    /** Tells the stations that it is over, and gives them a moment to hear it. */
    @Override
    public void close() {
        seated.keySet().forEach(caller -> end(caller, ending));
        long deadline = System.nanoTime() + FAREWELL_NANOS;
        List<Caller> told = List.copyOf(seated.keySet());
        while (!told.stream().allMatch(caller -> caller.stream.isAcknowledged()) && deadline - System.nanoTime() > 0) {
            board.poll(ReliableStream.TICK_NANOS);
        }
        board.close();
    }

    private Seat seatOf(String name) {
        return requireNonNull(seats.get(name));
    }

    private void awaitAnswer(Caller caller) {
        poll(caller.stream.urgeIfDue());
    }

    private void review(Seat seat) {
        Caller caller = seat.caller;
        Claimant claimant = seat.claimant;
        if (caller != null && caller.stream.silenceNanos() > link.timeout().toNanos()) {
            drop(seat.name, link.silence());
        } else if (caller != null
                && claimant != null
                && caller.stream.silenceNanos() < System.nanoTime() - claimant.sinceNanos()) {
            seat.claimant = null;
            refuse(claimant.caller(), "a station '" + seat.name + "' is connected already");
        } else if (claimant != null && (caller == null || caller.stream.silenceNanos() > USURPED_NANOS)) {
            drop(seat.name, "it is silent, and has been started again");
            seat.claimant = null;
            admit(seat, claimant.caller(), claimant.hello());
        }
    }

    private void onInput(Caller caller) {
        Seat seat = seated.get(caller);
        if (seat == null && !caller.named) {
            greet(caller);
        } else if (seat != null && caller.stream.incoming().isReadable()) {
            heard.add(seat);
            // Until the run begins a station has little to say but farewell, and its name is then free again.
            if (!begun && Records.isLeaving(caller.stream.incoming())) {
                drop(seat.name, "it left");
            }
        }
    }

    private void greet(Caller caller) {
        Records.Hello hello;
        try {
            hello = Records.readHello(caller.stream.incoming());
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            refuse(caller, "it did not begin with a HELLO record");
            return;
        }
        if (hello == null) {
            return;
        }
        caller.named = true;
        Seat seat = seats.get(seats.keySet().equals(Set.of(ANY_NAME)) ? ANY_NAME : hello.name());
        if (isHosted.test(hello.name())) {
            refuse(caller, "the medium runs station '" + hello.name() + "' in its own process");
        } else if (seat == null) {
            refuse(caller, "the scenario has no station '" + hello.name().replaceAll("\\p{Cntrl}", "?") + "'");
        } else if (hello.hasProgram() && !takesPrograms) {
            refuse(
                    caller,
                    "station '" + seat.name
                            + "' has a program, which needs real time; start the medium with --realtime");
        } else if (seat.claimant != null) {
            refuse(caller, "a station '" + seat.name + "' is connected already");
        } else if (seat.caller != null) {
            seat.claimant = new Claimant(caller, hello, System.nanoTime());
        } else {
            admit(seat, caller, hello);
        }
    }

    private void admit(Seat seat, Caller caller, Records.Hello hello) {
        seat.caller = caller;
        seat.hasProgram = hello.hasProgram();
        seated.put(caller, seat);
        caller.admitted = true;
        if (begun) {
            notices.add(new Notice(seat.name, Notice.Kind.BACK));
            listener.onBack(seat.name);
        }
    }

    private void refuse(Caller caller, String reason) {
        caller.named = true;
        board.warnOnce("refused a station at " + Endpoint.hostOf(caller.address) + ": " + reason);
        end(caller, "refused by the medium: " + reason);
    }

    private static void end(Caller caller, String failure) {
        Records.writeEnd(caller.stream.outgoing(), failure);
        caller.stream.flush();
    }
}
