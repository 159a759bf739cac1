package org.rollcall.mac;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioExtras;
import org.rollcall.hal.Rate;
import org.rollcall.mac.access.ChannelAccess;
import org.rollcall.mac.access.ContentionWindow;
import org.rollcall.mac.access.Edca;
import org.rollcall.mac.access.MediumState;
import org.rollcall.mac.access.Nav;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.link.ContendingLink;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Unicast;
import org.rollcall.mac.receive.AnsweringReceiver;
import org.rollcall.mac.receive.Receiver;
import org.rollcall.mac.support.TimedPlatform;
import org.rollcall.mac.unicast.Transfers;
import org.rollcall.mac.unicast.UnicastSender;

/** The core of a station that does its own channel access, on a radio that sends at exact times. */
class TimedCore extends Core {
    final Radio radio;
    final Nav nav;
    final MediumState medium;
    final ChannelAccess access;
    final ContendingLink contender;
    final Transfers transfers;
    final AnsweringReceiver receiver;
    final UnicastSender unicast;

    private final int leadNanos;

    /** With no {@code edca} it runs DCF. */
    TimedCore(TimedPlatform platform, StationListener listener, @Nullable Edca edca) {
        super(platform, listener);
        radio = platform.radio;
        leadNanos = platform.leadNanos;
        nav = new Nav(platform.phy, platform.replyAirtimeNanos);
        medium = new MediumState(platform, nav, neighbors.maxRoundTripNanos());
        access = new ChannelAccess(platform, medium, neighbors.maxRoundTripNanos(), queue);
        Phy phy = platform.phy;
        contender = edca != null
                ? edca.start(platform, access, queue)
                : access.newContender(
                        new ContentionWindow(phy.minContentionWindow(), phy.maxContentionWindow(), platform.config),
                        phy.difsNanos(),
                        queue);
        transfers = new Transfers(platform, contender, contender.attempts());
        receiver = new AnsweringReceiver(platform, access, neighbors, listener);
        unicast = new UnicastSender(platform, transfers);
    }

    /** Makes the unicasts of management frames. */
    Transfers management() {
        return transfers;
    }

    @Override
    Receiver receiver() {
        return receiver;
    }

    @Override
    public int leadNanos() {
        return leadNanos;
    }

    @Override
    public int aggregateBytes(Rate rate) {
        return radio.has(Capability.AGGREGATES)
                ? Math.min(platform.config.aggregateBytes, rate.mostAggregateBytes())
                : 0;
    }

    @Override
    public RadioExtras radio() {
        return radio;
    }

    @Override
    public @Nullable Message borrowUnicast(long receiver, int maxLength) {
        return unicast.lend(receiver, maxLength);
    }

    @Override
    public void returnUnicast(boolean acknowledged) {
        unicast.takeBack(acknowledged);
    }

    @Override
    public Channel newChannel(ChannelUser user) {
        return contender.newChannel(user);
    }

    @Override
    public Unicast newUnicast(Unicast.Listener listener) {
        return transfers.newUnicast(listener);
    }

    @Override
    public boolean isNavClearFor(long station) {
        return nav.isClearFor(station, nowNanos());
    }

    @Override
    public boolean canReply() {
        return access.canReply();
    }

    @Override
    public void reply(Frame frame, Rate rate, long startNanos) {
        access.reply(frame, rate, startNanos);
    }

    @Override
    public void reply(Frame frame, int rateKbps, long startNanos) {
        reply(frame, platform.phy.rateOfKbps(rateKbps), startNanos);
    }

    @Override
    public void answer(int kind, long to, Frame request, long endNanos) {
        receiver.answer(kind, to, request, endNanos);
    }

    @Override
    public void replyOn(int subchannel, Frame frame, Rate rate, long startNanos) {
        access.replyOn(subchannel, frame, rate, startNanos);
    }

    @Override
    public void replyOn(int subchannel, Frame frame, int rateKbps, long startNanos) {
        replyOn(subchannel, frame, platform.phy.rateOfKbps(rateKbps), startNanos);
    }

    @Override
    public void cancelReply() {
        access.cancelReply();
    }
}
