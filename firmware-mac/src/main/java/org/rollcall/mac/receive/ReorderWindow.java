package org.rollcall.mac.receive;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.Counter;

/**
 * The recipient's end of one block ack agreement: the scoreboard, and the frames that wait behind a gap. A frame's bit is set only
 * while it is held or once it has been handed up, so one that found no buffer is simply sent again.
 */
final class ReorderWindow {
    /** {@link Address#NONE} while the entry is free. */
    long originator = Address.NONE;

    int tid;
    long heardNanos;

    private final AnsweringReceiver receiver;
    private final HeldFrames buffers;

    // By sequence number, modulo their length.
    private final boolean[] received;
    private final @Nullable Frame[] held;

    private int size;
    private int heldCount;

    /** Where the scoreboard begins: the standard's WinStartR. */
    private int start;

    /** How many numbers from there on have been handed up or passed over. */
    private int done;

    ReorderWindow(AnsweringReceiver receiver, HeldFrames buffers, int mostSize) {
        this.receiver = receiver;
        this.buffers = buffers;
        received = new boolean[CompressedBlockAck.bitsFor(mostSize)];
        held = new Frame[received.length];
    }

    /** Ends any earlier agreement. */
    void open(long originator, int tid, int size, int startingSequence) {
        close();
        this.originator = originator;
        this.tid = tid;
        this.size = size;
        start = startingSequence;
    }

    /** Hands up what is held, and frees the entry. */
    void close() {
        slide(size);
        originator = Address.NONE;
    }

    boolean holdsAny() {
        return heldCount > 0;
    }

    /** Takes a data frame, and returns whether its bit is set. */
    boolean onData(Frame frame) {
        int place = Frame.distance(start, frame.sequenceNumber());
        if (place >= Frame.SEQUENCE_NUMBERS / 2) {
            receiver.counters.increment(Counter.FRAME_DUPLICATE);
            return false;
        }
        if (place >= size) {
            slide(place - size + 1);
            place = size - 1;
        }
        int index = indexOf(place);
        if (received[index]) {
            receiver.counters.increment(Counter.FRAME_DUPLICATE);
        } else if (place >= done && receiver.isForProgram(frame)) {
            take(frame, place);
        }
        return received[index];
    }

    /** The originator will send nothing before this number any more. */
    void onRequest(int startingSequence) {
        int count = Frame.distance(start, startingSequence);
        if (count < Frame.SEQUENCE_NUMBERS / 2) {
            slide(count);
        }
    }

    /** Hands up all that is held. The frames that were missing before it are no longer taken. */
    void skipGaps() {
        while (heldCount > 0) {
            releaseNext();
        }
    }

    Frame writeBlockAck(Frame into, long own) {
        CompressedBlockAck.write(into, originator, own, tid, start, size);
        for (int place = 0; place < size; place++) {
            if (received[indexOf(place)]) {
                CompressedBlockAck.acknowledge(into, place);
            }
        }
        return into;
    }

    int size() {
        return size;
    }

    private void take(Frame frame, int place) {
        int index = indexOf(place);
        if (place == done) {
            received[index] = true;
            done++;
            receiver.handUp(frame);
            releaseInOrder();
            return;
        }
        held[index] = buffers.hold(frame);
        received[index] = held[index] != null;
        if (received[index]) {
            heldCount++;
        } else {
            receiver.counters.increment(Counter.TABLE_FULL);
        }
    }

    private void slide(int count) {
        for (int moved = 0; moved < count; moved++) {
            if (done == 0) {
                releaseNext();
            }
            received[indexOf(0)] = false;
            start = (start + 1) & (Frame.SEQUENCE_NUMBERS - 1);
            done--;
        }
        releaseInOrder();
    }

    private void releaseInOrder() {
        while (heldCount > 0 && held[indexOf(done)] != null) {
            releaseNext();
        }
    }

    /** A copy for a group that the station has left meanwhile loses its bit. */
    private void releaseNext() {
        int index = indexOf(done++);
        Frame frame = held[index];
        if (frame != null) {
            held[index] = null;
            heldCount--;
            received[index] = receiver.isForProgram(frame);
            if (received[index]) {
                receiver.handUp(frame);
            }
            buffers.giveBack(frame);
        }
    }

    private int indexOf(int place) {
        return (start + place) & (received.length - 1);
    }
}
