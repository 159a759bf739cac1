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

        private Entry(long key, MessageHistory message) {
            this.key = key;
            origin = message.origin;
            cost = NUMBERS_A_MESSAGE + message.deliveryCount;
            receivers = new long[message.deliveryCount];
            Arrays.setAll(receivers, i -> lifeOf(message.receivers[i], message.receiverBoots[i]));
        }

        /** Returns false if that life of the station has had it before. */
        boolean addDelivery(int station, int boots) {
            long life = lifeOf(station, boots);
            if (Arrays.stream(receivers).anyMatch(receiver -> receiver == life)) {
                return false;
            }
            receivers = Arrays.copyOf(receivers, receivers.length + 1);
            receivers[receivers.length - 1] = life;
            return true;
        }

        private static long lifeOf(int station, int boots) {
            return (long) boots << 32 | station;
        }
    }

    private final LongObjectHashMap<Entry> byKey = new LongObjectHashMap<>();
    private final ArrayDeque<Entry> byAge = new ArrayDeque<>();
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
        Entry entry = new Entry(key, message);
        byKey.put(key, entry);
        byAge.addLast(entry);
        for (numbers += entry.cost; numbers > MOST_NUMBERS; ) {
            Entry oldest = byAge.removeFirst();
            byKey.remove(oldest.key);
            numbers -= oldest.cost;
        }
    }

    @Nullable
    Entry find(long key) {
        return byKey.get(key);
    }

    private boolean isWithEveryone(MessageHistory message) {
        int others = message.addressees.length;
        for (int station : message.addressees) {
            others -= station == message.origin.sender() ? 1 : 0;
        }
        // Every station takes a broadcast, though it may be meant for a few.
        return message.deliveryCount >= (message.origin.destination() == Address.BROADCAST ? stations - 1 : others);
    }
}
