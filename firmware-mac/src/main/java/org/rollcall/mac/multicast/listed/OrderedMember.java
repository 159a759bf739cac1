package org.rollcall.mac.multicast.listed;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.multicast.announced.Options;
import org.rollcall.mac.multicast.inquiry.Receipt;
import org.rollcall.mac.protocol.Mac;

final class OrderedMember extends ListedMember {
    private final Turns ctsTurns;
    private final Turns ackTurns;
    private final @Nullable BusyTone busyTone;
    private final Frame reply = new Frame(Receipt.BYTES);

    /** Of the listing in hand. It is read once, since the CTS must be armed within a SIFS. */
    private boolean asksForCts;

    OrderedMember(Mac mac, Turns ackTurns, @Nullable BusyTone busyTone) {
        super(mac, ackTurns, new Options(true, true));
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
    boolean isListing(Frame frame) {
        asksForCts = Listing.is(frame, CodePoints.CONTROL_LISTING_RTS);
        return asksForCts || Listing.is(frame, CodePoints.CONTROL_ACK_ORDER);
    }

    @Override
    long beforeDataNanos(Frame listing) {
        return ctsTurns.untilNextFrameNanos(asksForCts ? Listing.memberCount(listing) : 0);
    }

    @Override
    void onListing(Frame listing, long endNanos) {
        long startNanos = endNanos + ctsTurns.delayNanos(place());
        if (!asksForCts || !canAnswerAt(startNanos) || !mac.isNavClearFor(announcement.sender())) {
            return;
        }
        mac.reply(
                Frames.cts(reply, announcement.sender(), durationAfter(startNanos + ctsTurns.answerNanos)),
                mac.controlRateKbps(),
                startNanos);
        if (busyTone != null) {
            busyTone.raise(
                    announcement.dataStartNanos(),
                    announcement.dataEndNanos() + ackTurns.delayNanos(place()) + ackTurns.answerNanos);
        }
    }

    @Override
    void acknowledge(long dataEndNanos) {
        long startNanos = dataEndNanos + ackTurns.delayNanos(place());
        if (canAnswerAt(startNanos)) {
            Receipt.write(
                    reply,
                    announcement.sender(),
                    mac.address(),
                    durationAfter(startNanos + ackTurns.answerNanos),
                    announcement.number());
            mac.reply(reply, mac.controlRateKbps(), startNanos);
        }
    }
}
