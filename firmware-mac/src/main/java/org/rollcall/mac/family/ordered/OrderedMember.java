package org.rollcall.mac.family.ordered;

import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.family.inquiry.Receipt;
import org.rollcall.mac.family.listed.ListedMember;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.family.listed.ReplySchedule;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;

/** Sends its CTS, if the list asks for one, and its receipt, each in the slot of its place in the list. */
public class OrderedMember extends ListedMember {
    private final ReplySchedule ctsSlots;
    private final ReplySchedule ackSlots;

    private final Frame reply = new Frame(Receipt.BYTES);

    /** Of the list in hand. It is read once, since the CTS must be armed within a SIFS. */
    private boolean asksForCts;

    public OrderedMember(Mac mac) {
        this(mac, OrderedSlots.forReceipts(mac));
    }

    private OrderedMember(Mac mac, ReplySchedule ackSlots) {
        super(mac, ackSlots, new RtsOptions(true, true));
        this.ackSlots = ackSlots;
        ctsSlots = OrderedSlots.forCts(mac);
    }

    /** Its CTS is armed. */
    protected void onCtsArmed() {}

    /** When its receipt will end, if the announced data comes on time. */
    protected final long receiptEndNanos() {
        return announcement.dataEndNanos() + ackSlots.delayNanos(place()) + ackSlots.answerNanos;
    }

    @Override
    protected final boolean isList(Frame frame) {
        asksForCts = MemberListFrame.is(frame, CodePoints.CONTROL_LISTING_RTS);
        return asksForCts || MemberListFrame.is(frame, CodePoints.CONTROL_ACK_ORDER);
    }

    @Override
    protected final long beforeDataNanos(Frame list) {
        return ctsSlots.untilNextFrameNanos(asksForCts ? MemberListFrame.memberCount(list) : 0);
    }

    @Override
    protected final void onList(Frame list, long endNanos) {
        long startNanos = endNanos + ctsSlots.delayNanos(place());
        if (!asksForCts || !canAnswerAt(startNanos) || !mac.isNavClearFor(announcement.sender())) {
            return;
        }
        mac.reply(
                Frames.cts(reply, announcement.sender(), durationAfter(startNanos + ctsSlots.answerNanos)),
                mac.controlRate(),
                startNanos);
        onCtsArmed();
    }

    @Override
    protected final void onDataHeld(long dataEndNanos) {
        long startNanos = dataEndNanos + ackSlots.delayNanos(place());
        if (canAnswerAt(startNanos)) {
            Receipt.write(
                    reply,
                    announcement.sender(),
                    mac.address(),
                    durationAfter(startNanos + ackSlots.answerNanos),
                    announcement.number());
            mac.reply(reply, mac.controlRate(), startNanos);
        }
    }
}
