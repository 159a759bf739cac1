package org.rollcall.mac.access;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.link.AccessListener;
import org.rollcall.mac.link.ContendingLink;
import org.rollcall.mac.link.RetryListener;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelSource;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.protocol.TimedPacketChannel;
import org.rollcall.mac.support.Platform;

/** One queue's bid for the medium: its backoff, its window, and the channels that wait their turn behind them. */
public final class Contender implements ContendingLink {
    final ContentionWindow window;
    final Backoff backoff;
    final AccessListener listener;

    /** The next in rank. */
    @Nullable
    Contender next;

    boolean hasCollided;

    private final ChannelAccess access;

    private @Nullable ContendingChannel firstWaiting;

    Contender(
            Platform platform,
            ChannelAccess access,
            MediumState medium,
            ContentionWindow window,
            int spaceNanos,
            AccessListener listener) {
        this.access = access;

        this.window = window;
        this.listener = listener;
        backoff = new Backoff(platform, medium, window, spaceNanos);
    }

    @Override
    public Channel newChannel(ChannelUser user) {
        return newChannel(user, listener);
    }

    @Override
    public RetryListener attempts() {
        return window;
    }

    @Override
    public PacketChannel newBeaconChannel(PacketChannel.User user) {
        return new TimedPacketChannel(uncharged(), user, NextWindow.KEEP);
    }

    @Override
    public boolean isInUse() {
        return access.isHeld();
    }

    @Override
    public void forgetFailures() {
        window.reset();
    }

    ContendingChannel newChannel(ChannelUser user, AccessListener charged) {
        return new ContendingChannel(access, this, user, charged, true);
    }

    ChannelSource uncharged() {
        return new Uncharged();
    }

    @Nullable
    ContendingChannel firstWaiting() {
        return firstWaiting;
    }

    void enqueue(ContendingChannel channel, boolean afterPifs) {
        channel.afterPifs = afterPifs;
        if (afterPifs) {
            dequeue(channel);
            channel.next = firstWaiting;
            firstWaiting = channel;
        }
        ContendingChannel last = null;
        for (ContendingChannel waiting = firstWaiting; waiting != null; waiting = waiting.next) {
            if (waiting == channel) {
                updateContention();
                return;
            }
            last = waiting;
        }
        if (last == null) {
            firstWaiting = channel;
        } else {
            last.next = channel;
        }
        updateContention();
    }

    void dequeue(ContendingChannel channel) {
        if (firstWaiting == channel) {
            firstWaiting = channel.next;
        }
        for (ContendingChannel waiting = firstWaiting; waiting != null; waiting = waiting.next) {
            if (waiting.next == channel) {
                waiting.next = channel.next;
            }
        }
        channel.next = null;
        updateContention();
    }

    /** Starts the backoff that follows every exchange. */
    void onExchangeEnded(NextWindow nextWindow) {
        if (nextWindow == NextWindow.RESET) {
            window.reset();
        } else if (nextWindow == NextWindow.DOUBLE) {
            window.widen();
        }
        backoff.draw();
        updateContention();
    }

    private void updateContention() {
        boolean waitsForPifs = firstWaiting != null && firstWaiting.afterPifs;
        backoff.setWaiting(!access.isHeldBy(this) && firstWaiting != null && !waitsForPifs, waitsForPifs);
    }

    private final class Uncharged implements ChannelSource {
        @Override
        public Channel newChannel(ChannelUser user) {
            return new ContendingChannel(access, Contender.this, user, listener, false);
        }
    }
}
