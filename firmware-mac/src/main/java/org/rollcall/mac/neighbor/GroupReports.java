package org.rollcall.mac.neighbor;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Elements;
import org.rollcall.mac.frame.Frame;

/** How a station tells its access point of its groups: some in its request to associate, and the rest and all changes afterwards. */
public final class GroupReports {
    private final Neighbors neighbors;

    /** By slot: the group that the access point has been told of, or none. */
    private final long[] reported;

    /** The station's side. */
    public GroupReports(Neighbors neighbors) {
        this.neighbors = neighbors;
        reported = new long[neighbors.slotCount()];
        forget();
    }

    /** The access point knows of no group. */
    public void forget() {
        for (int slot = 0; slot < reported.length; slot++) {
            reported[slot] = Address.NONE;
        }
    }

    public boolean hasNews() {
        for (int slot = Neighbors.FIRST_GROUP_SLOT; slot < reported.length; slot++) {
            if (reported[slot] != joinedAt(slot)) {
                return true;
            }
        }
        return false;
    }

    /** Appends as much news as fits. It counts as told, so the frame must be sent until it is acknowledged. */
    public void write(Frame frame) {
        // Those left come first, since a group may have moved to another slot.
        int element = Elements.NONE;
        for (int slot = Neighbors.FIRST_GROUP_SLOT; slot < reported.length; slot++) {
            if (reported[slot] != Address.NONE && reported[slot] != joinedAt(slot)) {
                if (Presence.roomForAddresses(frame) <= 0) {
                    return;
                }
                element = add(frame, element, Presence.LEFT, reported[slot]);
                reported[slot] = Address.NONE;
            }
        }
        element = Elements.NONE;
        for (int slot = Neighbors.FIRST_GROUP_SLOT; slot < reported.length; slot++) {
            if (reported[slot] != joinedAt(slot) && Presence.roomForAddresses(frame) > 0) {
                reported[slot] = joinedAt(slot);
                element = add(frame, element, 0, reported[slot]);
            }
        }
    }

    /** The access point's side: takes a station out of every group, as it asks for a new association. */
    public static void clear(Neighbors neighbors, Neighbor station) {
        for (int slot = Neighbors.FIRST_GROUP_SLOT; slot < neighbors.slotCount(); slot++) {
            neighbors.setMember(station, slot, false);
        }
    }

    /** Reads the elements from an offset on. Returns false if a group found no room. */
    public static boolean read(Neighbors neighbors, Neighbor station, Frame frame, int firstElement) {
        boolean hadRoom = true;
        for (int element = Presence.find(frame, firstElement, CodePoints.ELEMENT_GROUPS);
                element != Elements.NONE;
                element = Presence.find(frame, Elements.end(frame, element), CodePoints.ELEMENT_GROUPS)) {
            boolean joined = !Presence.hasFlag(frame, element, Presence.LEFT);
            for (int i = 0; i < Presence.addressCount(frame, element); i++) {
                long group = Presence.address(frame, element, i);
                int slot = joined ? neighbors.slotOfOthers(group) : neighbors.findGroup(group);
                if (slot >= Neighbors.FIRST_GROUP_SLOT) {
                    neighbors.setMember(station, slot, joined);
                } else if (joined) {
                    hadRoom = false;
                }
            }
        }
        return hadRoom;
    }

    /** Whether a station is in a slot's group, or in all, even if it is not associated now. */
    public static boolean belongs(Neighbors neighbors, Neighbor station, int slot) {
        int all = neighbors.findGroup(Address.ALL_GROUPS);
        return slot == Neighbors.BROADCAST_SLOT
                || station.memberOf[slot]
                || (all != Neighbors.NO_SLOT && station.memberOf[all]);
    }

    private long joinedAt(int slot) {
        return neighbors.isJoined(slot) ? neighbors.groupAt(slot) : Address.NONE;
    }

    private static int add(Frame frame, int element, int flags, long group) {
        int at = element == Elements.NONE ? Presence.begin(frame, CodePoints.ELEMENT_GROUPS, flags) : element;
        Presence.addAddress(frame, at, group);
        return at;
    }
}
