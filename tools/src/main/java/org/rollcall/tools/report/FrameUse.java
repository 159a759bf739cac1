package org.rollcall.tools.report;

import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;

/** What a frame is for. */
public enum FrameUse {
    DATA,
    REPAIR,
    CONTROL,
    MANAGEMENT;

    public static FrameUse of(Frame frame) {
        if (!frame.isReadable() || frame.type() == FrameKind.TYPE_MANAGEMENT) {
            return MANAGEMENT;
        }
        return !frame.carriesData() ? CONTROL : Frames.isRepair(frame) ? REPAIR : DATA;
    }
}
