package org.rollcall.sim.medium;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.sim.engine.Agenda;

/**
 * The air, and the clock of everything on it. One class serves the simulator and the testbed.
 *
 * <p>A command reaches the air no sooner than the radio's lead time. So after stepping a station whose answer is
 * slow, the medium goes on for up to that time, stepping others, and waits only when an event touches a station that
 * has not answered. Each station sees what it would see if all answered at once.
 */
public final class Medium {
    // The kinds of agenda slot, in the order that settles a tie. All but the script have a slot for each station.
    private static final int SCRIPT_SLOT = 0;
    private static final int BACK_EDGES = 0;
    private static final int FRONT_EDGES = 1;
    private static final int RADIOS = 2;
    private static final int HOSTS = 3;

    final Phy phy;
    final Noise noise;
    final AirObserver observer;

    private final Director director;
    private final List<Reach> reaches;
    private final SimRadio[] radios;
    private final Agenda agenda;

    /** For each slot of back and front edges, the one that is due first. */
    private final @Nullable Edge[] edges;

    private final ArrayDeque<Transmission> pool = new ArrayDeque<>();
    private final SimRadio[] awaited;

    private int awaitedCount;

    /** The earliest time at which an awaited answer could touch the air. */
    private long answersDueNanos = Clock.NEVER;

    private long untilNanos;
    private boolean closed;

    public Medium(Phy phy, List<Reach> reaches, Noise noise, AirObserver observer, Director director) {
        this.phy = phy;
        this.reaches = reaches;
        this.noise = noise;
        this.observer = observer;
        this.director = director;
        int stations = reaches.size();
        radios = new SimRadio[stations];
        awaited = new SimRadio[stations];
        agenda = new Agenda(slot(HOSTS + 1, 0));
        edges = new Edge[slot(RADIOS, 0)];
        Arrays.setAll(radios, station -> new SimRadio(this, station));
    }

    public SimRadio radio(int station) {
        return radios[station];
    }

    public void setDriver(int station, Driver driver) {
        radios[station].driver = driver;
    }

    public void setScriptAlarm(long nanos) {
        agenda.set(SCRIPT_SLOT, nanos);
    }

    public void setHostAlarm(int station, long nanos) {
        agenda.set(slot(HOSTS, station), nanos);
    }

    /** Brings a station up to this time, so that it can be given requests. Follow it with {@link #endStep(int)}. */
    public void beginStep(int station, long nowNanos) {
        if (radios[station].awaited) {
            awaitAnswers();
        }
        radios[station].beginStep(nowNanos);
    }

    public void endStep(int station) {
        endStep(radios[station]);
    }

    /** Runs every event before this time. When it returns, every station has answered. */
    public void runUntil(long endNanos) {
        untilNanos = endNanos;
        while (true) {
            long nanos = agenda.firstNanos();
            if (nanos < Math.min(endNanos, answersDueNanos)) {
                dispatch(agenda.firstSlot(), nanos);
            } else if (awaitedCount > 0) {
                awaitAnswers();
            } else {
                return;
            }
        }
    }

    /** Lets the frames that have left their senders arrive, and starts no more. Returns the time when they have. */
    public long close() {
        closed = true;
        runUntil(untilNanos
                + reaches.stream().mapToInt(Reach::longestDelayNanos).max().orElse(0));
        return untilNanos;
    }

    void endStep(SimRadio radio) {
        if (radio.driver.endStep()) {
            radio.awaited = true;
            radio.unschedule();
            awaited[awaitedCount++] = radio;
            answersDueNanos = Math.min(answersDueNanos, radio.nowNanos() + radio.leadNanos());
        } else {
            radio.schedule();
        }
    }

    void setRadioDue(int station, long nanos) {
        agenda.set(slot(RADIOS, station), nanos);
    }

    Transmission obtain(int sender) {
        Reach reach = reaches.get(sender);
        Transmission frame = pool.isEmpty() ? new Transmission(reach) : pool.pop();
        frame.sender = sender;
        frame.reach = reach;
        frame.holds = 1;
        return frame;
    }

    void release(Transmission frame) {
        if (--frame.holds == 0) {
            pool.push(frame);
        }
    }

