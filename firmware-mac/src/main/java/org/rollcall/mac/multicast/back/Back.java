package org.rollcall.mac.multicast.back;

import org.rollcall.hal.Tone;
import org.rollcall.mac.family.pulse.MiniSlots;
import org.rollcall.mac.family.pulse.PulseSender;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;

final class Back implements Protocol {
    private final int window;

    Back(int window) {
        this.window = window;
    }

    @Override
    public Sender sender(Mac mac) {
        return new Counting(mac, window);
    }

    @Override
    public Member member(Mac mac) {
        return new Drawing(mac);
    }

    private static final class Counting extends PulseSender {
        private final int window;
        private int lastSlot;
        private int count;

        Counting(Mac mac, int window) {
            super(mac);
            this.window = Math.min(window, slots.most);
        }

        @Override
        protected void beginRound(long startNanos) {
            lastSlot = -1;
            count = 0;
            sendAndListen(startNanos, slots.untilNanos(window));
        }

        @Override
        public void onTone(int tone, boolean present, long atNanos) {
            int slot = slots.slotOf(atNanos - dataEndNanos);
            if (tone == Tone.DATA && present && slot > lastSlot && slot < window) {
                lastSlot = slot;
                count++;
            }
        }

        @Override
        protected boolean judge() {
            Message message = message();
            int open = 0;
            for (int member = 0; member < message.memberCount(); member++) {
                open += message.isOpen(member) ? 1 : 0;
            }
            return count >= open;
        }
    }

    private static final class Drawing implements Member {
        private final Mac mac;
        private final MiniSlots slots;

        Drawing(Mac mac) {
            this.mac = mac;
            slots = new MiniSlots(mac);
        }

        @Override
        public boolean onFrame(Frame frame, Reception reception) {
            if (!MiniSlots.asksForPulses(frame)) {
                return false;
            }
            if (mac.accept(frame) && slots.countIn(frame) > 0) {
                slots.pulse(
                        reception.endNanos() + slots.untilNanos(mac.random(slots.countIn(frame))), slots.pulseNanos);
            }
            return true;
        }
    }
}
