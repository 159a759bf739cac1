package org.rollcall.tools.decode;

import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.fields.Dissector;

/** Where {@code decode} sends frames. */
public interface FrameOutput {
    void write(long number, CapturedFrame frame);

    /** Passes on what is held, without flushing the stream behind it. */
    void flush();

    static @Nullable String problemOf(CapturedFrame frame) {
        return frame.problem() != null || frame.isEmptyPsdu() ? frame.problem() : Dissector.problemOf(frame.bytes());
    }
}
