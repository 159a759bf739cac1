package org.rollcall.sim.audit;

import io.netty.util.collection.LongObjectHashMap;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.traffic.Origin;

/**
 * Remembers who had each of the latest closed messages that some member may lack. Such a member may still hand it up at any
 * time, from behind a gap or from repairs that it has only now decoded. That is too late to count, but it is no fault.
 */
final class Stragglers {
    /** The oldest messages are forgotten when all hold more than this many numbers. */
    private static final int MOST_NUMBERS = 1 << 20;

    /** What remembering a message costs, beside its receivers. */
    private static final int NUMBERS_A_MESSAGE = 12;

    /** A closed message. */
    static final class Entry {
        final Origin origin;

        private final long key;
        private final int cost;

        /** Each is a station and its count of boots. */
        private long[] receivers;

        private Entry(long key, Origin origin, long[] receivers) {
            this.key = key;
            this.origin = origin;
            this.receivers = receivers;
            cost = NUMBERS_A_MESSAGE + receivers.length;
        }

        /** Returns false if that life of the station has had it before. */
        boolean addDelivery(int station, int boots) {
            long life = MessageHistory.lifeOf(station, boots);
            if (Arrays.stream(receivers).anyMatch(receiver -> receiver == life)) {
                return false;
            }
            receivers = Arrays.copyOf(receivers, receivers.length + 1);
            receivers[receivers.length - 1] = life;
            return true;
        }
    }

    private final LongObjectHashMap<Entry> byKey = new LongObjectHashMap<>();
    private final ArrayDeque<Entry> byAge = new ArrayDeque<>();

    // Few runs ever ask, so the messages since the last search are only noted: each one's origin, and its count of
    // receivers,
    // its key and those receivers.
    private final ArrayDeque<Origin> notedOrigins = new ArrayDeque<>();
    private final LongRing noted = new LongRing();

    private final int stations;

    /** Whether nobody restarts or joins, and so comes to lack a message that all had. */
    private final boolean isSteady;

    private int numbers;

    Stragglers(Scenario scenario) {
        stations = scenario.stations().size();
        isSteady = scenario.events().isEmpty();
    }

    void onClosed(long key, MessageHistory message) {
        if ((message.dataFrames == 0 && message.trail == null)
                || message.source == null
                || (isSteady && isWithEveryone(message))) {
            return;
        }
        notedOrigins.addLast(message.origin);
        noted.add(message.deliveryCount);
        noted.add(key);
        for (int delivery = 0; delivery < message.deliveryCount; delivery++) {
            noted.add(message.receiverLife(delivery));
        }
        for (numbers += NUMBERS_A_MESSAGE + message.deliveryCount; numbers > MOST_NUMBERS; ) {
            numbers -= forgetOldest();
        }
    }

    @Nullable
    Entry find(long key) {
        while (!notedOrigins.isEmpty()) {
            long[] receivers = new long[(int) noted.take()];
            Entry entry = new Entry(noted.take(), notedOrigins.removeFirst(), receivers);
            Arrays.setAll(receivers, unused -> noted.take());
            byKey.put(entry.key, entry);
            byAge.addLast(entry);
        }
        return byKey.get(key);
    }

    /** Returns what it cost. */
    private int forgetOldest() {
        Entry oldest = byAge.pollFirst();
        if (oldest != null) {
            byKey.remove(oldest.key);
            return oldest.cost;
        }
        notedOrigins.removeFirst();
        int receivers = (int) noted.take();
        noted.skip(1 + receivers);
        return NUMBERS_A_MESSAGE + receivers;
    }

    private boolean isWithEveryone(MessageHistory message) {
        // Every station takes a broadcast, though it may be meant for a few.
        if (message.origin.destination() == Address.BROADCAST) {
            return message.deliveryCount >= stations - 1;
        }
        int others = message.addressees.length;
        return message.deliveryCount
                >= others - (Arrays.binarySearch(message.addressees, message.origin.sender()) >= 0 ? 1 : 0);
    }
}
