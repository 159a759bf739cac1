package org.rollcall.mac.neighbor;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Elements;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.support.Platform;

/**
 * Learns neighbours from their beacons, and forgets those that fall silent. A station is a neighbour from its first
 * beacon, until nothing has been heard from it for the timeout, or its beacons show for that long that it cannot hear us.
 */
public final class Discovery implements Timer.Listener {
    private final Platform platform;
    private final Neighbors neighbors;
    private final Timer timer;
    private final long timeoutNanos;
    private final Gaps gaps;

    /** Those that are heard, in the order of their addresses. */
    private final Neighbor[] heard;

    private int heardCount;
    private boolean isOnPacketRadio;

    /** By slot, for the beacon in hand. */
    private final boolean[] listed;

    public Discovery(Platform platform, Neighbors neighbors) {
        this.platform = platform;
        this.neighbors = neighbors;
        timer = platform.timers.add(this);
        timeoutNanos = platform.config.neighborTimeoutNanos;
        heard = new Neighbor[platform.config.maxNeighbors];
        listed = new boolean[neighbors.slotCount()];
        gaps = new Gaps(platform, neighbors);
    }

    public Gaps gaps() {
        return gaps;
    }

    /** For start only: beacons may overtake each other on the way, and may have room for few of those heard. */
    public void allowForPacketRadio() {
        isOnPacketRadio = true;
    }

    /** Takes any readable frame. */
    public void onFrame(Frame frame, long endNanos) {
        long sender = frame.hasTransmitter() ? frame.transmitter() : CodedControl.transmitter(frame);
        if (keepsNoNeighbors()
                || sender == Address.NONE
                || Address.isGroup(sender)
                || sender == platform.config.address) {
            return;
        }
        int station = Beacon.is(frame) && frame.address3() == platform.config.bssid
                ? Presence.find(frame, Beacon.elementsOffset(frame), CodePoints.ELEMENT_STATION)
                : Elements.NONE;
        Neighbor neighbor = station == Elements.NONE ? neighbors.find(sender) : neighbors.findOrAdd(sender);
        if (neighbor != null) {
            neighbor.heardNanos = endNanos;
            if (station != Elements.NONE && (!isOnPacketRadio || takeIfNewest(neighbor, frame, endNanos))) {
                onBeacon(neighbor, frame, station, endNanos);
            }
        } else if (station != Elements.NONE) {
            gaps.onMemberCrowdedOut(Neighbors.BROADCAST_SLOT, endNanos);
            readGroups(null, frame, endNanos);
        }
    }

    @Override
    public void onTimer() {
        long nowNanos = platform.clock.nowNanos();
        long oldestNanos = nowNanos;
        int kept = 0;
        for (int i = 0; i < heardCount; i++) {
            Neighbor neighbor = heard[i];
            neighbor.heard = nowNanos - neighbor.heardNanos < timeoutNanos;
            if (neighbor.heard) {
                heard[kept++] = neighbor;
                oldestNanos = Math.min(oldestNanos, neighbor.heardNanos);
            } else {
                setInRange(neighbor, false);
            }
        }
        heardCount = kept;
        timer.set(kept == 0 ? Clock.NEVER : oldestNanos + timeoutNanos);
    }

    /**
     * Lists those heard from an address up, as many as fit, and returns where the next beacon goes on.
     * That one repeats the last address, so that no gap is left in doubt.
     */
    long writeHeard(Frame beacon, long from) {
        if (keepsNoNeighbors()) {
            return 0;
        }
        int first = 0;
        while (first < heardCount && heard[first].address < from) {
            first++;
        }
        first = first == heardCount ? 0 : first;
        int end = Math.min(heardCount, first + Presence.roomForAddresses(beacon));
        int flags = (first == 0 ? Presence.FROM_LOWEST : 0) | (end == heardCount ? Presence.TO_HIGHEST : 0);
        int element = Presence.begin(beacon, CodePoints.ELEMENT_HEARD, flags);
        for (int i = first; i < end; i++) {
            Presence.addAddress(beacon, element, heard[i].address);
        }
        return end == heardCount ? 0 : heard[end - 1].address;
    }

    /**
     * An overtaken beacon would undo a join or a leave. Its timestamp gives it away, but a restart sets that back too. So a
     * timestamp that is a whole timeout older is a new life's, and so is any once the newest beacon is overdue for a successor.
     */
    private boolean takeIfNewest(Neighbor neighbor, Frame beacon, long nowNanos) {
        long stampMicros = Beacon.timestampMicros(beacon);
        long olderMicros = neighbor.beaconStampMicros - stampMicros;
        if (neighbor.heard
                && olderMicros > 0
                && olderMicros < timeoutNanos / 1000
                && nowNanos - neighbor.beaconNanos < platform.config.beaconIntervalNanos) {
            return false;
        }
        neighbor.beaconStampMicros = stampMicros;
        neighbor.beaconNanos = nowNanos;
        return true;
    }

