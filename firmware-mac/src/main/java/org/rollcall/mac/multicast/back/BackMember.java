package org.rollcall.mac.multicast.back;

import org.rollcall.mac.family.pulse.MiniSlots;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;

/** Pulses in a random one of the mini-slots that the data's Duration has room for. */
final class BackMember implements Member {
    private final Mac mac;
    private final MiniSlots slots;

    BackMember(Mac mac) {
        this.mac = mac;
        slots = new MiniSlots(mac);
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (!MiniSlots.asksForPulses(frame)) {
            return false;
        }
        if (mac.accept(frame) && slots.countIn(frame) > 0) {
            slots.pulse(reception.endNanos() + slots.untilNanos(mac.random(slots.countIn(frame))), slots.pulseNanos);
        }
        return true;
    }
}
