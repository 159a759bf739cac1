package org.rollcall.mac.bss;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;

/** The standard's classes of frames, by who may send them: anyone (1), an authenticated station (2), or an associated one (3). */
final class FrameClasses {
    private static final int CATEGORY_PUBLIC = 4;

    private FrameClasses() {}

    /** {@link Address#NONE} for a frame that does not name it, such as an ACK. */
    static long transmitterOf(Frame frame) {
        return frame.hasTransmitter() ? frame.transmitter() : CodedControl.transmitter(frame);
    }

    /** Data counts only if its DS flags are those of a BSS. */
    static boolean isClass3(Frame frame) {
        int kind = frame.kind();
        if (kind == FrameKind.ACTION) {
            return frame.bodyLength() > 0 && frame.readByte(frame.bodyOffset()) != CATEGORY_PUBLIC;
        }
        return frame.type() == FrameKind.TYPE_DATA
                ? frame.isDirectedHere()
                : kind == FrameKind.BLOCK_ACK_REQUEST || kind == FrameKind.BLOCK_ACK || kind == FrameKind.PS_POLL;
    }

    /** Whether a frame is of class 1, and is answered by the ordinary receiver. An RTS of a protocol is longer. */
    static boolean isForAnyone(Frame frame) {
        return frame.kind() == FrameKind.RTS
                ? frame.length() == Frame.LONG_CONTROL_BYTES
                : frame.type() == FrameKind.TYPE_MANAGEMENT && !isClass3(frame);
    }
}
