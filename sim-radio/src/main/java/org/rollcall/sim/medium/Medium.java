package org.rollcall.sim.medium;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.sim.engine.Agenda;
import org.rollcall.sim.physics.ErrorCurve;
import org.rollcall.sim.physics.FaintPowers;
import org.rollcall.sim.physics.Propagation;
import org.rollcall.sim.physics.Reach;
import org.rollcall.sim.physics.Space;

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
    final Space space;
    final Noise noise;
    final AirObserver observer;
    final boolean followsEveryListener;
    final TransmissionPool pool = new TransmissionPool();

    /** The wait for idleness that is cheapest here: the one that DCF asks for. Any other gives the same results. */
    final int lullNanos;

    /** Whether every radio has a {@link PlainFrontEnd}. */
    final boolean isPlain;

    long countsFromNanos;
    long countsUntilNanos = Clock.NEVER;

    private final AlarmListener director;

    /** Null if interference is summed exactly. */
    private final @Nullable FaintAir faintAir;

    private final SimRadio[] radios;
    private final Waker[] wakers;
    private final Agenda agenda;

    /** By slot: the edges that have yet to leave their senders. */
    private final @Nullable Edge[] waiting;

    /** Those that have left, and all of a tone's. They are few at any time, and change places often, so they stay out of the agenda. */
    private final PriorityQueue<Edge> travelling = new PriorityQueue<>();

    /** Of the rates that have been used. */
    private final Map<Rate, @Nullable ErrorCurve> curves = new HashMap<>();

    /** The PHYs that stations have of their own, each in this medium's band. */
    private final Map<Phy, Phy> dividedPhys = new HashMap<>();

    private final Waker[] awaited;

    private int awaitedCount;

    /** The earliest time at which an awaited answer could touch the air. */
    private long answersDueNanos = Clock.NEVER;

    /** Only edges are due before this, which may be too early. It spares a look at the agenda for each listener. */
    private long clearNanos;

    /** While an edge travels: it goes before every other edge at any time before this. */
    private long rivalNanos;

    private long untilNanos;
    private boolean closed;
    private int aggregates;
    private int injections;

    public Medium(Phy phy, Space space, Noise noise, AirObserver observer, AlarmListener director) {
        this.phy = phy;
        this.space = space;
        this.noise = noise;
        this.observer = observer;
        followsEveryListener = observer.followsEveryListener();
        this.director = director;
        FaintPowers faint = space.faintPowers();
        faintAir = faint == null ? null : new FaintAir(space, faint, noise.fades());
        isPlain = PlainFrontEnd.suffices(space);
        int stations = space.size();

        radios = new SimRadio[stations];
        awaited = new Waker[stations];
        agenda = new Agenda(slot(HOSTS + 1, 0));
        lullNanos = phy.pifsNanos() - phy.turnaroundNanos();
        waiting = new Edge[slot(RADIOS, 0)];
        Arrays.setAll(radios, station -> new SimRadio(this, station));
        wakers = Arrays.stream(radios).map(radio -> radio.waker).toArray(Waker[]::new);
    }

    public SimRadio radio(int station) {
        return radios[station];
    }

    public void setDriver(int station, Driver driver) {
        wakers[station].setDriver(driver);
    }

    /** Sets the span in which the radios count the time for which they sense a carrier. */
    public void countBusyTime(long fromNanos, long untilNanos) {
        countsFromNanos = fromNanos;
        countsUntilNanos = untilNanos;
    }

    public void setScriptAlarm(long nanos) {
        setDue(SCRIPT_SLOT, nanos);
    }

    /** Has a station stepped at this time, whatever its MAC has asked for. The station must have answered. */
    public void forceStep(int station, long nanos) {
        wakers[station].forceStep(nanos);
    }

    public void setHostAlarm(int station, long nanos) {
        setDue(slot(HOSTS, station), nanos);
    }

    /** Brings a station up to this time, so that it can be given requests. Follow it with {@link #endStep(int)}. */
    public void beginStep(int station, long nowNanos) {
        if (wakers[station].awaited) {
            awaitAnswers();
        }
        wakers[station].beginStep(nowNanos);
    }

    public void endStep(int station) {
        endStep(wakers[station]);
    }

    /** Runs every event before this time. When it returns, every station has answered. */
    public void runUntil(long endNanos) {
        untilNanos = endNanos;
        clearNanos = 0;
        while (true) {
            Edge edge = travelling.peek();
            if (edge != null && edge.dueNanos < clearNanos) {
                travel();
                continue;
            }
            long limit = Math.min(endNanos, answersDueNanos);
            long nanos = agenda.firstNanos();
            clearNanos = Math.min(limit, nanos);
            if (edge != null && edge.dueNanos < limit && precedesAgenda(edge)) {
                travel();
            } else if (nanos < limit) {
                dispatch(agenda.firstSlot(), nanos);
            } else if (awaitedCount > 0) {
                awaitAnswers();
            } else {
                return;
            }
        }
    }

    /** When the next event is due. Every station must have answered. */
    public long nextEventNanos() {
        Edge edge = travelling.peek();
        return Math.min(agenda.firstNanos(), edge == null ? Clock.NEVER : edge.dueNanos);
    }

    /** Lets the frames that have left their senders arrive, and starts no more. Returns the time when they have. */
    public long close() {
        closed = true;
        runUntil(untilNanos + space.longestDelayNanos());
        return untilNanos;
    }

    void endStep(Waker waker) {
        if (waker.driver.endStep()) {
            waker.awaited = true;
            waker.unschedule();
            awaited[awaitedCount++] = waker;
            answersDueNanos = Math.min(answersDueNanos, waker.nowNanos + radios[waker.station].reactionNanos);
            clearNanos = Math.min(clearNanos, answersDueNanos);
        } else {
            waker.schedule();
        }
    }

    Phy phyOf(int station) {
        Phy own = space.ownPhy(station);
        return own == null
                ? phy
                : dividedPhys.computeIfAbsent(
                        own,
                        unused -> own.divided(phy.rateCostPermille(), phy.subchannels(), phy.fullRateSubchannels()));
    }

    /** A station misses every frame of a signal. */
    void miss(Transmission signal, int station, LossCause cause) {
        for (int i = 0; isMissReported(signal, station) && i < signal.frameCount(); i++) {
            observer.onMissed(signal.frame(i), station, cause);
        }
    }

    boolean isMissReported(Transmission signal, int station) {
        return followsEveryListener
                || signal.toGroup
                || !signal.isUniform
                || signal.receiver == wakers[station].address;
    }

    void setRadioDue(int station, long nanos) {
        setDue(slot(RADIOS, station), nanos);
    }

    Transmission planTone(int sender, int tone, long startNanos, long endNanos) {
        Transmission signal = pool.obtain(sender, Transmission.WHOLE_CHANNEL);
        signal.isTone = true;
        signal.band = tone;
        signal.startNanos = startNanos;
        signal.front.begin(slot(FRONT_EDGES, sender), Edge.AT_SENDER, startNanos);
        send(signal.front);
        moveToneEnd(signal, endNanos);
        return signal;
    }

    void moveToneEnd(Transmission tone, long endNanos) {
        travelling.remove(tone.back);
        tone.back.begin(slot(BACK_EDGES, tone.sender), Edge.AT_SENDER, endNanos);
        send(tone.back);
    }

    /** A tone that has started lasts at least until then, whatever its sender may yet command. */
    long earliestEndOf(Transmission tone, long nowNanos) {
        return Math.min(tone.back.leftNanos, Math.min(nowNanos + radios[tone.sender].reactionNanos, answersDueNanos));
    }

    void dropTone(Transmission tone) {
        travelling.remove(tone.front);
        travelling.remove(tone.back);
        pool.release(tone);
    }

    /** Starts a frame that no radio sends. Every station must have answered. */
    public void inject(Injection injection, long nowNanos) {
        Transmission frame = pool.obtain(radios.length + injections++, Transmission.WHOLE_CHANNEL);
        frame.injection = injection;
        frame.fill(injection.bytes(), injection.bytes().length, injection.bytes(), 0, 0);
        prepare(frame, injection.rate(), nowNanos);
        frame.started = true;
        frame.reach = space.reachFrom(injection.station(), injection.place(), nowNanos);
        noteOverlaps(frame);
        observer.onInjected(
                frame, Objects.requireNonNullElse(injection.place(), space.positionOf(injection.station(), nowNanos)));
        frame.front.begin(slot(FRONT_EDGES, 0), Edge.AT_SENDER, nowNanos);
        frame.back.begin(slot(BACK_EDGES, 0), Edge.AT_SENDER, nowNanos + frame.airtimeNanos);
        for (Edge edge : List.of(frame.front, frame.back)) {
            if (edge.advance()) {
                send(edge);
            } else {
                arrive(edge);
            }
        }
    }

    void arm(Transmission frame, Rate rate, long startNanos) {
        prepare(frame, rate, startNanos);
        frame.isSure = true;
        for (int i = 0; i < frame.frameCount(); i++) {
            frame.frame(i).survival = noise.survival(frame.frame(i));
            frame.isSure &= frame.frame(i).survival == 1;
        }
        holdAtSender(frame.front, FRONT_EDGES, startNanos);
    }

    private void prepare(Transmission frame, Rate rate, long startNanos) {
        frame.rate = rate;
        frame.startNanos = startNanos;
        int bytes = frame.length + Phy.FCS_BYTES;
        frame.airtimeNanos = frame.isAggregate()
                ? (int) rate.aggregateAirtimeNanos(frame.psduBytes)
                : frame.subchannel == Transmission.WHOLE_CHANNEL
                        ? rate.airtimeNanos(bytes)
                        : rate.subchannelAirtimeNanos(bytes);
        frame.curve = space.propagation() instanceof Propagation.Waves ? curveOf(rate) : null;
        frame.headerNanos = rate.headerNanos();
        frame.shareAirtime();
    }

    void disarm(Transmission frame) {
        agenda.set(frame.front.slot, Clock.NEVER);
        pool.release(frame);
    }

    /**
     * Has a frame's lull edge come by a listener that its back has just passed, and returns when. One edge then does for
     * a whole cell of contenders what would take a place in the agenda for each.
     */
    long sendLull(Transmission frame, int link, long nowNanos) {
        if (!frame.hasLull) {
            frame.hasLull = true;
            frame.holds++;
            frame.lull.begin(slot(RADIOS, frame.sender), link, nowNanos + lullNanos);
            send(frame.lull);
        }
        return nowNanos + lullNanos;
    }

    private void noteOverlaps(Transmission frame) {
        if (faintAir != null) {
            frame.overlaps = faintAir.onStart(frame);
        }
    }

    private @Nullable ErrorCurve curveOf(Rate rate) {
        return curves.computeIfAbsent(rate, unused -> ErrorCurve.of(space.propagation(), rate));
    }

    private boolean precedesAgenda(Edge edge) {
        long first = agenda.firstNanos();
        return edge.dueNanos < first || (edge.dueNanos == first && edge.slot <= agenda.firstSlot());
    }

    private void dispatch(int slot, long nanos) {
        int station = slot == SCRIPT_SLOT ? 0 : (slot - 1) % radios.length;
        if (slot == SCRIPT_SLOT ? awaitedCount > 0 : wakers[station].awaited) {
            // An answer may bring an earlier event, so the agenda is read again.
            awaitAnswers();
        } else if (slot >= slot(RADIOS, 0) && slot < slot(HOSTS, 0)) {
            wakers[station].onDue(nanos);
        } else {
            agenda.set(slot, Clock.NEVER);
            if (slot == SCRIPT_SLOT) {
                director.onScriptAlarm(nanos);
            } else if (slot < waiting.length) {
                setOut(requireNonNull(waiting[slot]));
            } else {
                director.onHostAlarm(station, nanos);
            }
        }
    }

    /** A frame or a tone starts or ends at its sender. */
    private void setOut(Edge edge) {
        Transmission signal = edge.frame;
        boolean starts = edge.kind == Edge.Kind.FRONT;
        if (starts ? closed : !signal.started) {
            if (!signal.isTone) {
                wakers[signal.sender].disarm();
            }
            return;
        }
        if (starts) {
            signal.started = true;
            signal.reach = space.reachOf(signal.sender, edge.dueNanos, signal.reach);
            noteOverlaps(signal);
        }
        if (signal.isTone) {
            observer.onTone(signal.sender, signal.band, starts, edge.dueNanos);
            if (!starts && signal.frontHasPassed) {
                announceEnd(signal, edge.dueNanos);
            }
        } else if (starts) {
            aggregates += signal.isAggregate() ? 1 : 0;
            for (int i = 0; i < signal.frameCount(); i++) {
                signal.frame(i).aggregateNumber = aggregates;
                observer.onTransmission(signal.frame(i));
            }
            holdAtSender(signal.back, BACK_EDGES, signal.startNanos + signal.airtimeNanos);
        }
        wakers[signal.sender].onSending(signal, starts, edge.dueNanos);
        if (edge.advance()) {
            travelling.add(edge);
        } else {
            arrive(edge);
        }
    }

    /** When many stations end their tones together, each listener then needs only the last of the backs in its turn. */
    private void announceEnd(Transmission tone, long nowNanos) {
        Reach reach = tone.reach;
        for (int link = 0; link < reach.size(); link++) {
            wakers[reach.listener(link)].frontEnd.expectToneEnd(tone, link, nowNanos + reach.delayNanos(link));
        }
    }

    /** Takes the first travelling edge from listener to listener, for as long as nothing else comes first. */
    private void travel() {
        Edge edge = travelling.remove();
        Transmission frame = edge.frame;
        Waker first = wakers[edge.station()];
        if (first.awaited) {
            travelling.add(edge);
            awaitAnswers();
            return;
        }
        if (edge.link == Edge.AT_SENDER) {
            setOut(edge);
            return;
        }
        rivalNanos = rivalNanosOf(edge);
        Reach reach = frame.reach;
        long leftNanos = edge.leftNanos;
        boolean mayRunAhead =
                frame.isTone && (edge.kind == Edge.Kind.FRONT || (edge.kind == Edge.Kind.BACK && frame.frontHasPassed));
        for (int link = edge.link; link < reach.size(); link++) {
            Waker waker = wakers[reach.listener(link)];
            long nanos = leftNanos + reach.delayNanos(link);
            if (mayRunAhead && !waker.awaited && waker.frontEnd.takesEarly(edge, link, nanos)) {
                continue;
            }
            if (waker.awaited || (nanos >= Math.min(clearNanos, rivalNanos) && link != edge.link)) {
                edge.moveTo(link);
                travelling.add(edge);
                return;
            }
            if (edge.kind == Edge.Kind.FRONT) {
                waker.onSignalStart(frame, link, nanos);
            } else if (edge.kind == Edge.Kind.BACK) {
                waker.onSignalEnd(frame, link, nanos);
            } else {
                waker.onLull(nanos);
            }
        }
        arrive(edge);
    }

    private long rivalNanosOf(Edge edge) {
        Edge rival = travelling.peek();
        return rival == null ? Clock.NEVER : rival.dueNanos + (edge.breakTie(rival) < 0 ? 1 : 0);
    }

    private void setDue(int slot, long nanos) {
        agenda.set(slot, nanos);
        clearNanos = Math.min(clearNanos, nanos);
    }

    private void send(Edge edge) {
        travelling.add(edge);
        rivalNanos = Math.min(rivalNanos, edge.dueNanos);
    }

    /** An edge has passed its last listener. */
    private void arrive(Edge edge) {
        Transmission frame = edge.frame;
        if (edge.kind == Edge.Kind.BACK && !frame.isTone && !frame.toGroup && !frame.reachedReceiver) {
            for (int i = 0; i < frame.frameCount(); i++) {
                observer.onOutOfReach(frame.frame(i));
            }
        }
        if (edge.kind == Edge.Kind.FRONT) {
            frame.frontHasPassed = true;
        } else {
            pool.release(frame);
        }
    }

    private void holdAtSender(Edge edge, int kind, long nanos) {
        int slot = slot(kind, edge.frame.sender);
        edge.begin(slot, Edge.AT_SENDER, nanos);
        waiting[slot] = edge;
        setDue(slot, nanos);
    }

    private void awaitAnswers() {
        for (int i = 0; i < awaitedCount; i++) {
            Waker waker = awaited[i];
            waker.driver.awaitAnswer();
            waker.awaited = false;
            waker.schedule();
        }
        awaitedCount = 0;
        answersDueNanos = Clock.NEVER;
    }

    private int slot(int kind, int station) {
        return 1 + kind * radios.length + station;
    }
}
