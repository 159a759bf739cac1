package org.rollcall.mac.family.feedback;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.protocol.Mac;

/**
 * The times of an exchange, on which sender and members agree. So they follow from the PHY, and not from either's
 * radio.
 */
public final class FeedbackTiming {
    /** Covers the rounding of positions and delays. */
    private static final int MARGIN_NANOS = 100;

    /** From the end of the RTS to the start of the data. */
    public final int beforeDataNanos;

    /** What the data reserves. */
    public final int afterDataNanos;

    /** How much later the data may come, by the round trip of a leader's CTS. */
    final int lateNanos;

    /** Of an NCTS or a NAK. */
    final int objectionNanos;

    /** From the end of a frame until an objection to it must have been sensed. */
    final int listenNanos;

    private FeedbackTiming(Mac mac, boolean hasCts, int ackSlots) {
        Phy phy = mac.phy();
        int sifs = phy.sifsNanos();
        objectionNanos = CodedControl.shortAirtimeNanos(mac.controlRate());
        listenNanos = Durations.wholeMicros(sifs + mac.maxRoundTripNanos() + MARGIN_NANOS + phy.ccaNanos());
        beforeDataNanos = hasCts
                ? 2 * sifs + mac.replyAirtimeNanos()
                : Math.max(phy.pifsNanos(), Durations.wholeMicros(listenNanos + phy.turnaroundNanos()));
        lateNanos = hasCts ? mac.maxRoundTripNanos() : 0;
        afterDataNanos = sifs + objectionNanos + (ackSlots - 1) * phy.slotNanos();
    }

    /** A leader's CTS comes between the RTS and the data. */
    public static FeedbackTiming withLeader(Mac mac) {
        return new FeedbackTiming(mac, true, 1);
    }

    /** The sender only listens between the RTS and the data, and an ACK may start in any of so many slots. */
    public static FeedbackTiming leaderless(Mac mac, int ackSlots) {
        return new FeedbackTiming(mac, false, ackSlots);
    }

    /** The Duration of the RTS. */
    public int rtsDurationMicros(int dataAirtimeNanos) {
        return Durations.covering((long) beforeDataNanos + dataAirtimeNanos + afterDataNanos);
    }
}
