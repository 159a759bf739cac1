package org.rollcall.mac.neighbor;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.support.Counters;

/**
 * The tables of neighbours and groups. Each destination has a slot: one for all unicast, one for broadcast, and one
 * for each group. In a full table, a newcomer replaces a station that is gone or a group that is out of use, and a group
 * of this station's own replaces one that only others are in. Otherwise it is refused and counted.
 */
public final class Neighbors {
    public static final int NO_SLOT = Mac.NO_GROUP;
    public static final int UNICAST_SLOT = 0;
    static final int BROADCAST_SLOT = 1;
    static final int FIRST_GROUP_SLOT = 2;

    /** Keeps something by slot. */
    public interface SlotListener {
        /** The slot is another group's now, and one that this station may have sent to in another slot before. */
        void onSlotReused(int slot);
    }

    private final Counters counters;

    private final long maxDistanceCentimetres;
    private final AddressIndex stations;
    private final Neighbor[] neighbors;

    /** For the receiver of the unicast message in hand, if the table has no room for it. */
    private final Neighbor spare;

    /** By entry, the spare's last: how many queued messages have it as a member. A group's message then touches no entry. */
    private final int[] messages;

    private final AddressIndex groups;
    private final boolean[] joined;

    /** By slot: the neighbours that receive it, in the order in which they came to. */
    private final Members[] members;

    /** By slot: whether the station has joined the group or sent to it, so that it keeps the slot while it is in use. */
    private final boolean[] owned;

    /** By slot: whether it has changed hands since that was last asked. */
    private final boolean[] reused;

    /** By slot: the messages in the queue. */
    private final int[] queued;

    /** The slot that {@link #slotOf} has just given out, until something is entered in it. */
    private int promised = NO_SLOT;

    private @Nullable SlotListener slotListener;
    private boolean hasForgottenGroup;

    /** The index of the group that is next asked for its slot. They take turns, so that each lasts as long as it can. */
    private int nextToGo;

    /** Whether a station that has no entry may hold sequence numbers of this one. */
    private boolean mayBeRemembered;

    private int changes;

    boolean located;
    int xCentimetres;
    int yCentimetres;

    public Neighbors(StationConfig config, Counters counters) {
        this.counters = counters;
        mayBeRemembered = config.restarted;
        maxDistanceCentimetres = 100L * config.maxDistanceMetres;
        stations = new AddressIndex(config.maxNeighbors);
        groups = new AddressIndex(config.maxGroups);
        joined = new boolean[FIRST_GROUP_SLOT + config.maxGroups];
        joined[BROADCAST_SLOT] = true;
        owned = new boolean[joined.length];
        queued = new int[joined.length];
        reused = new boolean[joined.length];
        spare = new Neighbor(config.maxNeighbors, joined.length);
        messages = new int[config.maxNeighbors + 1];
        members = new Members[joined.length];
        for (int slot = 0; slot < members.length; slot++) {
            members[slot] = new Members(slot == UNICAST_SLOT ? 0 : config.maxNeighbors);
        }
        neighbors = new Neighbor[config.maxNeighbors];
        for (int i = 0; i < neighbors.length; i++) {
            neighbors[i] = new Neighbor(i, joined.length);
        }
    }

    public int maxRoundTripNanos() {
        return Distances.roundTripNanos(maxDistanceCentimetres);
    }

    public void setSlotListener(SlotListener listener) {
        slotListener = listener;
    }

    /** Counts a queued message to a slot, or one less. */
    public void hold(int slot, int change) {
        queued[slot] += change;
        promised = NO_SLOT;
    }

    /** A count that moves on whenever the members of a slot may have changed. */
    public int changes() {
        return changes;
    }

    public int slotCount() {
        return joined.length;
    }

    /** Every entry, also those that are not in use. */
    Neighbor[] entries() {
        return neighbors;
    }

    private int size() {
        return stations.size();
    }

    public @Nullable Neighbor find(long address) {
        int index = stations.find(address);
        return index == AddressIndex.ABSENT ? null : neighbors[index];
    }

    /** The entry for a station, which need not be in range; null if there is no room. */
    public @Nullable Neighbor findOrAdd(long address) {
        int index = stations.findOrAdd(address);
        index = index == AddressIndex.ABSENT ? replaceGone(address) : index;
        if (index == AddressIndex.ABSENT) {
            counters.increment(Counter.TABLE_FULL);
            return null;
        }
        Neighbor neighbor = neighbors[index];
        if (neighbor.address == Address.NONE) {

            assign(neighbor, address);
        }
        return neighbor;
    }

