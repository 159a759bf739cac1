package org.rollcall.mac.access;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.support.Platform;

/** Follows the holder of the channel from frame to frame, and decides whether each awaited reply came. */
final class Exchange implements Timer.Listener {
    /** Covers the rounding of positions and delays. */
    private static final int ROUND_TRIP_MARGIN_NANOS = 100;

    private enum State {
        /** Nothing is armed or awaited. */
        IDLE(0),
        SENDING(Wake.TRANSMITTED),
        /** DCF's wait: a reception must start before the timeout. */
        AWAIT_START(Wake.OTHER_FRAME | Wake.DAMAGED),
        AWAIT_END(Wake.OTHER_FRAME | Wake.DAMAGED),
        /** The brief wait: a carrier must be sensed in time to go on after PIFS. */
        AWAIT_CARRIER(Wake.OTHER_FRAME),
        AWAIT_TURN_END(Wake.OTHER_FRAME);

        final int wakeOn;

        State(int wakeOn) {
            this.wakeOn = wakeOn;
        }
    }

    private final Platform platform;
    private final Backoff backoff;
    private final Timer timer;
    private final int timeoutNanos;

    private State state = State.IDLE;
    private long deadlineNanos = Clock.NEVER;
    private @Nullable ChannelUser user;
    private long frameEndNanos;
    private long turnEndNanos;

    Exchange(Platform platform, Backoff backoff, int maxRoundTripNanos) {
        this.platform = platform;
        this.backoff = backoff;
        timer = platform.timers.add(this);
        // The standard's timeout has one slot to spare, which is enough for a link of 1.3 km on every PHY.
        timeoutNanos = platform.phy.sifsNanos()
                + Math.max(platform.phy.slotNanos(), maxRoundTripNanos + ROUND_TRIP_MARGIN_NANOS)
                + platform.phy.headerNanos(platform.controlRateKbps);
    }

    int wakeOn() {
        return state.wakeOn;
    }

    void onArmed(ChannelUser user, long endNanos) {
        this.user = user;
        frameEndNanos = endNanos;
        enter(State.SENDING, Clock.NEVER);
    }

    void awaitReply() {
        enter(State.AWAIT_START, frameEndNanos + timeoutNanos);
    }

    void awaitReplyOrGoOn(int replyAirtimeNanos, int roundTripNanos) {
        Phy phy = platform.phy;
        int untilReply = phy.sifsNanos() + roundTripNanos;
        int untilSensed = untilReply + ROUND_TRIP_MARGIN_NANOS + phy.ccaNanos();
        turnEndNanos = frameEndNanos + untilReply + replyAirtimeNanos;
        enter(State.AWAIT_CARRIER, frameEndNanos + Math.max(phy.pifsNanos() - platform.leadNanos, untilSensed));
    }

    void end() {
        enter(State.IDLE, Clock.NEVER);
    }

    void onTransmitted(long endNanos) {
        if (state == State.SENDING) {
            takeUser().onSent(endNanos);
        }
    }

    /** The exchange keeps its timetable, as if nobody had heard the frame. */
    void onRefused() {
        if (state == State.SENDING) {
            enter(State.SENDING, frameEndNanos);
        }
    }

    void onReceiveStart(long atNanos) {
        if (state == State.AWAIT_START && atNanos > frameEndNanos) {
            enter(State.AWAIT_END, Clock.NEVER);
        }
    }

    /** Returns whether the frame was the awaited reply. */
    boolean onFrame(Frame frame, Reception reception) {
        State waiting = state;
        if (waiting == State.IDLE || waiting == State.SENDING || reception.startNanos() < frameEndNanos) {
            return false;
        }
        long deadline = deadlineNanos;
        ChannelUser asked = takeUser();
        if (asked.onReply(frame, reception)) {
            return true;
        }
        if (waiting == State.AWAIT_END) {
            asked.onNoReply(reception.endNanos() + platform.phy.sifsNanos());
        } else {
            enter(waiting, deadline);
        }
        return false;
    }

    /** A reception ended with nothing that can be read. */
    void onUnreadable(long endNanos) {
        if (state == State.AWAIT_END) {
            takeUser().onNoReply(endNanos + platform.phy.sifsNanos());
        }
    }

    @Override
    public void onTimer() {
        if (state == State.SENDING) {
            takeUser().onSent(frameEndNanos);
        } else if (state == State.AWAIT_CARRIER && backoff.isBusy()) {
            enter(State.AWAIT_TURN_END, turnEndNanos + platform.phy.sifsNanos() - platform.leadNanos);
        } else {
            takeUser().onNoReply(platform.clock.nowNanos() + platform.leadNanos);
        }
    }

    /** Ends the wait before the user is called, since it may begin the next. */
    private ChannelUser takeUser() {
        end();
        return requireNonNull(user);
    }

    private void enter(State next, long deadlineNanos) {
        state = next;
        this.deadlineNanos = deadlineNanos;
        timer.set(deadlineNanos);
    }
}
