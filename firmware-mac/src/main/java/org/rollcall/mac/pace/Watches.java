package org.rollcall.mac.pace;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;

/** The senders whose probes are heard. In a full table a newcomer replaces one that has stopped, or else gets no echo here. */
final class Watches {
    private static final long STOPPED_NANOS = Units.SECOND;

    private final Watch[] watches;
    private int used;

    Watches(int capacity) {
        watches = new Watch[capacity];
        for (int i = 0; i < capacity; i++) {
            watches[i] = new Watch();
        }
    }

    void count(long sender, long destination, long ownAddress) {
        Watch watch = find(sender);
        if (watch != null && Address.isGroup(destination)) {
            watch.groupFrames++;
        } else if (watch != null && destination == ownAddress) {
            watch.ownFrames++;
        }
    }

    @Nullable
    Watch claim(long sender, long nowNanos) {
        Watch known = find(sender);
        if (known != null) {
            return known;
        }
        for (int i = 0; i < used; i++) {
            if (nowNanos - watches[i].probedNanos > STOPPED_NANOS) {
                return watches[i];
            }
        }
        return used < watches.length ? watches[used++] : null;
    }

    @Nullable
    Watch firstOwing() {
        for (int i = 0; i < used; i++) {
            if (watches[i].owed != 0) {
                return watches[i];
            }
        }
        return null;
    }

    /** How many other stations are sending enough to probe. */
    int busySenders(long nowNanos) {
        int busy = 0;
        for (int i = 0; i < used; i++) {
            busy += nowNanos - watches[i].probedNanos <= STOPPED_NANOS ? 1 : 0;
        }
        return busy;
    }

    private @Nullable Watch find(long sender) {
        for (int i = 0; i < used; i++) {
            if (watches[i].sender == sender) {
                return watches[i];
            }
        }
        return null;
    }
}