    /** Such a station only receives. Its beacons say nothing of whom it hears, so every sender takes itself to be heard. */
    private boolean keepsNoNeighbors() {
        return isOnPacketRadio && heard.length == 0;
    }

    private void onBeacon(Neighbor neighbor, Frame beacon, int station, long endNanos) {
        boolean hearsUs = neighbor.inRange;
        if (!neighbor.heard) {
            insert(neighbor, endNanos);
            hearsUs = true;
        }
        platform.rates.learn(neighbor.address, beacon, Beacon.elementsOffset(beacon));
        if (Presence.hasPosition(beacon, station)) {
            neighbors.locate(
                    neighbor, Presence.coordinate(beacon, station, 0), Presence.coordinate(beacon, station, 1));
        }
        readGroups(neighbor, beacon, endNanos);
        for (int slot = Neighbors.FIRST_GROUP_SLOT; slot < listed.length; slot++) {
            neighbors.setMember(neighbor, slot, listed[slot]);
            listed[slot] = false;
        }
        int list = Presence.find(beacon, Beacon.elementsOffset(beacon), CodePoints.ELEMENT_HEARD);
        if (list != Elements.NONE && namesUs(beacon, list)) {
            neighbor.hearsUsNanos = endNanos;
            hearsUs = true;
        } else if (list != Elements.NONE && wouldNameUs(beacon, list)) {
            neighbor.omittedUsNanos = endNanos;
            hearsUs = endNanos - neighbor.hearsUsNanos < timeoutNanos;
        } else if (isOnPacketRadio && neighbor.omittedUsNanos <= neighbor.hearsUsNanos) {
            // Short lists may take longer than the timeout to come round to us, so doubt begins with the first that
            // omits us.
            neighbor.hearsUsNanos = endNanos;
        }
        setInRange(neighbor, hearsUs);
    }

    private void insert(Neighbor neighbor, long nowNanos) {
        int at = heardCount++;
        for (; at > 0 && heard[at - 1].address > neighbor.address; at--) {
            heard[at] = heard[at - 1];
        }
        heard[at] = neighbor;
        neighbor.heard = true;
        neighbor.hearsUsNanos = nowNanos;
        if (heardCount == 1) {
            timer.set(nowNanos + timeoutNanos);
        }
    }

    /** The neighbour is null if the table has no room for it. */
    private void readGroups(@Nullable Neighbor neighbor, Frame beacon, long endNanos) {
        for (int element = Presence.find(beacon, Beacon.elementsOffset(beacon), CodePoints.ELEMENT_GROUPS);
                element != Elements.NONE;
                element = Presence.find(beacon, Elements.end(beacon, element), CodePoints.ELEMENT_GROUPS)) {
            for (int i = 0; i < Presence.addressCount(beacon, element); i++) {
                int slot = neighbors.slotOfOthers(Presence.address(beacon, element, i));
                if (slot == Neighbors.NO_SLOT) {
                    gaps.onGroupCrowdedOut(endNanos);
                } else if (neighbor == null) {
                    gaps.onMemberCrowdedOut(slot, endNanos);
                } else {
                    listed[slot] = true;
                    // At once, lest the next group in the list take the slot.
                    neighbors.setMember(neighbor, slot, true);
                }
            }
        }
    }

    private boolean namesUs(Frame beacon, int list) {
        for (int i = 0; i < Presence.addressCount(beacon, list); i++) {
            if (Presence.address(beacon, list, i) == platform.config.address) {
                return true;
            }
        }
        return false;
    }

    private boolean wouldNameUs(Frame beacon, int list) {
        int count = Presence.addressCount(beacon, list);
        long own = platform.config.address;
        return (Presence.hasFlag(beacon, list, Presence.FROM_LOWEST)
                        || (count > 0 && Presence.address(beacon, list, 0) < own))
                && (Presence.hasFlag(beacon, list, Presence.TO_HIGHEST)
                        || (count > 0 && Presence.address(beacon, list, count - 1) > own));
    }

    private void setInRange(Neighbor neighbor, boolean inRange) {
        if (neighbor.inRange != inRange) {
            platform.counters.increment(inRange ? Counter.NEIGHBOR_LEARNT : Counter.NEIGHBOR_LOST);
            neighbors.setInRange(neighbor, inRange);
        }
    }
}
