package org.rollcall.conformance.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.McsInfo;

/** Holds back the subframes of an A-MPDU until its last, since all of them decide how long each is on the air. */
final class Ampdus {
    static final int DELIMITER_BYTES = 4;

    private static final int FCS_BYTES = 4;
    private static final int MOST_HELD = 16_384;

    /** A record, with what {@link ObservedFrame} says of a subframe. */
    record Held(CapturedFrame frame, int index, int count, long bytes) {}

    private final List<CapturedFrame> held = new ArrayList<>();
    private long reference;

    /** Passes on, in order, the records that need wait no longer. */
    void add(CapturedFrame frame, Consumer<Held> next) {
        McsInfo.Subframe subframe = subframeOf(frame);
        if (subframe == null || subframe.reference() != reference || held.size() == MOST_HELD) {
            flush(next);
        }
        if (subframe == null) {
            next.accept(new Held(frame, 0, 0, 0));
            return;
        }
        reference = subframe.reference();
        held.add(frame);
        if (Boolean.TRUE.equals(subframe.isLast())) {
            release(held.stream().allMatch(each -> each.missingBytes() == 0), next);
        }
    }

    /** Passes on those whose last subframe has not come. */
    void flush(Consumer<Held> next) {
        release(false, next);
    }

    private void release(boolean isWhole, Consumer<Held> next) {
        long bytes = 0;
        for (CapturedFrame frame : held) {
            bytes = (bytes + 3) / 4 * 4 + DELIMITER_BYTES + frame.bytes().length + FCS_BYTES;
        }
        for (int i = 0; i < held.size(); i++) {
            next.accept(new Held(held.get(i), i, held.size(), isWhole ? bytes : 0));
        }
        held.clear();
    }

    private static McsInfo.@Nullable Subframe subframeOf(CapturedFrame frame) {
        McsInfo mcs = frame.radio().mcs();
        return mcs == null ? null : mcs.subframe();
    }
}
