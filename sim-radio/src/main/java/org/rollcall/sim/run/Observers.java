package org.rollcall.sim.run;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.TimedEvent;

/**
 * Where a run's details go, besides its result.
 *
 * @param frames gets every frame as it was sent, and the start and end of every tone
 * @param messages gets every message once nothing more can happen to it
 * @param progress gets the share of the simulated time that is done
 * @param air sees each station's side of the air, and only the misses of stations that a frame was meant for
 * @param lateEvents gets every event that the scenario did not plan, as {@link Scenario#replaying} takes them
 */
public record Observers(
        @Nullable Consumer<CapturedFrame> frames,
        @Nullable Consumer<MessageReport> messages,
        DoubleConsumer progress,
        @Nullable AirObserver air,
        Consumer<TimedEvent> lateEvents,
        Claims claims) {
    /** Is told of each member's claim as soon as its sender makes it. */
    public interface Claims {
        Claims NONE = (sender, member, claim, nanos) -> {};

        /** The stations are given by their places in the scenario. */
        void onClaim(int sender, int member, Claim claim, long nanos);
    }

    public static final Observers NONE = new Observers(null, null, share -> {});

    public Observers(
            @Nullable Consumer<CapturedFrame> frames,
            @Nullable Consumer<MessageReport> messages,
            DoubleConsumer progress) {
        this(frames, messages, progress, null);
    }

    public Observers(
            @Nullable Consumer<CapturedFrame> frames,
            @Nullable Consumer<MessageReport> messages,
            DoubleConsumer progress,
            @Nullable AirObserver air) {
        this(frames, messages, progress, air, event -> {}, Claims.NONE);
    }

    public Observers withLateEvents(Consumer<TimedEvent> recorder) {
        return new Observers(frames, messages, progress, air, recorder, claims);
    }

    public Observers withClaims(Claims observer) {
        return new Observers(frames, messages, progress, air, lateEvents, observer);
    }
}
