package org.rollcall.mac.multicast.robust;

import org.rollcall.mac.family.protection.RtsCtsSender;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;

/** Keeps to one member for as long as that answers, and then takes the next. */
final class RobustSender extends RtsCtsSender {
    private int place;

    RobustSender(Mac mac) {
        super(mac);
    }

    @Override
    protected long chooseResponder(long startNanos) {
        Message message = message();
        if (message.isServed()) {
            return Address.NONE;
        }
        place %= message.memberCount();
        while (!message.isOpen(place)) {
            place = (place + 1) % message.memberCount();
        }
        return message.member(place);
    }

    @Override
    protected void onSilence(long responder) {
        place++;
    }
}
