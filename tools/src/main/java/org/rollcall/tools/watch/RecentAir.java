package org.rollcall.tools.watch;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.report.Trace;

/** The last frames of a run, and those around its last change, which in a busy network are gone before a page has asked. */
final class RecentAir implements AirObserver {
    private static final int FRAMES_KEPT = 120;
    private static final int FRAMES_AFTER_A_CHANGE = 40;
    /** Of each use, so that the answers of many members do not crowd out the data. */
    private static final int FRAMES_ON_THE_MAP = 20;

    private final Trace trace;
    private Trace.@Nullable Sent lastInjected;
    private @Nullable Trace aroundChange;

    /** Frames to go until those around a change are copied, or 0 if none is awaited. */
    private int countdown;

    RecentAir(Scenario scenario) {
        trace = Trace.endless(scenario);
    }

    AirObserver observer() {
        return new AirTee(trace, this);
    }

    void onChange() {
        countdown = countdown == 0 ? FRAMES_AFTER_A_CHANGE : countdown;
    }

    @Override
    public void onTransmission(Transmission frame) {
        if (countdown > 0 && --countdown == 0) {
            aroundChange = copy(frame.startNanos());
        } else if (trace.frameCount() >= 2 * FRAMES_KEPT) {
            trace.keepLast(FRAMES_KEPT);
        }
    }

    @Override
    public void onInjected(Transmission frame, Position place) {
        List<Trace.Sent> last = trace.lastFrames(1);
        lastInjected = last.get(last.size() - 1);
        onTransmission(frame);
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {}

    @Override
    public void onOutOfReach(Transmission frame) {}

    /** In the order of time. The last injected frame is always among them. */
    List<Trace.Sent> lastFrames() {
        List<Trace.Sent> frames = trace.lastFrames(FRAMES_ON_THE_MAP);
        return Stream.concat(Stream.ofNullable(lastInjected), frames.stream())
                .distinct()
                .sorted(Comparator.comparingLong(Trace.Sent::startNanos))
                .toList();
    }

    /** Copies for another thread, of which the last reaches up to now. Those around a change are given only once. */
    List<Trace> takeStretches(long nowNanos) {
        List<Trace> stretches = Stream.concat(Stream.ofNullable(aroundChange), Stream.of(copy(nowNanos)))
                .toList();
        aroundChange = null;
        return stretches;
    }

    private Trace copy(long nowNanos) {
        trace.keepLast(FRAMES_KEPT);
        return trace.copyUntil(nowNanos);
    }
}
