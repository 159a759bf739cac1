package org.rollcall.mac.air;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Frame;

/** A frame or a tone, with its true times at the antenna of its sender. */
final class Signal {
    static final int WHOLE_CHANNEL = -1;

    final Node sender;

    /** One of {@link org.rollcall.hal.Tone}. Frames are in the data band. */
    final int band;

    final int subchannel;
    final @Nullable Frame frame;
    final int rateKbps;
    final long startNanos;
    long endNanos;

    /** Empty unless it is an aggregate, whose first is then its frame. */
    List<Frame> subframes = List.of();

    /** Such as "DATA 2" for the second data frame on the air. It is set when the signal starts. */
    String label = "";

    Signal(Node sender, int band, int subchannel, @Nullable Frame frame, int rateKbps, long startNanos, long endNanos) {
        this.sender = sender;
        this.band = band;
        this.subchannel = subchannel;
        this.frame = frame;
        this.rateKbps = rateKbps;
        this.startNanos = startNanos;
        this.endNanos = endNanos;
    }

    boolean isOnAirAt(long nanos) {
        return startNanos <= nanos && nanos < endNanos;
    }
}
