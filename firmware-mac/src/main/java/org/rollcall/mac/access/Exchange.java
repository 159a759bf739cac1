package org.rollcall.mac.access;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Wake;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.support.TimedPlatform;

/** Follows the holder of the channel from frame to frame, and decides whether each awaited reply came. */
final class Exchange implements Timer.Listener {
    /** Covers the rounding of positions and delays. */
    static final int ROUND_TRIP_MARGIN_NANOS = 100;

    private enum State {
        /** Nothing is armed or awaited. */
        IDLE(0),
        SENDING(Wake.TRANSMITTED),
        /** DCF's wait: a reception must start before the timeout. */
        AWAIT_START(Wake.OTHER_FRAME | Wake.DAMAGED),
        AWAIT_END(Wake.OTHER_FRAME | Wake.DAMAGED),
        /** The brief wait: a carrier must be sensed in time to go on after PIFS. */
        AWAIT_CARRIER(Wake.OTHER_FRAME),
        AWAIT_TURN_END(Wake.OTHER_FRAME),
        /** DCF's wait ran out while the frame was still on the air, as it can by a fast clock. */
        START_OVERDUE(Wake.TRANSMITTED),
        /** The same for the brief wait. */
        CARRIER_OVERDUE(Wake.TRANSMITTED);

        final int wakeOn;

        State(int wakeOn) {
            this.wakeOn = wakeOn;
        }
    }

    private final TimedPlatform platform;
    private final MediumState medium;
    private final Transmitter transmitter;
    private final Timer timer;
    private final int timeoutNanos;

    /** From the end of a frame to the start of the reply from the furthest station. */
    private final int latestReplyNanos;

    private final int longestFrameNanos;

    private State state = State.IDLE;
    private long deadlineNanos = Clock.NEVER;
    private @Nullable ChannelUser user;
    private long frameEndNanos;
    private long turnEndNanos;

    // Whether a reply may still be on its way: to the last frame, and to an earlier one of this access.
    private boolean lastIsUnanswered;
    private boolean earlierIsUnanswered;

    Exchange(TimedPlatform platform, MediumState medium, Transmitter transmitter, int maxRoundTripNanos) {
        this.transmitter = transmitter;
        this.platform = platform;
        this.medium = medium;
        timer = platform.timers.add(this);
        // The standard's timeout has one slot to spare, which is enough for a link of 1.3 km on every PHY.
        timeoutNanos = platform.phy.sifsNanos()
                + Math.max(platform.phy.slotNanos(), maxRoundTripNanos + ROUND_TRIP_MARGIN_NANOS)
                + platform.controlRate.headerNanos();
        latestReplyNanos = platform.phy.sifsNanos() + maxRoundTripNanos + ROUND_TRIP_MARGIN_NANOS;
        longestFrameNanos = platform.phy.lowestRate().airtimeNanos(Phy.MAX_FRAME_BYTES);
    }

    int wakeOn() {
        return state.wakeOn;
    }

    /** {@code reserves} says whether the frame leaves time for anything to follow it. */
    void onArmed(ChannelUser user, long endNanos, boolean reserves) {
        earlierIsUnanswered |= lastIsUnanswered;
        lastIsUnanswered = reserves;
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

    void onRelease() {
        enter(State.IDLE, Clock.NEVER);
        if (lastIsUnanswered || earlierIsUnanswered) {
            medium.letRepliesPass(platform.clock.nowNanos());
        }
        lastIsUnanswered = false;
        earlierIsUnanswered = false;
    }

    /** A frame's length is not counted by the station's clock, so a wait moves with the end that the radio reports. */
    void onTransmitted(long endNanos) {
        long lateNanos = endNanos - frameEndNanos;
        frameEndNanos = endNanos;
        if (state == State.SENDING) {
            takeUser().onSent(endNanos);
        } else if (state != State.IDLE && (lateNanos != 0 || isOverdue())) {
            turnEndNanos += lateNanos;
            enter(resumed(), deadlineNanos + lateNanos);
        }
    }

    /** The exchange keeps its timetable, as if nobody had heard the frame. */
    void onRefused() {
        if (state == State.SENDING) {
            enter(State.SENDING, frameEndNanos);
        } else if (isOverdue()) {
            enter(resumed(), deadlineNanos);
        }
    }

    void onReceiveStart(long atNanos) {
        if (state == State.AWAIT_START && atNanos > frameEndNanos) {
            enter(State.AWAIT_END, atNanos + longestFrameNanos + Durations.driftNanos(longestFrameNanos));
        }
    }

    /** Returns whether the frame was the awaited reply. */
    boolean onFrame(Frame frame, Reception reception) {
        State waiting = state;
        if (waiting == State.IDLE
                || waiting == State.SENDING
                || isOverdue()
                || reception.startNanos() < frameEndNanos) {
            return false;
        }
        long deadline = deadlineNanos;
        boolean wasUnanswered = lastIsUnanswered;
        lastIsUnanswered = false;
        if (takeUser().onReply(frame, reception)) {
            return true;
        }
        lastIsUnanswered = wasUnanswered;
        if (waiting == State.AWAIT_END) {
            onOtherReception(reception.endNanos());
        } else {
            enter(waiting, deadline);
        }
        return false;
    }

    /** A reception ended with nothing that can be read. */
    void onUnreadable(long endNanos) {
        if (state == State.AWAIT_END) {
            onOtherReception(endNanos);
        }
    }

    @Override
    public void onTimer() {
        if (transmitter.isArmed()) {
            enter(
                    state == State.AWAIT_START || state == State.AWAIT_END
                            ? State.START_OVERDUE
                            : State.CARRIER_OVERDUE,
                    deadlineNanos);
        } else if (state == State.SENDING) {
            takeUser().onSent(frameEndNanos);
        } else if (state == State.AWAIT_CARRIER && medium.isBusy()) {
            enter(State.AWAIT_TURN_END, turnEndNanos + platform.phy.sifsNanos() - platform.leadNanos);
        } else {
            // Only DCF's wait is long enough for any reply.
            lastIsUnanswered &= state != State.AWAIT_START;
            takeUser().onNoReply(platform.clock.nowNanos() + platform.leadNanos);
        }
    }

    /** On a long link the reply may yet come after it, and must not be left for the next frame to take. */
    private void onOtherReception(long endNanos) {
        if (endNanos < frameEndNanos + latestReplyNanos) {
            awaitReply();
        } else {
            lastIsUnanswered = false;
            takeUser().onNoReply(endNanos + platform.phy.sifsNanos());
        }
    }

    private boolean isOverdue() {
        return state == State.START_OVERDUE || state == State.CARRIER_OVERDUE;
    }

    /** The wait that goes on once the frame has ended. */
    private State resumed() {
        return state == State.START_OVERDUE ? State.AWAIT_START : isOverdue() ? State.AWAIT_CARRIER : state;
    }

    /** Ends the wait before the user is called, since it may begin the next. */
    private ChannelUser takeUser() {
        enter(State.IDLE, Clock.NEVER);
        return requireNonNull(user);
    }

    private void enter(State next, long deadlineNanos) {
        state = next;
        this.deadlineNanos = deadlineNanos;
        timer.set(isOverdue() ? Clock.NEVER : deadlineNanos);
    }
}
