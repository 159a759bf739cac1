package org.rollcall.mac.neighbor;

import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.link.Link;
import org.rollcall.mac.protocol.Machine;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.support.Platform;

/** Sends the station's beacons: at most an interval apart, and sooner after it starts, joins or leaves. */
public final class Beacons implements PacketChannel.User, Timer.Listener {
    /** Each wait is shortened by chance by up to this part of the interval, so that no two stations stay in step. */
    static final int JITTER_SHARE = 4;

    private static final int JITTER_STEPS = 4096;

    /** Each list of those heard repeats an address of the one before, so a shorter one would never get on. */
    private static final int FEWEST_HEARD = 2;

    /** A beacon that could not list this many gives up its SSID, its rates and its position for them. */
    private static final int ENOUGH_HEARD = 8;

    private final Platform platform;
    private final Neighbors neighbors;
    private final Discovery discovery;
    private final PacketChannel channel;
    private final Timer timer;
    private final Machine[] machines;
    private final Frame beacon;
    private final long intervalNanos;
    private final boolean isTerse;
    private long dueNanos = Clock.NEVER;
    private long nextListed;
    private int number;

    public Beacons(Platform platform, Neighbors neighbors, Discovery discovery, Link link, Machine[] machines) {
        this.platform = platform;
        this.neighbors = neighbors;
        this.discovery = discovery;
        this.machines = machines;
        channel = link.newBeaconChannel(this);
        timer = platform.timers.add(this);
        intervalNanos = platform.config.beaconIntervalNanos;
        int groups = platform.config.maxGroups;
        int largest = platform.largestFrameBytes;
        if (Beacon.ELEMENTS + Presence.bytes(groups, FEWEST_HEARD) > largest) {
            throw new IllegalArgumentException(
                    "a beacon with so many groups would not fit the radio's largest frame: allow fewer groups");
        }
        int opening = Beacon.OPENING_BYTES + platform.rates.descriptionBytes() + Presence.POSITION_BYTES;
        isTerse = opening + Presence.bytes(groups, ENOUGH_HEARD) > largest;
        beacon = new Frame(Math.min(
                largest, opening + Presence.bytes(groups, Presence.MAX_ADDRESSES) + Machine.BEACON_ROOM_BYTES));
        hurry();
    }

    /** There is news. */
    public void hurry() {
        plan(Math.min(dueNanos, platform.clock.nowNanos() + jitterNanos()));
    }

    @Override
    public void onTimer() {
        channel.request();
    }

    @Override
    public void onReady(long earliestNanos) {
        plan(earliestNanos + intervalNanos - jitterNanos());
        Frames.header(
                beacon, FrameKind.BEACON, Address.BROADCAST, platform.config.address, platform.config.bssid, number++);
        if (isTerse) {
            Beacon.openBare(beacon, earliestNanos, intervalNanos);
        } else {
            Beacon.open(beacon, platform.phy, earliestNanos, intervalNanos);
            platform.rates.describe(beacon);
        }
        writePosition();
        writeGroups();
        nextListed = discovery.writeHeard(beacon, nextListed);
        for (Machine machine : machines) {
            machine.onBeacon(beacon);
        }
        channel.send(beacon, beacon.bytes(), 0, 0, platform.controlRate);
    }

    @Override
    public void onSent() {
        platform.counters.increment(Counter.BEACON_SENT);
    }

    private void writePosition() {
        boolean located = neighbors.located && !isTerse;
        int element = Presence.begin(beacon, CodePoints.ELEMENT_STATION, located ? Presence.LOCATED : 0);
        if (located) {
            Presence.addCoordinate(beacon, element, neighbors.xCentimetres);
            Presence.addCoordinate(beacon, element, neighbors.yCentimetres);
        }
    }

    private void writeGroups() {
        int element = 0;
        int count = 0;
        for (int slot = Neighbors.FIRST_GROUP_SLOT; slot < neighbors.slotCount(); slot++) {
            if (neighbors.isJoined(slot)) {
                element = count++ % Presence.MAX_ADDRESSES == 0
                        ? Presence.begin(beacon, CodePoints.ELEMENT_GROUPS, 0)
                        : element;
                Presence.addAddress(beacon, element, neighbors.groupAt(slot));
            }
        }
    }

    private void plan(long atNanos) {
        dueNanos = atNanos;
        timer.set(atNanos);
    }

    private long jitterNanos() {
        return intervalNanos / JITTER_SHARE * platform.random(JITTER_STEPS) / JITTER_STEPS;
    }
}
