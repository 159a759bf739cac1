package org.rollcall.mac.access;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.support.Platform;

/** Shares the station's one DCF among its machines, and lets replies out between their exchanges. */
public final class ChannelAccess {
    private final Platform platform;
    private final Backoff backoff;
    private final ContentionWindow window;
    private final AccessListener listener;
    private final Transmitter transmitter;
    private final Exchange exchange;

    /** The shortest lull in which any access can fall due. Gaps inside an exchange are shorter. */
    private final int lullNanos;

    private @Nullable Handle firstWaiting;
    private @Nullable Handle holder;

    public ChannelAccess(
            Platform platform,
            Backoff backoff,
            ContentionWindow window,
            int maxRoundTripNanos,
            AccessListener listener) {
        this.platform = platform;
        this.backoff = backoff;
        this.window = window;
        this.listener = listener;
        transmitter = new Transmitter(platform, backoff, listener);
        exchange = new Exchange(platform, backoff, transmitter, maxRoundTripNanos);
        lullNanos = platform.phy.pifsNanos() - platform.leadNanos;
    }

    public Channel newChannel(ChannelUser user) {
        return new Handle(user, true);
    }

    /** A channel whose accesses are no message's cost. */
    public Channel newUnchargedChannel(ChannelUser user) {
        return new Handle(user, false);
    }

    /** The frame that widened the window has been given up, so the next need not pay for it. */
    public void resetWindow() {
        window.reset();
    }

    public boolean isHeld() {
        return holder != null;
    }

    public int wakeOn() {
        return holder == null ? 0 : exchange.wakeOn();
    }

    /** When a frame that the radio has lost is to count as refused. Only a machine that waits for the slot cares. */
    public long deadlineNanos() {
        return holder == null && firstWaiting == null ? Clock.NEVER : transmitter.deadlineNanos();
    }

    public boolean canReply() {
        return holder == null && !transmitter.isArmed();
    }

    /** Arms a frame outside any channel access, if {@link #canReply} holds. */
    public void reply(Frame frame, Rate rate, long startNanos) {
        if (canReply()) {
            transmitter.arm(frame, frame.bytes(), 0, 0, rate, startNanos);
        }
    }

    public void replyOn(int subchannel, Frame frame, Rate rate, long startNanos) {
        if (canReply()) {
            transmitter.armOn(subchannel, frame, rate, startNanos);
        }
    }

    public void cancelReply() {
        if (holder == null) {
            transmitter.cancel();
        }
    }

    /** Grants the channel if its time is within the radio's lead, or else tells the radio when to wake the MAC. */
    public boolean grantOrWait(long nowNanos) {
        Handle next = firstWaiting;
        if (next == null || holder != null) {
            platform.radio.stopWaiting();
            return false;
        }
        long dueNanos = next.afterPifs ? backoff.freeSinceNanos() + platform.phy.pifsNanos() : backoff.expiryNanos();
        long earliestNanos = nowNanos + platform.leadNanos;
        if (backoff.isBusy() || transmitter.isArmed() || dueNanos > earliestNanos) {
            platform.radio.waitForChannel(dueNanos - platform.leadNanos, lullNanos);
            return false;
        }
        holder = next;
        dequeue(next);
        if (next.charged) {
            listener.onChannelWon();
        }
        next.user.onGranted(earliestNanos);
        return true;
    }

    public void onReceiveStart(long atNanos) {
        if (holder != null) {
            exchange.onReceiveStart(atNanos);
        }
    }

    /** Returns whether the holder of the channel took the frame as its reply. */
    public boolean onFrame(Frame frame, Reception reception) {
        return holder != null && exchange.onFrame(frame, reception);
    }

    public void onUnreadable(long endNanos) {
        if (holder != null) {
            exchange.onUnreadable(endNanos);
        }
    }

    public void onTransmitted(long endNanos) {
        transmitter.onTransmitted();
        exchange.onTransmitted(endNanos);
    }

    public void onRefused() {
        transmitter.onRefused();
        exchange.onRefused();
    }

    private void enqueue(Handle handle, boolean afterPifs) {
        handle.afterPifs = afterPifs;
        if (afterPifs) {
            dequeue(handle);
            handle.next = firstWaiting;
            firstWaiting = handle;
        }
        Handle last = null;
        for (Handle waiting = firstWaiting; waiting != null; waiting = waiting.next) {
            if (waiting == handle) {
                updateContention();
                return;
            }
            last = waiting;
        }
        if (last == null) {
            firstWaiting = handle;
        } else {
            last.next = handle;
        }
        updateContention();
    }

    private void dequeue(Handle handle) {
        if (firstWaiting == handle) {
            firstWaiting = handle.next;
        }
        for (Handle waiting = firstWaiting; waiting != null; waiting = waiting.next) {
            if (waiting.next == handle) {
                waiting.next = handle.next;
            }
        }
        handle.next = null;
        updateContention();
    }

    private void updateContention() {
        backoff.setContending(holder == null && firstWaiting != null && !firstWaiting.afterPifs);
    }

    private final class Handle implements Channel {
        final ChannelUser user;
        final boolean charged;
        boolean afterPifs;

        @Nullable
        Handle next;

        Handle(ChannelUser user, boolean charged) {
            this.user = user;
            this.charged = charged;
        }

        @Override
        public void request() {
            enqueue(this, false);
        }

        @Override
        public void requestAfterPifs() {
            enqueue(this, true);
        }

        @Override
        public boolean seize() {
            if (!canReply()) {
                return false;
            }
            holder = this;
            dequeue(this);
            return true;
        }

        @Override
        public void withdraw() {
            dequeue(this);
        }

        @Override
        public long transmit(Frame frame, Rate rate, long startNanos) {
            return transmit(frame, frame.bytes(), 0, 0, rate, startNanos);
        }

        @Override
        public long transmit(Frame header, byte[] body, int offset, int length, Rate rate, long startNanos) {
            requireHeld();
            if (transmitter.isArmed()) {
                throw new IllegalStateException("a frame is armed already: wait for onSent, onReply or onNoReply");
            }
            long endNanos = transmitter.endNanos(header, length, rate, startNanos);
            transmitter.arm(header, body, offset, length, rate, startNanos);
            exchange.onArmed(user, endNanos, header.duration() != 0);
            return endNanos;
        }

        @Override
        public long transmit(Frame frame, int rateKbps, long startNanos) {
            return transmit(frame, platform.phy.rateOfKbps(rateKbps), startNanos);
        }

        @Override
        public long transmit(Frame header, byte[] body, int offset, int length, int rateKbps, long startNanos) {
            return transmit(header, body, offset, length, platform.phy.rateOfKbps(rateKbps), startNanos);
        }

        @Override
        public void awaitReply() {
            requireHeld();
            exchange.awaitReply();
        }

        @Override
        public void awaitReplyOrGoOn(int replyAirtimeNanos, int roundTripNanos) {
            requireHeld();
            exchange.awaitReplyOrGoOn(replyAirtimeNanos, roundTripNanos);
        }

        @Override
        public void release(NextWindow nextWindow) {
            requireHeld();
            if (nextWindow == NextWindow.RESET) {
                window.reset();
            } else if (nextWindow == NextWindow.DOUBLE) {
                window.widen();
            }
            exchange.onRelease();
            holder = null;
            backoff.onExchangeEnded();
            updateContention();
        }

        private void requireHeld() {
            if (holder != this) {
                throw new IllegalStateException("the channel is not held: request it and wait for onGranted");
            }
        }
    }
}
