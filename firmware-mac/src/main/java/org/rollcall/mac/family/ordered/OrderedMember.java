package org.rollcall.mac.family.ordered;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.family.inquiry.Receipt;
import org.rollcall.mac.family.listed.BusyTone;
import org.rollcall.mac.family.listed.ListedMember;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.family.listed.ReplySlots;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;

final class OrderedMember extends ListedMember {
    private final ReplySlots ctsTurns;
    private final ReplySlots ackTurns;
    private final @Nullable BusyTone busyTone;
    private final Frame reply = new Frame(Receipt.BYTES);

    /** Of the listing in hand. It is read once, since the CTS must be armed within a SIFS. */
    private boolean asksForCts;

    OrderedMember(Mac mac, ReplySlots ackTurns, @Nullable BusyTone busyTone) {
        super(mac, ackTurns, new RtsOptions(true, true));
        this.ackTurns = ackTurns;
        this.busyTone = busyTone;
        ctsTurns = Ordered.ctsTurns(mac);
    }

    @Override
    public int wakeOn() {
        return busyTone == null ? 0 : busyTone.wakeOn();
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        if (busyTone != null) {
            busyTone.onTone(tone, present, atNanos);
        }
    }

    @Override
    protected boolean isListing(Frame frame) {
        asksForCts = MemberListFrame.is(frame, CodePoints.CONTROL_LISTING_RTS);
        return asksForCts || MemberListFrame.is(frame, CodePoints.CONTROL_ACK_ORDER);
    }

    @Override
    protected long beforeDataNanos(Frame listing) {
        return ctsTurns.untilNextFrameNanos(asksForCts ? MemberListFrame.memberCount(listing) : 0);
    }

    @Override
    protected void onListing(Frame listing, long endNanos) {
        long startNanos = endNanos + ctsTurns.delayNanos(place());
        if (!asksForCts || !canAnswerAt(startNanos) || !mac.isNavClearFor(announcement.sender())) {
            return;
        }
        mac.reply(
                Frames.cts(reply, announcement.sender(), durationAfter(startNanos + ctsTurns.answerNanos)),
                mac.controlRate(),
                startNanos);
        if (busyTone != null) {
            busyTone.raise(
                    announcement.dataStartNanos(),
                    announcement.dataEndNanos() + ackTurns.delayNanos(place()) + ackTurns.answerNanos);
        }
    }

    @Override
    protected void acknowledge(long dataEndNanos) {
        long startNanos = dataEndNanos + ackTurns.delayNanos(place());
        if (canAnswerAt(startNanos)) {
            Receipt.write(
                    reply,
                    announcement.sender(),
                    mac.address(),
                    durationAfter(startNanos + ackTurns.answerNanos),
                    announcement.number());
            mac.reply(reply, mac.controlRate(), startNanos);
        }
    }
}
