package org.rollcall.mac.multicast.robust;

import org.rollcall.mac.family.protection.RtsCtsSender;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** Its member is the core's receiver alone. */
final class Robust implements Protocol, Member {
    @Override
    public Sender sender(Mac mac) {
        return new RobustSender(mac);
    }

    @Override
    public Member member(Mac mac) {
        return this;
    }

    /** Keeps to one member for as long as that answers, and then takes the next. */
    private static final class RobustSender extends RtsCtsSender {
        private int place;

        RobustSender(Mac mac) {
            super(mac);
        }

        @Override
        protected long chooseGuard(long startNanos) {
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
        protected void onSilence(long guard) {
            place++;
        }
    }
}