    /** Whether {@link #forUnicast} has an entry: the spare one serves one station's messages at a time. */
    public boolean hasRoomForUnicast(long address) {
        return messages[spare.index()] == 0 || spare.address == address || find(address) != null;
    }

    /** An entry for the receiver of a message whose turn has come. */
    public Neighbor forUnicast(long address) {
        Neighbor neighbor = findOrAdd(address);
        if (neighbor != null) {

            return neighbor;
        }
        if (spare.address != address) {
            mayBeRemembered = true;
            spare.clear();
            assign(spare, address);
        }
        return spare;
    }

    private void assign(Neighbor neighbor, long address) {
        neighbor.address = address;
        neighbor.roundTripNanos = maxRoundTripNanos();
        neighbor.resetDue = mayBeRemembered;
    }

    boolean takeReused(int slot) {
        boolean was = reused[slot];
        reused[slot] = false;
        return was;
    }

    /** The slot of a destination, new if need be; {@link #NO_SLOT} if there is no room. */
    public int slotOf(long destination) {
        if (!Address.isGroup(destination)) {
            return UNICAST_SLOT;
        }
        if (destination == Address.BROADCAST) {
            return BROADCAST_SLOT;
        }
        int slot = slotOfOthers(destination);
        slot = slot == NO_SLOT ? replaceOthers(destination) : slot;
        if (slot == NO_SLOT) {
            counters.increment(Counter.TABLE_FULL);
        } else {
            owned[slot] = true;
            promised = slot;
        }
        return slot;
    }

    /** The slot of a group that a neighbour is in, if it has one or there is room. */
    int slotOfOthers(long group) {
        if (!Address.isGroup(group) || group == Address.BROADCAST) {
            return NO_SLOT;
        }
        int index = groups.findOrAdd(group);
        return index == AddressIndex.ABSENT ? replaceUnused(group) : FIRST_GROUP_SLOT + index;
    }

    boolean isJoined(int slot) {
        return joined[slot];
    }

    long groupAt(int slot) {
        return groups.addressAt(slot - FIRST_GROUP_SLOT);
    }

    /** The slot of a group or of broadcast, if it has one already. */
    public int findGroup(long group) {
        if (group == Address.BROADCAST) {
            return BROADCAST_SLOT;
        }
        int index = groups.find(group);
        return index == AddressIndex.ABSENT ? NO_SLOT : FIRST_GROUP_SLOT + index;
    }

    public int memberCount(int slot) {
        return members[slot].size();
    }

    public Neighbor member(int slot, int index) {
        return neighbors[memberEntry(slot, index)];
    }

    /** The {@link Neighbor#index} of {@link #member}. */
    public int memberEntry(int slot, int index) {
        return members[slot].get(index);
    }

    /** The neighbour with this {@link Neighbor#index}. */
    public Neighbor entry(int entry) {
        return entry < neighbors.length ? neighbors[entry] : spare;
    }

    /** Counts a message that has an entry as a member, or one less. The entry is not reused while there are any. */
    public void holdEntry(int entry, int change) {
        messages[entry] += change;
    }

    /** Whether a neighbour receives a slot's messages, as a member of its group or of all. */
    public boolean isReceiver(Neighbor neighbor, int slot) {
        int all = findGroup(Address.ALL_GROUPS);
        return (slot != NO_SLOT && neighbor.receives(slot)) || (all != NO_SLOT && neighbor.receives(all));
    }

    /** Whether this station takes a group's messages, as a member of it or of all. */
    public boolean isMemberOf(long group) {
        return hasJoined(group) || (Address.isGroup(group) && hasJoined(Address.ALL_GROUPS));
    }

    public boolean hasJoined(long group) {
        if (group == Address.BROADCAST) {
            return true;
        }
        int slot = findGroup(group);
        return slot != NO_SLOT && joined[slot];
    }

    public boolean setJoined(long group, boolean member) {
        if (!member && isUnknownGroup(group)) {
            return true;
        }
        int slot = slotOf(group);
        if (slot < FIRST_GROUP_SLOT) {
            return false;
        }
        joined[slot] = member;
        promised = NO_SLOT;
        return true;
    }

    public boolean setMember(long address, long group, boolean member) {
        Neighbor neighbor = find(address);
        if (neighbor != null && !member && isUnknownGroup(group)) {
            return true;
        }
        int slot = neighbor == null ? NO_SLOT : slotOf(group);
        if (neighbor == null || slot < FIRST_GROUP_SLOT) {
            return false;
        }
        setMember(neighbor, slot, member);
        promised = NO_SLOT;
        return true;
    }

    void setMember(Neighbor neighbor, int slot, boolean member) {
        boolean received = neighbor.receives(slot);
        changes += neighbor.memberOf[slot] == member ? 0 : 1;
        neighbor.memberOf[slot] = member;
        members[slot].update(neighbor.index(), received, neighbor.receives(slot));
    }

