package org.rollcall.mac.pace;

/** One probe: what had been sent when it left and, once it is echoed, what the witness saw. Counts run on from the start. */
final class Sample {
    private static final int OUTAGE_PROBES = 3;

    int number = -1;
    long sentNanos;
    long sentBytes;
    int groupFrames;
    int witnessFrames;

    /** Whether the frames since the probe before went out with no pause. */
    boolean endsBurst;

    int heardFrames;
    int transitMicros;
    long delayNanos;
    long roundTripNanos;

    void copy(Sample other) {
        number = other.number;
        sentNanos = other.sentNanos;
        sentBytes = other.sentBytes;
        groupFrames = other.groupFrames;
        witnessFrames = other.witnessFrames;
        endsBurst = other.endsBurst;
        heardFrames = other.heardFrames;
        transitMicros = other.transitMicros;
        delayNanos = other.delayNanos;
        roundTripNanos = other.roundTripNanos;
    }

    /** The time between the arrivals of an earlier probe and this one. */
    long arrivalGapNanos(Sample earlier) {
        int slowerMicros = transitMicros - earlier.transitMicros;
        return Units.clamp(sentNanos - earlier.sentNanos + 1000L * slowerMicros, 0, 60 * Units.SECOND);
    }

    int framesSentSince(Sample earlier) {
        return groupFrames - earlier.groupFrames + witnessFrames - earlier.witnessFrames;
    }

    int framesHeardSince(Sample earlier) {
        return (int) Units.clamp(heardFrames - earlier.heardFrames, 0, framesSentSince(earlier));
    }

    /** Whether several probes in a row and most frames have been lost, which says nothing of the bottleneck's rate. */
    boolean followsOutage(Sample earlier) {
        return ((number - earlier.number) & PaceFrame.NUMBER_MASK) > OUTAGE_PROBES
                && 2 * framesHeardSince(earlier) < framesSentSince(earlier);
    }

    /** Of the bytes sent since an earlier probe, about those that arrived. */
    long bytesHeardSince(Sample earlier) {
        return (sentBytes - earlier.sentBytes) * framesHeardSince(earlier) / Math.max(1, framesSentSince(earlier));
    }
}
