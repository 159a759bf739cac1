package org.rollcall.mac.multicast.rmac;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Tone;
import org.rollcall.mac.family.listed.ReplySchedule;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** Tones stand for both answers: the busy tone for every CTS, and a slot on the feedback subchannel for each ACK. */
final class Rmac implements Protocol {
    /** From the end of the RTS to the start of the data: time for the furthest member's busy tone to be sensed. */
    static int gapNanos(Mac mac) {
        Phy phy = mac.phy();
        return Durations.wholeMicros(phy.sifsNanos()
                + mac.maxRoundTripNanos()
                + mac.radio().toneDetectionNanos(Tone.BUSY)
                + phy.turnaroundNanos());
    }

    private static ReplySchedule slots(Mac mac) {
        return new ReplySchedule(mac, 1, Durations.wholeMicros(2 * mac.radio().toneDetectionNanos(Tone.FEEDBACK)));
    }

    @Override
    public Sender sender(Mac mac) {
        return new RmacSender(mac, slots(mac));
    }

    @Override
    public Member member(Mac mac) {
        return new RmacMember(mac, slots(mac));
    }
}
