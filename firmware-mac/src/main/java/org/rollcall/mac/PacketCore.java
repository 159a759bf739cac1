package org.rollcall.mac;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.RadioExtras;
import org.rollcall.hal.Rate;
import org.rollcall.mac.access.PacketAccess;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.protocol.TimedAccess;
import org.rollcall.mac.protocol.Unicast;
import org.rollcall.mac.receive.Receiver;
import org.rollcall.mac.support.Platform;

/** The core of a station whose radio does the channel access. It refuses all of {@link TimedAccess}. */
final class PacketCore extends Core {
    final PacketRadio radio;
    final PacketAccess access;

    private final Receiver receiver;

    PacketCore(StationConfig config, PacketRadio radio, Clock clock, Entropy entropy, StationListener listener) {
        super(new Platform(config, radio.phy(), radio.largestFrameBytes(), clock, entropy), listener);
        if (platform.largestFrameBytes < PacketRadio.SMALLEST_LIMIT_BYTES) {
            throw new IllegalArgumentException("the radio must carry frames of at least 100 bytes");
        }
        this.radio = radio;
        access = new PacketAccess(platform, radio, queue);
        receiver = new Receiver(platform, neighbors, listener);
    }

    @Override
    Receiver receiver() {
        return receiver;
    }

    @Override
    public PacketChannel newPacketChannel(PacketChannel.User user) {
        return access.newChannel(user);
    }

    @Override
    public int sendingNanos(int frameBytes, Rate rate) {
        return Math.max(1, radio.sendingNanos(frameBytes, rate));
    }

    @Override
    public int leadNanos() {
        throw needsTiming();
    }

    @Override
    public RadioExtras radio() {
        throw needsTiming();
    }

    @Override
    public @Nullable Message borrowUnicast(long receiver, int maxLength) {
        throw needsTiming();
    }

    @Override
    public void returnUnicast(boolean acknowledged) {
        throw needsTiming();
    }

    @Override
    public Channel newChannel(ChannelUser user) {
        throw needsTiming();
    }

    @Override
    public Unicast newUnicast(Unicast.Listener listener) {
        throw needsTiming();
    }

    @Override
    public boolean isNavClearFor(long station) {
        throw needsTiming();
    }

    @Override
    public boolean canReply() {
        throw needsTiming();
    }

    @Override
    public void reply(Frame frame, int rateKbps, long startNanos) {
        throw needsTiming();
    }

    @Override
    public void answer(int kind, long to, Frame request, long endNanos) {
        throw needsTiming();
    }

    @Override
    public void replyOn(int subchannel, Frame frame, int rateKbps, long startNanos) {
        throw needsTiming();
    }

    @Override
    public void cancelReply() {
        throw needsTiming();
    }

    private static IllegalStateException needsTiming() {
        return new IllegalStateException("the protocol needs a timed radio, and this station has a packet radio");
    }
}