    void arm(Transmission frame, int rateKbps, long startNanos) {
        frame.rateKbps = rateKbps;
        frame.startNanos = startNanos;
        frame.airtimeNanos = phy.airtimeNanos(frame.length + Phy.FCS_BYTES, rateKbps);
        frame.headerNanos = phy.headerNanos(rateKbps);
        frame.survival = noise.survival(frame);
        frame.front.leaveAt(startNanos);
        insert(slot(FRONT_EDGES, frame.sender), frame.front);
    }

    void disarm(Transmission frame) {
        remove(slot(FRONT_EDGES, frame.sender), frame.front);
        release(frame);
    }

    private void dispatch(int slot, long nanos) {
        int station = slot == SCRIPT_SLOT ? 0 : (slot - 1) % radios.length;
        if (slot == SCRIPT_SLOT ? awaitedCount > 0 : stationOf(slot, station).awaited) {
            // An answer may bring an earlier event, so the agenda is read again.
            awaitAnswers();
        } else if (slot == SCRIPT_SLOT) {
            agenda.set(slot, Clock.NEVER);
            director.onScriptAlarm(nanos);
        } else if (slot < edges.length) {
            walk(slot, requireNonNull(edges[slot]));
        } else if (slot < slot(HOSTS, 0)) {
            radios[station].onDue(nanos);
        } else {
            agenda.set(slot, Clock.NEVER);
            director.onHostAlarm(station, nanos);
        }
    }

    /** The radio that a slot's event touches. */
    private SimRadio stationOf(int slot, int owner) {
        return radios[slot < edges.length ? requireNonNull(edges[slot]).station() : owner];
    }

    /** Takes an edge from listener to listener for as long as nothing else comes first. */
    private void walk(int slot, Edge edge) {
        Transmission frame = edge.frame;
        boolean isFront = edge == frame.front;
        if (closed && isFront && edge.link == Edge.AT_SENDER) {
            radios[frame.sender].disarm();
            return;
        }
        remove(slot, edge);
        do {
            if (isFront) {
                passFront(frame, edge);
            } else {
                passBack(frame, edge);
            }
            if (!edge.advance()) {
                if (!isFront) {
                    retire(frame);
                }
                return;
            }
        } while (edge.dueNanos < Math.min(agenda.firstNanos(), Math.min(untilNanos, answersDueNanos))
                && !radios[edge.station()].awaited);
        insert(slot, edge);
    }

    private void passFront(Transmission frame, Edge edge) {
        SimRadio radio = radios[edge.station()];
        if (edge.link != Edge.AT_SENDER) {
            radio.onSignalStart(frame, frame.reach.decodable[edge.link], edge.dueNanos);
            return;
        }
        observer.onTransmission(frame);
        frame.back.leaveAt(frame.startNanos + frame.airtimeNanos);
        insert(slot(BACK_EDGES, frame.sender), frame.back);
        radio.onSendStart(edge.dueNanos);
    }

    private void passBack(Transmission frame, Edge edge) {
        SimRadio radio = radios[edge.station()];
        if (edge.link == Edge.AT_SENDER) {
            radio.onSendEnd(edge.dueNanos);
        } else {
            radio.onSignalEnd(frame, edge.link, edge.dueNanos);
        }
    }

    private void retire(Transmission frame) {
        if (!frame.toGroup && !frame.reachedReceiver) {
            observer.onOutOfReach(frame);
        }
        release(frame);
    }

    private void awaitAnswers() {
        for (int i = 0; i < awaitedCount; i++) {
            SimRadio radio = awaited[i];
            radio.driver.awaitAnswer();
            radio.awaited = false;
            radio.schedule();
        }
        awaitedCount = 0;
        answersDueNanos = Clock.NEVER;
    }

    /** Keeps a slot's edges in the order of their times, then of their frames. */
    private void insert(int slot, Edge edge) {
        Edge before = null;
        Edge after = edges[slot];
        while (after != null && after.comesBefore(edge)) {
            before = after;
            after = after.later;
        }
        edge.later = after;
        link(slot, before, edge);
    }

    private void remove(int slot, Edge edge) {
        Edge before = null;
        for (Edge at = edges[slot]; at != null && at != edge; at = at.later) {
            before = at;
        }
        link(slot, before, edge.later);
    }

    private void link(int slot, @Nullable Edge before, @Nullable Edge edge) {
        if (before != null) {
            before.later = edge;
        } else {
            edges[slot] = edge;
            agenda.set(slot, edge == null ? Clock.NEVER : edge.dueNanos);
        }
    }

    private int slot(int kind, int station) {
        return 1 + kind * radios.length + station;
    }
}
