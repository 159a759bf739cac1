package org.rollcall.mac.stream;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.BlockAckAction;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.support.Platform;

/**
 * The table of the streams that the station sends, in all categories. When it is full, a new stream takes the place of the one
 * that was answered longest ago among those with nothing outstanding. If there is none, its messages wait.
 */
public final class Streams {
    private final Platform platform;
    private final AddressIndex index;
    private final Stream[] streams;

    /** Whether a receiver that has no entry may hold state of this station's. */
    private boolean mayBeRemembered;

    /** {@code window} is the most frames that one stream may have outstanding. */
    public Streams(Platform platform, int window) {
        this.platform = platform;
        mayBeRemembered = platform.config.restarted;
        streams = new Stream[platform.maxMessages == 0 ? 0 : platform.config.maxStreams];
        index = new AddressIndex(streams.length);
        for (int place = 0; place < streams.length; place++) {
            streams[place] = new Stream(new Outstanding(window, platform.counters));
        }
    }

    /** Takes an action frame for this station, which it is about to acknowledge. */
    public void onAction(Frame frame) {
        if (BlockAckAction.is(frame, BlockAckAction.RESPONSE)) {
            Stream stream = find(frame.transmitter(), BlockAckAction.tid(frame));
            if (stream != null) {
                stream.onResponse(BlockAckAction.token(frame), BlockAckAction.window(frame), platform.clock.nowNanos());
            }
        } else if (BlockAckAction.is(frame, BlockAckAction.DELETE) && !BlockAckAction.isFromOriginator(frame)) {
            Stream stream = find(frame.transmitter(), BlockAckAction.deletedTid(frame));
            if (stream != null) {
                stream.onDeleted(BlockAckAction.reason(frame) == BlockAckAction.NEVER_SET_UP);
            }
        }
    }

    @Nullable
    Stream find(long receiver, int tid) {
        int place = index.find(keyOf(receiver, tid));
        return place == AddressIndex.ABSENT ? null : streams[place];
    }

    /** For a pair that has no stream. Returns null if there is no room. */
    @Nullable
    Stream add(long receiver, int tid) {
        int place = index.findOrAdd(keyOf(receiver, tid));
        if (place == AddressIndex.ABSENT) {
            place = idlest();
            if (place == AddressIndex.ABSENT) {
                return null;
            }
            platform.counters.increment(Counter.TABLE_FULL);
            index.replace(place, keyOf(receiver, tid));
            mayBeRemembered = true;
        }
        streams[place].assign(receiver, tid, mayBeRemembered);
        streams[place].answeredNanos = platform.clock.nowNanos();
        streams[place].keptUntilNanos = platform.clock.nowNanos() + 2 * Stream.RESPONSE_NANOS;
        return streams[place];
    }

    private int idlest() {
        int idlest = AddressIndex.ABSENT;
        for (int place = 0; place < streams.length; place++) {
            Stream stream = streams[place];
            if ((idlest == AddressIndex.ABSENT || stream.answeredNanos < streams[idlest].answeredNanos)
                    && stream.keptUntilNanos <= platform.clock.nowNanos()
                    && !stream.isWaiting(platform.clock.nowNanos())
                    && stream.frames.firstOpen() == stream.frames.size()) {
                idlest = place;
            }
        }
        return idlest;
    }

    private static long keyOf(long receiver, int tid) {
        return receiver | (long) tid << 48;
    }
}
