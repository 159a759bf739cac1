package org.rollcall.sim.wire;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostListener;
import org.rollcall.host.program.Program;
import org.rollcall.host.program.StationBell;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.fleet.Sleeper;
import org.rollcall.sim.medium.SimRadio;

/**
 * The stations of a testbed that run on the medium's own thread, beside any in other processes. A step of theirs costs
 * no system call. One that has a program still speaks the wire protocol, through a {@link Pipe}, so that a program's
 * turns are the same wherever its station is. Use it on the thread that made it.
 */
public final class HostedFleet implements Fleet, AutoCloseable {
    private final Catalog catalog;
    private final Set<String> withoutProgram = new HashSet<>();
    private final Map<String, Seat> seats = new LinkedHashMap<>();
    private final Sleeper sleeper = new Sleeper();
    private final AtomicBoolean isWoken = new AtomicBoolean();
    private volatile @Nullable Fleet others;
    private String ending = "the medium was stopped";

    public HostedFleet(Catalog catalog) {
        this.catalog = catalog;
    }

    public void add(String name) {
        withoutProgram.add(name);
    }

    /** {@code onEnd} is told once that the station has ended, and of the failure if there was one. */
    public StationBell add(String name, Program program, Consumer<@Nullable Throwable> onEnd) {
        Seat seat = new Seat(name, program, onEnd);
        seats.put(name, seat);
        return seat;
    }

    public boolean hosts(String name) {
        return withoutProgram.contains(name) || seats.containsKey(name);
    }

    /** Sets where the stations are that it does not host. */
    public void setOthers(Fleet fleet) {
        others = fleet;
    }

    @Override
    public Connection connect(String name, SimRadio radio, HostListener listener) {
        Seat seat = seats.get(name);
        return seat != null ? seat.connect(radio, listener) : fleetOf(name).connect(name, radio, listener);
    }

    @Override
    public boolean isSteady() {
        return false;
    }

    @Override
    public boolean isPresent(String name) {
        Seat seat = seats.get(name);
        return seat != null ? !seat.isGone : fleetOf(name).isPresent(name);
    }

    @Override
    public boolean hasProgram(String name) {
        return seats.containsKey(name) || fleetOf(name).hasProgram(name);
    }

    @Override
    public void await(long nanos) {
        long patience = isWoken.getAndSet(false) ? 0 : nanos;
        Fleet remote = others;
        if (remote == null) {
            sleeper.sleep(patience);
        } else {
            remote.await(patience);
        }
        // What woke it is about to be seen.
        isWoken.set(false);
    }

    @Override
    public void wake() {
        if (isWoken.getAndSet(true)) {
            return;
        }
        Fleet remote = others;
        if (remote == null) {
            sleeper.wake();
        } else {
            remote.wake();
        }
    }

    @Override
    public List<Notice> takeNotices() {
        Fleet remote = others;
        List<Notice> notices = new ArrayList<>(remote == null ? List.of() : remote.takeNotices());
        for (Seat seat : seats.values()) {
            seat.report(notices);
        }
        return notices;
    }

    /** Sets what the stations are told on closing: nothing if all went well, or else what went wrong. */
    public void setEnding(String failure) {
        ending = failure;
    }

    @Override
    public void close() {
        seats.values().forEach(seat -> seat.end(ending.isEmpty() ? null : new RunFailure(ending)));
    }

    private Fleet fleetOf(String name) {
        Fleet remote = others;
        return remote == null || withoutProgram.contains(name) ? Fleet.inProcess(catalog) : remote;
    }

    /** A station with a program, and both ends of its stream. */
    private final class Seat implements StationBell {
        private final String name;
        private final Consumer<@Nullable Throwable> onEnd;
        private final Pipe pipe = new Pipe();
        private final StationEnd station;
        private @Nullable RemoteStation driver;
        private volatile boolean isLeaving;
        private boolean isGone;

        Seat(String name, Program program, Consumer<@Nullable Throwable> onEnd) {
            this.name = name;
            this.onEnd = onEnd;
            station = new StationEnd(name, pipe.otherEnd(), catalog, program);
            Records.readHello(pipe.incoming());
        }

        @Override
        public void wake() {
            HostedFleet.this.wake();
        }

        @Override
        public void leave() {
            isLeaving = true;
            wake();
        }

        Connection connect(SimRadio radio, HostListener listener) {
            if (isGone) {
                return Connection.absent(radio);
            }
            driver = new RemoteStation(name, pipe, this::serve, radio, listener);
            return driver.connection();
        }

        void report(List<Notice> notices) {
            RemoteStation own = driver;
            if (isGone || own == null) {
                return;
            }
            if (isLeaving) {
                own.cutOff();
                notices.add(new Notice(name, Notice.Kind.LOST));
                end(null);
                return;
            }
            station.speakUp();
            own.readBetweenSteps();
            if (own.wantsStep()) {
                notices.add(new Notice(name, Notice.Kind.WANTS_STEP));
            }
        }

        void end(@Nullable Throwable failure) {
            if (!isGone) {
                isGone = true;
                onEnd.accept(failure);
            }
        }

        private void serve() {
            pipe.incoming().discardSomeReadBytes();
            station.serve();
            pipe.outgoing().discardSomeReadBytes();
        }
    }
}
