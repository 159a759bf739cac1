package org.rollcall.mac.stream;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Delimiter;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Aggregate;
import org.rollcall.mac.protocol.Airtimes;
import org.rollcall.mac.queue.QueuedMessage;

/**
 * The data of one exchange: a stream's frames that are due again, and then new messages for its receiver. New ones get their
 * numbers only as they are sent, so that an RTS that fails leaves no gap if they expire.
 */
final class Plan {
    private final Aggregate aggregate;
    private final @Nullable QueuedMessage[] fresh;
    private final int[] freshMembers;
    private int freshCount;
    private int size;
    private int bytes;
    private int nanos;

    Plan(Airtimes airtimes, int window) {
        aggregate = new Aggregate(airtimes);
        fresh = new QueuedMessage[window];
        freshMembers = new int[window];
    }

    /** Plans an aggregate of at most so many frames, which lasts no longer than this unless it has only one. */
    void makeAggregate(Turn turn, Rate rate, int mostFrames, int mostNanos) {
        Stream stream = turn.stream();
        Outstanding frames = stream.frames;
        aggregate.begin(rate, mostNanos);
        freshCount = 0;
        bytes = 0;
        boolean hasRoom = true;
        for (int place = 0; hasRoom && place < frames.size(); place++) {
            hasRoom = !frames.isDue(place) || add(frames.messageAt(place), mostFrames);
        }
        QueuedMessage message = null;
        while (hasRoom && frames.size() + freshCount < stream.window) {
            message = turn.nextUnsent(message);
            hasRoom = message != null && add(message, mostFrames);
            if (hasRoom) {
                fresh[freshCount] = message;
                freshMembers[freshCount++] = turn.unsentMember();
            }
        }
        size = aggregate.size();
        nanos = aggregate.nanos();
    }

    /** Plans the one frame of a stream with no agreement. */
    void makeOne(Turn turn, Rate rate) {
        Outstanding frames = turn.stream().frames;
        freshCount = 1 - frames.size();
        fresh[0] = turn.message();
        freshMembers[0] = turn.member();
        size = 1;
        bytes = frameBytes(freshCount == 0 ? frames.messageAt(0) : turn.message()) + Phy.FCS_BYTES;
        nanos = rate.airtimeNanos(bytes);
    }

    /** Numbers the new messages. The plan's frames are then the stream's first {@link #size} that are due. */
    void commit(Outstanding frames) {
        for (int index = 0; index < freshCount; index++) {
            frames.add(requireNonNull(fresh[index]), freshMembers[index]);
        }
    }

    int size() {
        return size;
    }

    /** The length on the air. */
    int bytes() {
        return bytes;
    }

    int nanos() {
        return nanos;
    }

    private boolean add(QueuedMessage message, int mostFrames) {
        if (aggregate.size() >= mostFrames || !aggregate.add(frameBytes(message))) {
            return false;
        }
        bytes = Delimiter.bytesWith(bytes, frameBytes(message));
        return true;
    }

    private static int frameBytes(QueuedMessage message) {
        int added = Turn.isCopied(message) ? Amsdu.ENCLOSURE_BYTES : Frames.QOS_BYTES;
        return Frames.headerBytes() + added + message.length();
    }
}
