package org.rollcall.tools.decode;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.fields.Dissector;

/** Where {@code decode} sends frames. */
public interface FrameOutput {
    void write(long number, CapturedFrame frame);

    /** Passes on what is held, without flushing the writer behind it. */
    default void flush() {}

    /** With nine decimals. */
    static String seconds(long nanos) {
        return nanos / 1_000_000_000 + "."
                + String.valueOf(1_000_000_000 + nanos % 1_000_000_000).substring(1);
    }

    static String megabits(int rateKbps) {
        return rateKbps % 1000 == 0
                ? String.valueOf(rateKbps / 1000)
                : BigDecimal.valueOf(rateKbps, 3).stripTrailingZeros().toPlainString();
    }

    static @Nullable String problemOf(CapturedFrame frame) {
        return frame.problem() != null || frame.isEmptyPsdu() ? frame.problem() : Dissector.problemOf(frame.bytes());
    }
}
