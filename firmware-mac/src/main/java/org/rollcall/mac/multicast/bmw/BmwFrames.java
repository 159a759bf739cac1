package org.rollcall.mac.multicast.bmw;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;

/**
 * BMW's RTS and CTS. The RTS names a group and a run of its messages, by the sequence controls of the first and the last.
 * The CTS has that of the first that the member lacks, or of the one after the last.
 */
final class BmwFrames {
    static final int RTS_BYTES = Frame.LONG_CONTROL_BYTES + Address.BYTES + 4;
    static final int CTS_BYTES = Frame.SHORT_CONTROL_BYTES + 2;

    private static final int FIRST = Frame.LONG_CONTROL_BYTES + Address.BYTES;
    private static final int LAST = FIRST + 2;

    private BmwFrames() {}

    /** Extends an RTS. */
    static Frame ask(Frame rts, long group, int first, int last) {
        Address.write(rts.bytes(), Frame.LONG_CONTROL_BYTES, group);
        rts.writeShort(FIRST, first << 4);
        rts.writeShort(LAST, last << 4);
        rts.setLength(RTS_BYTES);
        return rts;
    }

    /** Extends a CTS. */
    static Frame want(Frame cts, int number) {
        cts.writeShort(Frame.SHORT_CONTROL_BYTES, number << 4);
        cts.setLength(CTS_BYTES);
        return cts;
    }

    static boolean isRts(Frame frame) {
        return frame.length() == RTS_BYTES && frame.kind() == FrameKind.RTS && !Address.isGroup(frame.transmitter());
    }

    static boolean isCts(Frame frame) {
        return frame.length() == CTS_BYTES && frame.kind() == FrameKind.CTS;
    }

    static long group(Frame rts) {
        return Address.read(rts.bytes(), Frame.LONG_CONTROL_BYTES);
    }

    static int first(Frame rts) {
        return rts.readShort(FIRST) >> 4;
    }

    static int last(Frame rts) {
        return rts.readShort(LAST) >> 4;
    }

    static int wanted(Frame cts) {
        return cts.readShort(Frame.SHORT_CONTROL_BYTES) >> 4;
    }
}
