package org.rollcall.hal;

/**
 * A half-duplex radio. It adds and checks the FCS, so no length here includes it.
 *
 * <p>No call returns the state of the medium: the MAC learns that from its {@link RadioListener}.
 */
public interface Radio extends RadioExtras {
    /** The timing of the PHY, which never changes. */
    Phy phy();

    /** The turnaround: a transmission must be commanded, or cancelled, at least this long before it starts. */
    default int leadNanos() {
        return phy().turnaroundNanos();
    }

    /**
     * Switches the radio on. The medium counts as idle from now, until an event says otherwise.
     *
     * @param address the station's own, for {@link Wake#OWN_FRAME}
     */
    void start(long address, RadioListener listener);

    /** Switches the radio off, dropping its armed frame, its tones, its wait and undelivered events. */
    void stop();

    /**
     * Arms one frame, made of a header and a slice of a body, to go on the air at {@code startNanos} whatever the
     * medium's state. Unless cancelled, it ends in {@link RadioListener#onTransmitted} or {@link
     * RadioListener#onRefused}; both arrays belong to the radio until then.
     */
    default void transmit(
            byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate, long startNanos) {
        transmit(header, headerLength, body, bodyOffset, bodyLength, rate.code(), startNanos);
    }

    /** The same, with the rate named by its {@link Rate#code}. A radio needs to implement only this form. */
    void transmit(
            byte[] header,
            int headerLength,
            byte[] body,
            int bodyOffset,
            int bodyLength,
            int rateKbps,
            long startNanos);

    /**
     * As {@link #transmit}, on one of the PHY's subchannels, for a frame of at most {@link
     * Phy#MAX_SUBCHANNEL_FRAME_BYTES}. Needs {@link Capability#SUBCHANNELS}.
     */
    default void transmitOn(int subchannel, byte[] frame, int length, Rate rate, long startNanos) {
        transmitOn(subchannel, frame, length, rate.code(), startNanos);
    }

    /** The same, with the rate named by its code. */
    default void transmitOn(int subchannel, byte[] frame, int length, int rateKbps, long startNanos) {
        throw new UnsupportedOperationException("this radio has no subchannels");
    }

    /**
     * Copies one frame to the end of the next aggregate, with its delimiter, FCS and padding. Both arrays are free again at
     * once. Not while a frame is armed. Needs {@link Capability#AGGREGATES}.
     */
    default void addSubframe(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength) {
        throw new UnsupportedOperationException("this radio sends no aggregates");
    }

    /** Arms the frames that were added since the last aggregate, as {@link #transmit} arms one. */
    default void transmitAggregate(Rate rate, long startNanos) {
        throw new UnsupportedOperationException("this radio sends no aggregates");
    }

    /** Drops the armed frame without an event, if its start is still at least the lead time away. */
    void cancel();

    /** Chooses the events that wake the MAC at once, as a mask of {@link Wake} bits. The rest come with the next wake. */
    void wakeOn(int events);

    /**
     * Wakes the MAC once, when the medium has been idle for {@code idleNanos}, no frame is armed, and {@code
     * notBeforeNanos} has come. If the medium is or turns busy, the radio drops {@code notBeforeNanos}, so the MAC
     * hears of the next long enough lull and sleeps through the short ones. Replaces the earlier wait.
     */
    void waitForChannel(long notBeforeNanos, int idleNanos);

    /** Drops the wait for the channel, if there is one. */
    void stopWaiting();

    /**
     * Offers a cheaper way to take events, which a radio is free to ignore. Until the next wake, and while it holds no
     * event back, the radio may give to the bystander all that concerns only other stations. When the medium then turns
     * idle, a wait for the channel goes on with the bystander's {@link Bystander#notBeforeNanos time}.
     */
    default void standBy(Bystander bystander) {}
}
