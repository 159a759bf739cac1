package org.rollcall.mac.multicast.back;

import org.rollcall.hal.Tone;
import org.rollcall.mac.family.pulse.PulseSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;

/** Repeats the data until as many mini-slots were used as it has open members. */
final class BackSender extends PulseSender {
    private final int window;
    private int lastSlot;
    private int count;

    BackSender(Mac mac, int window) {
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
    protected boolean isServed() {
        Message message = message();
        int open = 0;
        for (int member = 0; member < message.memberCount(); member++) {
            open += message.isOpen(member) ? 1 : 0;
        }
        return count >= open;
    }
}
