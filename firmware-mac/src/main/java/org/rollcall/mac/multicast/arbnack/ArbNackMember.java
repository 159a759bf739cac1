package org.rollcall.mac.multicast.arbnack;

import org.rollcall.hal.Tone;
import org.rollcall.hal.Wake;
import org.rollcall.mac.family.pulse.MiniSlots;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;

/** Sends an ARB for data that it got, and a NACK for an ARB whose data it did not. */
final class ArbNackMember implements Member {
    private final Mac mac;
    private final MiniSlots slots;
    private long energyStartNanos;

    /** Until then, pulses are about data that this station could read. */
    private long informedUntilNanos;

    ArbNackMember(Mac mac) {
        this.mac = mac;
        slots = new MiniSlots(mac);
    }

    @Override
    public int wakeOn() {
        return Wake.tone(Tone.DATA);
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        informedUntilNanos = Math.max(informedUntilNanos, reception.endNanos());
        if (!MiniSlots.asksForPulses(frame)) {
            return false;
        }
        informedUntilNanos = reception.endNanos() + frame.reservedNanos();
        if (mac.accept(frame)) {
            slots.pulse(reception.endNanos() + slots.sifsNanos, slots.pulseNanos);
        }
        return true;
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        if (tone == Tone.DATA && present) {
            energyStartNanos = atNanos - slots.detectionNanos;
        } else if (tone == Tone.DATA && atNanos > informedUntilNanos && atNanos - energyStartNanos <= slots.slotNanos) {
            slots.pulse(atNanos + slots.sifsNanos, ArbNack.nackNanos(slots));
            // Its own NACK hides the start of others', whose tails would then look like ARBs.
            informedUntilNanos =
                    atNanos + slots.sifsNanos + ArbNack.nackNanos(slots) + slots.detectionNanos + slots.slotNanos;
        }
    }
}
