package org.rollcall.sim.packet;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Refusal;
import org.rollcall.mac.access.ChannelAccess;
import org.rollcall.mac.access.ContentionWindow;
import org.rollcall.mac.access.MediumState;
import org.rollcall.mac.access.Nav;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.link.AccessListener;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.protocol.TimedPacketChannel;
import org.rollcall.mac.support.TimedPlatform;

/** A card's own channel access, made of the firmware's classes. Each frame goes once, and none is acknowledged. */
final class CardDcf implements RadioListener, AccessListener {

    /** The rest of the card. */
    interface Owner extends PacketChannel.User {

        /** A readable frame has ended. */
        void onHeard(Frame frame, int rssiCentiDbm, long endNanos);

        void onWake();
    }

    final PacketChannel channel;

    private final TimedPlatform platform;
    private final Nav nav;
    private final MediumState medium;
    private final ChannelAccess access;
    private final Owner owner;
    private final Frame heard = new Frame(0);

    CardDcf(long address, Radio radio, Clock clock, Entropy entropy, Owner owner) {
        this.owner = owner;
        StationConfig config = new StationConfig();
        config.address = address;
        config.restarted = false;
        platform = new TimedPlatform(config, radio, clock, entropy);
        Phy phy = platform.phy;
        nav = new Nav(phy, platform.replyAirtimeNanos);
        medium = new MediumState(platform, nav, 0);
        access = new ChannelAccess(platform, medium, 0, this);
        ContentionWindow window = new ContentionWindow(phy.minContentionWindow(), phy.maxContentionWindow(), config);
        channel = new TimedPacketChannel(access.newContender(window, phy.difsNanos(), this), owner, NextWindow.RESET);
    }

    /** Gives the channel to the owner if its time has come, and returns when the clock must next wake the card. */
    long run(long nowNanos) {
        do {
            platform.timers.runDue(nowNanos);
        } while (access.grantOrWait(nowNanos));
        return platform.timers.earliestNanos();
    }

    int wakeOn() {
        return access.wakeOn();
    }

    @Override
    public void onBusy(long atNanos) {
        medium.onBusy(atNanos);
    }

    @Override
    public void onIdle(long atNanos) {
        medium.onIdle(atNanos);
    }

    @Override
    public void onReceiveStart(long atNanos) {
        nav.onReceiveStart(atNanos);
    }

    @Override
    public void onReceived(byte[] bytes, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        medium.onGoodFrame();
        if (heard.wrap(bytes, length).freeze()) {
            if (heard.receiver() != platform.config.address) {
                nav.onOverheard(heard, rate, endNanos);
            }
            owner.onHeard(heard, rssiCentiDbm, endNanos);
        }
    }

    @Override
    public void onReceived(byte[] bytes, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos) {
        onReceived(bytes, length, platform.phy.rateUpToKbps(rateKbps), rssiCentiDbm, startNanos, endNanos);
    }

    @Override
    public void onDamaged(int rssiCentiDbm, long startNanos, long endNanos) {
        medium.onDamaged(endNanos);
    }

    @Override
    public void onTransmitted(long endNanos) {
        access.onTransmitted(endNanos);
    }

    @Override
    public void onRefused(Refusal refusal) {
        access.onRefused();
    }

    @Override
    public void onWake() {
        owner.onWake();
    }

    @Override
    public void onChannelWon() {
        // A card knows of no messages to charge it to.
    }

    @Override
    public void onDataSent(byte[] body) {
        // The same.
    }
}