    public boolean setInRange(long address, int xCentimetres, int yCentimetres) {
        Neighbor neighbor = findOrAdd(address);
        if (neighbor == null) {
            return false;
        }
        setInRange(neighbor, true);
        locate(neighbor, xCentimetres, yCentimetres);
        return true;
    }

    public void remove(long address) {
        Neighbor neighbor = find(address);
        if (neighbor != null) {
            setInRange(neighbor, false);
            for (int slot = FIRST_GROUP_SLOT; slot < members.length; slot++) {
                setMember(neighbor, slot, false);
            }
        }
    }

    public void setInRange(Neighbor neighbor, boolean inRange) {
        boolean was = neighbor.inRange;
        neighbor.inRange = inRange;
        changes++;
        for (int slot = BROADCAST_SLOT; slot < members.length; slot++) {
            boolean belongs = slot == BROADCAST_SLOT || neighbor.memberOf[slot];
            members[slot].update(neighbor.index(), was && belongs, inRange && belongs);
        }
    }

    void locate(Neighbor neighbor, int xCentimetres, int yCentimetres) {
        neighbor.located = true;
        neighbor.xCentimetres = xCentimetres;
        neighbor.yCentimetres = yCentimetres;
        measure(neighbor);
    }

    /** How far east (axis 0) or north (1) of this station a neighbour is, or {@link Message#NOWHERE}. */
    public long offsetCentimetres(Neighbor neighbor, int axis) {
        if (!located || !neighbor.located) {
            return Message.NOWHERE;
        }
        return axis == 0 ? (long) neighbor.xCentimetres - xCentimetres : (long) neighbor.yCentimetres - yCentimetres;
    }

    public void setPosition(int xCentimetres, int yCentimetres) {
        this.xCentimetres = xCentimetres;
        this.yCentimetres = yCentimetres;
        located = true;
        for (int i = 0; i < size(); i++) {
            if (neighbors[i].located) {
                measure(neighbors[i]);
            }
        }
    }

    private int replaceGone(long address) {
        for (int index = 0; index < size(); index++) {
            Neighbor gone = neighbors[index];
            if (!gone.inRange && !gone.heard && !gone.isKept && messages[index] == 0) {
                // The spare may have had this station before, and knows nothing of the numbers that were used since.
                spare.resetDue |= spare.address == gone.address;
                stations.replace(index, address);
                gone.clear();
                mayBeRemembered = true;
                return index;
            }
        }
        return AddressIndex.ABSENT;
    }

    private int replaceOthers(long group) {
        for (int slot = FIRST_GROUP_SLOT; slot < owned.length; slot++) {
            if (!owned[slot]) {
                return reuse(slot, group);
            }
        }
        return NO_SLOT;
    }

    /** To leave one needs no slot. */
    private boolean isUnknownGroup(long group) {
        return Address.isGroup(group) && findGroup(group) == NO_SLOT;
    }

    private int replaceUnused(long group) {
        for (int tries = 0; tries < groups.size(); tries++) {
            int slot = FIRST_GROUP_SLOT + nextToGo;
            nextToGo = (nextToGo + 1) % groups.size();
            if (slot != promised
                    && !joined[slot]
                    && queued[slot] == 0
                    && memberCount(slot) == 0
                    && !isListedByOneHeard(slot)) {
                return reuse(slot, group);
            }
        }
        return NO_SLOT;
    }

    /** A station lists its groups before it is known to be in range. */
    private boolean isListedByOneHeard(int slot) {
        for (int index = 0; index < size(); index++) {
            if ((neighbors[index].heard || neighbors[index].isKept) && neighbors[index].memberOf[slot]) {
                return true;
            }
        }
        return false;
    }

    private int reuse(int slot, long group) {
        groups.replace(slot - FIRST_GROUP_SLOT, group);
        for (int index = 0; index < size(); index++) {
            setMember(neighbors[index], slot, false);
        }
        reused[slot] = true;
        hasForgottenGroup |= owned[slot];
        owned[slot] = false;
        if (hasForgottenGroup && slotListener != null) {
            slotListener.onSlotReused(slot);
        }
        return slot;
    }

    private void measure(Neighbor neighbor) {
        long dx = (long) neighbor.xCentimetres - xCentimetres;
        long dy = (long) neighbor.yCentimetres - yCentimetres;
        neighbor.roundTripNanos = Distances.roundTripNanos(
                located ? Distances.distance(dx, dy, maxDistanceCentimetres) : maxDistanceCentimetres);
    }
}
