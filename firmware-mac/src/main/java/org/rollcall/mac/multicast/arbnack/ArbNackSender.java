package org.rollcall.mac.multicast.arbnack;

import org.rollcall.hal.Tone;
import org.rollcall.mac.family.pulse.PulseSender;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;

/** Repeats the data if it senses anything after the ARBs' mini-slot. */
final class ArbNackSender extends PulseSender {
    private final Energy energy = new Energy();

    ArbNackSender(Mac mac) {
        super(mac);
    }

    /** An ARB may reach a member by a detour as long as the round trip, which ends a slot later at the latest. */
    @Override
    protected void beginRound(long startNanos) {
        sendAndListen(
                startNanos,
                slots.untilNanos(1)
                        + Durations.wholeMicros(mac.maxRoundTripNanos())
                        + slots.sifsNanos
                        + ArbNack.nackNanos(slots));
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        if (tone == Tone.DATA) {
            energy.onChange(present, atNanos);
        }
    }

    @Override
    protected boolean isServed() {
        return !energy.wasPresentAfter(dataEndNanos + slots.untilNanos(1));
    }
}
