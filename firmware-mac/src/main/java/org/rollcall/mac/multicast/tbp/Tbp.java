package org.rollcall.mac.multicast.tbp;

import org.rollcall.hal.Tone;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

final class Tbp implements Protocol {
    private static final int MARGIN_NANOS = 100;

    private final RtsOptions options;
    private final boolean feedbackIsFrame;
    private final int rssiMarginCentiDb;

    Tbp(RtsOptions options, boolean feedbackIsFrame, int rssiMarginCentiDb) {
        this.options = options;
        this.feedbackIsFrame = feedbackIsFrame;
        this.rssiMarginCentiDb = rssiMarginCentiDb;
    }

    /** From the end of a frame until feedback on it must have been sensed: the paper's NRT period. */
    static int listenNanos(Mac mac) {
        return Durations.wholeMicros(mac.phy().sifsNanos()
                + mac.maxRoundTripNanos()
                + MARGIN_NANOS
                + mac.radio().toneDetectionNanos(Tone.FEEDBACK));
    }

    /** From the end of the RTS to the start of the data. */
    static int gapNanos(Mac mac) {
        return Math.max(
                mac.phy().pifsNanos(),
                Durations.wholeMicros(listenNanos(mac) + mac.phy().turnaroundNanos()));
    }

    @Override
    public Sender sender(Mac mac) {
        return new TbpSender(mac, options);
    }

    @Override
    public Member member(Mac mac) {
        int toneNanos = Math.max(mac.phy().slotNanos(), 2 * mac.radio().toneDetectionNanos(Tone.FEEDBACK));
        int frameNanos = CodedControl.shortAirtimeNanos(mac.controlRate());
        return new TbpMember(
                mac,
                options,
                new FeedbackTone(
                        mac, feedbackIsFrame ? Math.max(frameNanos, toneNanos) : toneNanos, rssiMarginCentiDb));
    }
}
