package org.rollcall.mac.family.ordered;

import org.rollcall.mac.family.inquiry.Receipt;
import org.rollcall.mac.family.listed.ReplySchedule;
import org.rollcall.mac.protocol.Mac;

/** The slots of replies that follow one another on the whole channel. */
final class OrderedSlots {
    private OrderedSlots() {}

    static ReplySchedule forCts(Mac mac) {
        return new ReplySchedule(mac, 1, mac.replyAirtimeNanos());
    }

    static ReplySchedule forReceipts(Mac mac) {
        return new ReplySchedule(mac, 1, Receipt.airtimeNanos(mac));
    }
}
