package org.rollcall.hal;

/**
 * The MAC, as a radio sees it. Events come in the order of their times, in batches that each end with {@link
 * #onWake}. An event may be older than {@link Clock#nowNanos}, so each carries its own time.
 */
public interface RadioListener {
    /** The medium turned busy: a signal has been present for the CCA time, or this radio began to send. */
    void onBusy(long atNanos);

    /** The medium turned idle. It follows the event for the frame that ended at the same instant. */
    void onIdle(long atNanos);

    /** A frame's preamble and PHY header were decoded. {@link #onReceived} or {@link #onDamaged} will follow. */
    void onReceiveStart(long atNanos);

    /**
     * A frame arrived with a good FCS. The array is the radio's: read it only, and only during this call.
     *
     * @param rssiCentiDbm the signal's power in hundredths of a dBm
     * @param startNanos when the first bit of its preamble arrived
     * @param endNanos when it ended, the signal extension included
     */
    default void onReceived(byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        onReceived(frame, length, rate.code(), rssiCentiDbm, startNanos, endNanos);
    }

    /** The same, with the rate named by its {@link Rate#code}. A radio calls whichever form suits it. */
    void onReceived(byte[] frame, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos);

    /** As {@link #onReceived}, for each good frame of an aggregate, in order. The times are those of the whole aggregate. */
    default void onSubframe(byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {}

    /** Follows an aggregate's last good frame. An aggregate that has none ends in {@link #onDamaged} instead. */
    default void onAggregateEnd(long endNanos) {}

    /** A reception that had started ended without a good frame. */
    void onDamaged(int rssiCentiDbm, long startNanos, long endNanos);

    /** As {@link #onReceived}, for a subchannel. Several may end at once, and a damaged one brings no event. */
    default void onSubchannelFrame(
            int subchannel, byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        onSubchannelFrame(subchannel, frame, length, rate.code(), rssiCentiDbm, startNanos, endNanos);
    }

    /** The same, with the rate named by its code. */
    default void onSubchannelFrame(
            int subchannel, byte[] frame, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos) {}

    /** A {@link Tone} has been present for its detection time, or is gone. A radio is deaf where it is sending. */
    default void onTone(int tone, boolean present, long atNanos) {}

    /** The answer to {@link Radio#measureRssi}: signals and noise together. This always wakes the MAC at once. */
    default void onRssi(int centiDbm, long atNanos) {}

    /** The armed frame has left the antenna. */
    void onTransmitted(long endNanos);

    /** The frame last commanded will not be sent. This always wakes the MAC at once. */
    void onRefused(Refusal refusal);

    /** Every event up to now has been delivered. An alarm, or the end of a wait, is this call alone. */
    void onWake();
}
