package org.rollcall.mac.receive;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Frame;

/** The buffers that all reorder windows share. */
final class HeldFrames {
    private final Frame[] free;
    private final int frameBytes;
    private final int direction;
    private int freeCount;
    private int made;

    HeldFrames(int count, int frameBytes, int direction, boolean onDemand) {
        this.frameBytes = frameBytes;
        this.direction = direction;
        free = new Frame[count];
        while (made < count && !onDemand) {
            make();
        }
    }

    /** A copy of the frame, or null if there is no room for it. */
    @Nullable
    Frame hold(Frame frame) {
        if (freeCount == 0 && made < free.length) {
            make();
        }
        if (freeCount == 0 || frame.length() > frameBytes) {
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

    private void make() {
        Frame buffer = new Frame(frameBytes);
        buffer.expectDirection(direction);
        made++;
        giveBack(buffer);
    }
}
