package org.rollcall.mac.access;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.link.AccessListener;
import org.rollcall.mac.link.Link;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.support.Platform;

/** Lets a station's machines take turns at a packet radio, a frame each, in the order of their requests. */
public final class PacketAccess implements Link {
    private final Platform platform;
    private final PacketRadio radio;
    private final AccessListener listener;

    private @Nullable Turn first;

    /** The channel that may send now. */
    private @Nullable Turn granted;

    private boolean stopped;

    public PacketAccess(Platform platform, PacketRadio radio, AccessListener listener) {
        this.platform = platform;
        this.radio = radio;
        this.listener = listener;
    }

    /** For start only. */
    public PacketChannel newChannel(PacketChannel.User user) {
        return new Turn(user, true);
    }

    @Override
    public PacketChannel newBeaconChannel(PacketChannel.User user) {
        return new Turn(user, false);
    }

    /** The radio copies each frame, so no message need stay for it. */
    @Override
    public boolean isInUse() {
        return false;
    }

    /** The contention window is the radio's own. */
    @Override
    public void forgetFailures() {}

    /** Switches the radio off, and drops the frame of a turn that is under way. */
    public void stop() {
        stopped = true;
        radio.stop();
    }

    /** Serves the oldest request, if the radio has room, and returns whether it did. */
    public boolean grant(long nowNanos) {
        Turn turn = first;
        if (turn == null || !radio.canSend()) {
            return false;
        }
        turn.withdraw();
        granted = turn;
        turn.user.onReady(nowNanos);
        boolean hasSent = granted == null;
        granted = null;
        if (hasSent) {
            turn.user.onSent();
        }
        return true;
    }

    private final class Turn implements PacketChannel {
        final User user;
        final boolean charged;
        boolean waiting;

        @Nullable
        Turn next;

        Turn(User user, boolean charged) {
            this.user = user;
            this.charged = charged;
        }

        @Override
        public void request() {
            if (!waiting) {
                waiting = true;
                relink(null, this);
            }
        }

        @Override
        public boolean isPaced() {
            return radio.setsPace();
        }

        @Override
        public void withdraw() {
            if (waiting) {
                waiting = false;
                relink(this, next);
                next = null;
            }
        }

        @Override
        public void send(Frame header, byte[] body, int offset, int length, Rate rate) {
            if (granted != this) {
                throw new IllegalStateException("a packet channel sends one frame for each onReady, during that call");
            }
            granted = null;
            if (stopped) {
                return;
            }
            if (charged) {
                listener.onChannelWon();
            }
            if (header.length() + length > platform.largestFrameBytes) {
                platform.counters.increment(Counter.RADIO_REFUSAL);
                return;
            }
            radio.send(header.bytes(), header.length(), body, offset, length, rate);
            if (header.carriesData()) {
                listener.onDataSent(body);
            }
        }

        /** Makes the link that leads to one place in the line lead to another. Null is the line's end. */
        private void relink(@Nullable Turn from, @Nullable Turn to) {
            Turn before = null;
            for (Turn turn = first; turn != null && turn != from; turn = turn.next) {
                before = turn;
            }
            if (before == null) {
                first = to;
            } else {
                before.next = to;
            }
        }
    }
}
