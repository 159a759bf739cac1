package org.rollcall.mac.bss;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.link.Link;
import org.rollcall.mac.protocol.Machine;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.support.Platform;

/** Sends an access point's beacons. Each contends from its target time (TBTT) on, and a late one does not move the next. */
final class Beaconer implements PacketChannel.User, Timer.Listener {
    private static final int NANOS_A_MICRO = 1000;

    private final Parts parts;
    private final Machine[] machines;
    private final AccessPoint owner;
    private final PacketChannel channel;
    private final Timer timer;
    private final Frame beacon;

    /** When the access point's own timer (TSF) was 0. Every TBTT is a whole number of intervals after that. */
    private final long originNanos;

    private int number;

    /** The timer begins at a random point of the first interval, or access points that start together would always collide. */
    Beaconer(Parts parts, Link link, Machine[] machines, AccessPoint owner) {
        this.parts = parts;
        this.machines = machines;
        this.owner = owner;
        Platform platform = parts.platform;
        channel = link.newBeaconChannel(this);
        timer = platform.timers.add(this);
        beacon = new Frame(Beacon.OPENING_BYTES
                + Beacon.ACCESS_POINT_BYTES
                + platform.rates.descriptionBytes()
                + Machine.BEACON_ROOM_BYTES);
        int periodMicros = (int) (parts.periodNanos() / NANOS_A_MICRO);
        originNanos = platform.clock.nowNanos() - NANOS_A_MICRO * (1L + platform.random(periodMicros));
    }

    void start() {
        timer.set(originNanos + parts.periodNanos());
    }

    @Override
    public void onTimer() {
        long periodNanos = parts.periodNanos();
        timer.set(originNanos + ((parts.mac.nowNanos() - originNanos) / periodNanos + 1) * periodNanos);
        channel.request();
        owner.onBeaconTime();
    }

    @Override
    public void onReady(long earliestNanos) {
        Platform platform = parts.platform;
        Frames.header(beacon, FrameKind.BEACON, Address.BROADCAST, platform.bssid, platform.bssid, number++);
        // The timestamp is of the moment at which its own first bit is sent.
        long stampNanos = earliestNanos + platform.controlRate.airtimeNanos(beacon.length());
        Beacon.openForAccessPoint(
                beacon, platform.phy, (stampNanos - originNanos) / NANOS_A_MICRO, platform.config.beaconPeriodUnits);
        platform.rates.describe(beacon);
        for (Machine machine : machines) {
            machine.onBeacon(beacon);
        }
        channel.send(beacon, beacon.bytes(), 0, 0, platform.controlRate);
    }

    @Override
    public void onSent() {
        parts.mac.count(Counter.BEACON_SENT);
    }
}
