package org.rollcall.mac.family.feedback;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.protocol.Mac;

/** The times of an exchange, on which sender and members agree. So they follow from the PHY, and not from either's radio. */
final class FeedbackTiming {
    /** Covers the rounding of positions and delays. */
    private static final int MARGIN_NANOS = 100;

    /** Of a CTS or an ACK. */
    final int answerNanos;
    /** Of an NCTS or a NAK. */
    final int objectionNanos;
    /** From the end of a frame until an objection to it must have been sensed. */
    final int listenNanos;
    /** From the end of the RTS to the start of the data. A leader's round trip adds to it. */
    final int beforeDataNanos;
    /** What the data reserves. */
    final int afterDataNanos;

    FeedbackTiming(Mac mac, Feedback protocol) {
        Phy phy = mac.phy();
        int sifs = phy.sifsNanos();
        answerNanos = mac.replyAirtimeNanos();
        objectionNanos = CodedControl.shortAirtimeNanos(mac.controlRate());
        listenNanos = Durations.wholeMicros(sifs + mac.maxRoundTripNanos() + MARGIN_NANOS + phy.ccaNanos());
        beforeDataNanos = protocol.scheme.hasLeader()
                ? 2 * sifs + answerNanos
                : Math.max(phy.pifsNanos(), Durations.wholeMicros(listenNanos + phy.turnaroundNanos()));
        afterDataNanos = sifs
                + objectionNanos
                + (protocol.scheme == Scheme.DELAY ? (protocol.setting - 1) * phy.slotNanos() : 0);
    }
}
