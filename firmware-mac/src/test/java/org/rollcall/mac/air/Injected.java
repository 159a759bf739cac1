package org.rollcall.mac.air;

import org.rollcall.mac.Bench;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.frame.VendorAction;

/** Frames for {@link Node#inject}, beyond those of {@link Bench}. */
public final class Injected {
    private Injected() {}

    /** An RTS for G with the data's number. It lasts 56 us. */
    public static Frame groupRts(long from, int duration, int number) {
        return GroupRts.write(new Frame(GroupRts.MAX_BYTES), Bench.GROUP, from, duration, number, Address.NONE);
    }

    /** It lasts 44 us. */
    public static Frame nak(long to) {
        return CodedControl.write(new Frame(CodedControl.BYTES), CodePoints.CONTROL_NAK, to, 0);
    }

    /** One of our action frames, with no more than its code. It lasts 68 us. */
    public static Frame action(int code, long to, long from) {
        Frame frame = Bench.data(to, from, 0, 0, " ".repeat(VendorAction.PREFIX_BYTES));
        byte[] prefix = new byte[VendorAction.PREFIX_BYTES];
        VendorAction.writePrefix(prefix, code);
        System.arraycopy(prefix, 0, frame.bytes(), frame.length() - prefix.length, prefix.length);
        frame.setKind(FrameKind.ACTION);
        return frame;
    }
}
