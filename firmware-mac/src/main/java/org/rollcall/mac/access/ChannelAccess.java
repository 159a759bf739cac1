package org.rollcall.mac.access;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.link.AccessListener;
import org.rollcall.mac.link.Replies;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.support.TimedPlatform;

/** Gives the medium to the contender that is due first, and lets replies out between their exchanges. */
public final class ChannelAccess implements Replies {
    final Phy phy;

    private final TimedPlatform platform;
    private final MediumState medium;
    private final AccessListener replyListener;
    private final Transmitter transmitter;
    private final Exchange exchange;

    /** The shortest lull in which any access can fall due. Gaps inside an exchange are shorter. */
    private final int lullNanos;

    private @Nullable Contender firstContender;
    private @Nullable ContendingChannel holder;
    private boolean aggregateReserves;

    /** {@code replyListener} is told of the data that goes out in replies, for which nobody contended. */
    public ChannelAccess(
            TimedPlatform platform, MediumState medium, int maxRoundTripNanos, AccessListener replyListener) {
        this.platform = platform;
        this.medium = medium;
        this.replyListener = replyListener;
        phy = platform.phy;
        transmitter = new Transmitter(platform, medium);
        exchange = new Exchange(platform, medium, transmitter, maxRoundTripNanos);
        lullNanos = phy.pifsNanos() - platform.leadNanos;
    }

    /**
     * Adds a contender, which goes before the earlier ones when they are due together. For start only.
     *
     * @param spaceNanos how long the medium must be idle before its slots count: DIFS for DCF, and at least PIFS
     */
    public Contender newContender(ContentionWindow window, int spaceNanos, AccessListener listener) {
        Contender contender = new Contender(platform, this, medium, window, spaceNanos, listener);
        contender.next = firstContender;
        firstContender = contender;
        return contender;
    }

    public int wakeOn() {
        return holder == null ? 0 : exchange.wakeOn();
    }

    /** When a frame that the radio has lost is to count as refused. Only a machine that waits for the slot cares. */
    public long deadlineNanos() {
        return transmitter.isArmed() && (holder != null || isAnyWaiting()) ? transmitter.deadlineNanos() : Clock.NEVER;
    }

    @Override
    public boolean canReply() {
        return holder == null && !transmitter.isArmed();
    }

    @Override
    public boolean isReserved(long atNanos) {
        return medium.isReserved(atNanos);
    }

    @Override
    public void reply(Frame frame, Rate rate, long startNanos) {
        if (canReply()) {
            transmitter.arm(frame, frame.bytes(), 0, 0, rate, startNanos, replyListener);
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
        long dueNanos = holder == null ? medium.dueNanos() : Clock.NEVER;
        if (dueNanos == Clock.NEVER) {
            platform.radio.stopWaiting();
            return false;
        }
        long earliestNanos = nowNanos + platform.leadNanos;
        if (medium.isBusy() || transmitter.isArmed() || dueNanos > earliestNanos) {
            platform.radio.waitForChannel(dueNanos - platform.leadNanos, lullNanos);
            return false;
        }
        Contender winner = requireNonNull(firstContender);
        while (winner.backoff.dueNanos() != dueNanos) {
            winner = requireNonNull(winner.next);
        }
        ContendingChannel next = requireNonNull(winner.firstWaiting());
        if (requireNonNull(firstContender).next != null) {
            collideWith(winner, earliestNanos);
        }
        hold(next);
        if (next.charged) {
            next.listener.onChannelWon();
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

    boolean isHeld() {
        return holder != null;
    }

    boolean isHeldBy(Contender contender) {
        return holder != null && holder.contender == contender;
    }

    boolean seize(ContendingChannel channel) {
        if (!canReply()) {
            return false;
        }
        hold(channel);
        return true;
    }

    /** Returns when the frame will end. */
    long transmit(
            ContendingChannel channel, Frame header, byte[] body, int offset, int length, Rate rate, long startNanos) {
        requireFree(channel);
        long endNanos = transmitter.arm(header, body, offset, length, rate, startNanos, channel.listener);
        exchange.onArmed(channel.user, endNanos, header.duration() != 0);
        return endNanos;
    }

    void addSubframe(ContendingChannel channel, Frame header, byte[] body, int offset, int length) {
        requireFree(channel);
        transmitter.addSubframe(header, body, offset, length);
        aggregateReserves = header.duration() != 0;
    }

    /** Returns when the aggregate will end. */
    long transmitAggregate(ContendingChannel channel, Rate rate, long startNanos) {
        requireFree(channel);
        long endNanos = transmitter.armAggregate(rate, startNanos, channel.listener);
        exchange.onArmed(channel.user, endNanos, aggregateReserves);
        return endNanos;
    }

    Exchange exchangeOf(ContendingChannel channel) {
        requireHeld(channel);
        return exchange;
    }

    void release(ContendingChannel channel, NextWindow nextWindow) {
        requireHeld(channel);
        exchange.onRelease();
        holder = null;
        medium.onExchangeEnded();
        channel.contender.onExchangeEnded(nextWindow);
    }

    /** EDCA's internal collision: the others that are due in the winner's slot back off as if their frames had been lost. */
    private void collideWith(Contender winner, long startNanos) {
        for (Contender each = firstContender; each != null; each = each.next) {
            each.hasCollided = each != winner
                    && each.backoff.dueNanos() <= startNanos
                    && !requireNonNull(each.firstWaiting()).afterPifs;
        }
        medium.useFrom(startNanos);
        for (Contender each = firstContender; each != null; each = each.next) {
            if (each.hasCollided) {
                each.window.onFailure(false);
                each.backoff.draw();
            }
        }
    }

    private void hold(ContendingChannel channel) {
        holder = channel;
        channel.withdraw();
    }

    private boolean isAnyWaiting() {
        for (Contender each = firstContender; each != null; each = each.next) {
            if (each.firstWaiting() != null) {
                return true;
            }
        }
        return false;
    }

    private void requireFree(ContendingChannel channel) {
        requireHeld(channel);
        if (transmitter.isArmed()) {
            throw new IllegalStateException("a frame is armed already: wait for onSent, onReply or onNoReply");
        }
    }

    private void requireHeld(ContendingChannel channel) {
        if (holder != channel) {
            throw new IllegalStateException("the channel is not held: request it and wait for onGranted");
        }
    }
}
