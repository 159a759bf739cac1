package org.rollcall.conformance.check;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The exchanges that an RTS for a group has begun, by sender, for as long as a frame may still belong to them. */
final class Announcements {
    private static final int MOST_FOR_A_SENDER = 256;

    /** A group's RTS or MMFP's poll, and what has followed it. */
    static final class Exchange {
        final ObservedFrame rts;

        @Nullable
        ObservedFrame cts;

        @Nullable
        ObservedFrame data;

        Exchange(ObservedFrame rts) {
            this.rts = rts;
        }

        long end() {
            return rts.end + rts.reserved();
        }
    }

    private final Map<Long, ArrayDeque<Exchange>> bySender = new LruMap<>();

    void begin(ObservedFrame rts, long roundTripNanos) {
        ArrayDeque<Exchange> exchanges = bySender.computeIfAbsent(rts.sender, sender -> new ArrayDeque<>());
        // A member that missed this RTS may still answer an earlier one, and a far one does so late.
        while (!exchanges.isEmpty()
                && (exchanges.size() == MOST_FOR_A_SENDER
                        || exchanges.getLast().end() + rts.phy().difs() + 2 * roundTripNanos < rts.start)) {
            exchanges.removeLast();
        }
        exchanges.addFirst(new Exchange(rts));
    }

    /** The latest first. */
    Stream<Exchange> of(long sender) {
        ArrayDeque<Exchange> exchanges = bySender.get(sender);
        return exchanges == null ? Stream.empty() : exchanges.stream();
    }
}
