package org.rollcall.mac.multicast.arbnack;

import org.rollcall.hal.Tone;
import org.rollcall.hal.Wake;
import org.rollcall.mac.family.pulse.MiniSlots;
import org.rollcall.mac.family.pulse.PulseSender;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;

/** A pulse says nothing but its length, so a NACK is longer than any ARBs that overlap can be, and draws no NACK itself. */
final class ArbNack implements Protocol {
    @Override
    public Sender sender(Mac mac) {
        return new Listening(mac);
    }

    @Override
    public Member member(Mac mac) {
        return new Announcing(mac);
    }

    private static int nackNanos(MiniSlots slots) {
        return slots.slotNanos + MiniSlots.MARGIN_NANOS;
    }

    private static final class Listening extends PulseSender {
        private final Energy energy = new Energy();

        Listening(Mac mac) {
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
                            + nackNanos(slots));
        }

        @Override
        public void onTone(int tone, boolean present, long atNanos) {
            if (tone == Tone.DATA) {
                energy.onChange(present, atNanos);
            }
        }

        @Override
        protected boolean judge() {
            return !energy.wasPresentAfter(dataEndNanos + slots.untilNanos(1));
        }
    }

    private static final class Announcing implements Member {
        private final Mac mac;
        private final MiniSlots slots;
        private long energyStartNanos;

        /** Until then, pulses are about data that this station could read. */
        private long informedUntilNanos;

        Announcing(Mac mac) {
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
            } else if (tone == Tone.DATA
                    && atNanos > informedUntilNanos
                    && atNanos - energyStartNanos <= slots.slotNanos) {
                slots.pulse(atNanos + slots.sifsNanos, nackNanos(slots));
                // Its own NACK hides the start of others', whose tails would then look like ARBs.
                informedUntilNanos =
                        atNanos + slots.sifsNanos + nackNanos(slots) + slots.detectionNanos + slots.slotNanos;
            }
        }
    }
}
