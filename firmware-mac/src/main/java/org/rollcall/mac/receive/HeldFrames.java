package org.rollcall.mac.receive;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Frame;

/** The buffers that all reorder windows share. */
final class HeldFrames {
    private final Frame[] free;
    private int freeCount;

    HeldFrames(int count, int frameBytes, int direction) {
        free = new Frame[count];
        while (freeCount < count) {
            free[freeCount] = new Frame(frameBytes);
            free[freeCount++].expectDirection(direction);
        }
    }

    /** A copy of the frame, or null if there is no room for it. */
    @Nullable
    Frame hold(Frame frame) {
        if (freeCount == 0 || frame.length() > free[freeCount - 1].bytes().length) {
            return null;
        }
        Frame copy = free[--freeCount];
        System.arraycopy(frame.bytes(), 0, copy.bytes(), 0, frame.length());
        copy.setLength(frame.length());
        return copy;
    }

    void giveBack(Frame copy) {
        free[freeCount++] = copy;
    }
}
