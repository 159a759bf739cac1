package org.rollcall.mac.bss;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Management;
import org.rollcall.mac.neighbor.GroupReports;
import org.rollcall.mac.neighbor.Neighbor;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.protocol.AddressIndex;

/**
 * An access point's table of stations. Those that are associated are its neighbours, and no others are. In a full table, a
 * newcomer replaces the station that was heard longest ago, of those that have no ID, are not expected and are not in the middle of joining.
 */
final class Associations {
    private final Neighbors neighbors;
    private final AddressIndex index;
    private final Association[] entries;
    private final boolean[] isIdTaken;

    /** How many are expected, and how many of those are absent. */
    private int expected;

    private int absent;
    private int nextOwed;

    Associations(Neighbors neighbors, int capacity) {
        this.neighbors = neighbors;
        index = new AddressIndex(capacity);
        entries = new Association[capacity];
        for (int i = 0; i < capacity; i++) {
            entries[i] = new Association();
        }
        isIdTaken = new boolean[1 + Math.min(capacity, Management.MAX_ASSOCIATION_ID)];
    }

    int size() {
        return index.size();
    }

    Association get(int place) {
        return entries[place];
    }

    @Nullable
    Association find(long address) {
        int place = index.find(address);
        return place == AddressIndex.ABSENT ? null : entries[place];
    }

    /** Null if there is no room. */
    @Nullable
    Association findOrAdd(long address, long nowNanos) {
        int place = index.findOrAdd(address);
        if (place == AddressIndex.ABSENT) {
            place = leastNeeded(nowNanos);
            if (place == AddressIndex.ABSENT) {
                return null;
            }
            index.replace(place, address);
            entries[place].isAuthenticated = false;
            entries[place].isElsewhere = false;
        }
        entries[place].address = address;
        return entries[place];
    }

    /** Gives a station the lowest free ID and an entry among the neighbours, unless it has them. Returns false if there is no room. */
    boolean admit(Association station) {
        int id = 1;
        while (station.id == 0 && id < isIdTaken.length && isIdTaken[id]) {
            id++;
        }
        if (station.id == 0 && id < isIdTaken.length && neighbors.findOrAdd(station.address) != null) {
            station.id = id;
            isIdTaken[id] = true;
            updateNeighbor(station);
        }
        return station.id != 0;
    }

    /** A station that is not associated gives up its ID. */
    void set(Association station, boolean isAssociated, boolean isElsewhere) {
        absent -= station.isAbsent() ? 1 : 0;
        station.isAssociated = isAssociated;
        station.isElsewhere = isElsewhere;
        absent += station.isAbsent() ? 1 : 0;
        if (!isAssociated) {
            isIdTaken[station.id] = false;
            station.id = 0;
        }
        updateNeighbor(station);
    }

    void setExpected(Association station, boolean isExpected) {
        expected += (isExpected ? 1 : 0) - (station.isExpected ? 1 : 0);
        absent -= station.isAbsent() ? 1 : 0;
        station.isExpected = isExpected;
        absent += station.isAbsent() ? 1 : 0;
        updateNeighbor(station);
    }

    boolean expectsAny() {
        return expected > 0;
    }

    boolean lacksAny() {
        return absent > 0;
    }

    /** See {@link org.rollcall.mac.queue.Routes#nextAbsent}. */
    @Nullable
    Neighbor nextAbsent(int slot, @Nullable Neighbor after) {
        for (int place = after == null ? 0 : index.find(after.address()) + 1; absent > 0 && place < size(); place++) {
            Neighbor neighbor = entries[place].neighbor;
            if (entries[place].isAbsent() && neighbor != null && GroupReports.belongs(neighbors, neighbor, slot)) {
                return neighbor;
            }
        }
        return null;
    }

    /** One that is owed a frame. They take turns. */
    @Nullable
    Association nextOwed() {
        for (int tried = 0; tried < size(); tried++) {
            nextOwed = (nextOwed + 1) % size();
            if (entries[nextOwed].owedKind != Association.NOTHING) {
                return entries[nextOwed];
            }
        }
        return null;
    }

    private void updateNeighbor(Association station) {
        Neighbor neighbor = neighbors.find(station.address);
        boolean isKept = station.id != 0 || station.isExpected;
        station.neighbor = isKept ? neighbor : null;
        if (neighbor != null) {
            neighbor.isKept = isKept;
            neighbors.setInRange(neighbor, station.isAssociated);
        }
    }

    private int leastNeeded(long nowNanos) {
        int least = AddressIndex.ABSENT;
        for (int place = 0; place < size(); place++) {
            Association each = entries[place];
            if (each.id == 0
                    && !each.isExpected
                    && each.owedKind == Association.NOTHING
                    && !(each.isAuthenticated && nowNanos - each.heardNanos < Client.RESPONSE_NANOS)
                    && (least == AddressIndex.ABSENT || each.heardNanos < entries[least].heardNanos)) {
                least = place;
            }
        }
        return least;
    }
}
