package org.rollcall.tools.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.fields.Kinds;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.scenario.Scenario;

/** The frames of one bounded stretch of a run, and each station's side of them. */
public final class Trace implements AirObserver {
    /** A station that a frame was meant for, and why it missed it. */
    public record Miss(int station, LossCause cause) {}

    /**
     * One frame as it was sent. A subframe has its own part of its aggregate's time.
     *
     * @param injectedAt where it began, if it is no station's
     */
    public record Sent(
            int station,
            long startNanos,
            long endNanos,
            String name,
            FrameUse use,
            long destination,
            FrameFields fields,
            List<Miss> misses,
            @Nullable Position injectedAt) {
        private Sent copy() {
            return new Sent(
                    station, startNanos, endNanos, name, use, destination, fields, List.copyOf(misses), injectedAt);
        }
    }

    final List<Sent> frames = new ArrayList<>();
    /** One for each station, and a last one for injected frames. Most stations of a large network never need theirs. */
    private final @Nullable Lane[] lanes;

    long fromNanos;

    private final Scenario scenario;
    private final int mostFrames;
    private final Frame view = new Frame(0);
    private final IdentityHashMap<Transmission, Sent> onAir = new IdentityHashMap<>();
    private long untilNanos;

    /** Marks left before the stretch is ended: a frame makes one at each station that hears it. */
    private long marksLeft;

    public Trace(Scenario scenario, long fromNanos, int mostFrames) {
        this.scenario = scenario;
        this.fromNanos = fromNanos;
        this.mostFrames = mostFrames;
        untilNanos = scenario.durationNanos();
        marksLeft = 40L * mostFrames;
        lanes = new Lane[scenario.stations().size() + 1];
    }

    /** A stretch with no end, which {@link #keepLast} keeps short. */
    public static Trace endless(Scenario scenario) {
        Trace trace = new Trace(scenario, 0, Integer.MAX_VALUE);
        trace.marksLeft = Long.MAX_VALUE;
        return trace;
    }

    public int frameCount() {
        return frames.size();
    }

    /** Copies of the last so many frames of each use, in the order in which they were sent. */
    public List<Sent> lastFrames(int countOfEach) {
        int[] taken = new int[FrameUse.values().length];
        ArrayDeque<Sent> last = new ArrayDeque<>();
        for (int i = frames.size() - 1; i >= 0; i--) {
            if (taken[frames.get(i).use.ordinal()]++ < countOfEach) {
                last.addFirst(frames.get(i).copy());
            }
        }
        return List.copyOf(last);
    }

    /** Moves the stretch's start up to the first of so many last frames. */
    public void keepLast(int count) {
        if (frames.size() > count) {
            frames.subList(0, frames.size() - count).clear();
            fromNanos = frames.get(0).startNanos();
            lanesInUse().forEach(lane -> lane.forgetBefore(fromNanos));
        }
    }

    /** The stretch up to now, for another thread to draw. */
    public Trace copyUntil(long nowNanos) {
        Trace copy = new Trace(scenario, fromNanos, frames.size());
        copy.untilNanos = nowNanos;
        copy.frames.addAll(lastFrames(frames.size()));
        for (int station = 0; station < lanes.length; station++) {
            if (lanes[station] != null) {
                copy.lane(station).copyFrom(lane(station));
            }
        }
        return copy;
    }

    public List<Sent> frames() {
        return List.copyOf(frames);
    }

    @Override
    public void onTransmission(Transmission frame) {
        add(frame, null);
    }

    @Override
    public void onInjected(Transmission frame, Position place) {
        add(frame, place);
    }

    private void add(Transmission frame, @Nullable Position injectedAt) {
        view.wrap(frame.bytes(), frame.length());
        long start = frame.startNanos();
        if (start < untilNanos && (frames.size() == mostFrames || marksLeft <= 0)) {
            untilNanos = start;
        }
        if (start < fromNanos || start >= untilNanos) {
            onAir.remove(frame);
            return;
        }
        boolean readable = view.isReadable();
        Sent sent = new Sent(
                laneOf(frame.sender()),
                frame.ownStartNanos(),
                frame.subframeCount() == 0 ? start + frame.airtimeNanos() : frame.ownEndNanos(),
                readable ? Kinds.nameOf(view) : "unreadable",
                FrameUse.of(view),
                readable ? Frames.destination(view) : Address.NONE,
                new FrameFields(frame),
                new ArrayList<>(),
                injectedAt);
        frames.add(sent);
        onAir.put(frame, sent);
    }

    @Override
    public void onTone(int station, int tone, boolean on, long nanos) {
        turn(station, lane -> lane.tones.get(tone), on, nanos);
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {
        Sent sent = onAir.get(frame);
        if (sent != null) {
            sent.misses.add(new Miss(station, cause));
            marksLeft--;
            lane(station).settleRts(true);
        }
    }

    @Override
    public void onOutOfReach(Transmission frame) {}

    @Override
    public void onReceived(Transmission frame, int station, long endNanos) {
        if (!onAir.containsKey(frame)
                || !view.wrap(frame.bytes(), frame.length()).isReadable()) {
            return;
        }
        marksLeft--;
        if (view.receiver() != scenario.stations().get(station).address()) {
            lane(station).overhear(view, endNanos - frame.airtimeNanos(), endNanos, scenario.phy(), frame.rate());
        }
    }

    @Override
    public void onCarrier(int station, boolean busy, long nanos) {
        turn(station, lane -> lane.busy, busy, nanos);
    }

    @Override
    public void onContending(int station, boolean contending, long nanos) {
        turn(station, lane -> lane.contending, contending, nanos);
    }

    boolean covers(long nanos) {
        return nanos >= fromNanos && nanos < untilNanos;
    }

    /** Ends the stretch with its last frame or tone, and returns when that is. */
    long close() {
        long last = Stream.concat(
                        frames.stream().map(Sent::endNanos),
                        lanesInUse()
                                .flatMap(lane -> lane.tones.stream())
                                .flatMap(tone -> tone.list().stream())
                                .map(Spans.Span::end))
                .max(Long::compare)
                .orElse(fromNanos);
        lanesInUse().forEach(lane -> lane.close(fromNanos, Math.min(last, untilNanos)));
        return last;
    }

    private void turn(int station, Function<Lane, Spans> which, boolean on, long nanos) {
        if ((on && nanos < untilNanos) || lanes[laneOf(station)] != null) {
            which.apply(lane(station)).turn(on, nanos, fromNanos, untilNanos);
        }
    }

    Lane lane(int station) {
        Lane lane = lanes[laneOf(station)];
        if (lane == null) {
            lane = new Lane();
            lanes[laneOf(station)] = lane;
        }
        return lane;
    }

    Stream<Lane> lanesInUse() {
        return Arrays.stream(lanes).filter(Objects::nonNull);
    }

    private int laneOf(int radio) {
        return Math.min(radio, lanes.length - 1);
    }
}
