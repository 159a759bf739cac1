package org.rollcall.mac.multicast.rrar;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.family.inquiry.Inquiry;
import org.rollcall.mac.family.inquiry.Receipt;
import org.rollcall.mac.family.roundrobin.RoundRobinSender;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;

/** Sends first, and asks afterwards. */
final class RrarSender extends RoundRobinSender {
    private final Frame inquiry = new Frame(Inquiry.BYTES);
    private final int afterInquiryNanos;

    /** The message whose data went just before the inquiry, if any did. */
    private @Nullable Message sent;

    RrarSender(Mac mac, int capacity) {
        super(mac, capacity);
        afterInquiryNanos = sifsNanos + Receipt.airtimeNanos(mac);
    }

    @Override
    protected void serveRun(long startNanos) {
        Message fresh = upcoming();
        sent = null;
        if (fresh != null && fresh.dataFrames() == 0) {
            send(fresh, startNanos);
        } else {
            inquire(startNanos);
        }
    }

    @Override
    protected void onFrameSent(long endNanos) {
        findRun();
        inquire(endNanos + sifsNanos);
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        int had = Receipt.is(reply, mac.address(), member())
                ? Frame.distance(inRun(0).sequenceNumber(), Receipt.last(reply) + 1)
                : -1;
        if (had < 0 || had > runLength()) {
            return false;
        }
        int confirmed = confirmFirst(had);
        if (confirmed > 0) {
            resetFailures();
        }
        if (confirmed == runLength()) {
            onProgress(reception.endNanos() + sifsNanos);
        } else if (inRun(confirmed) == sent) {
            onFailure(sent);
        } else {
            send(inRun(confirmed), reception.endNanos() + sifsNanos);
        }
        return true;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        onFailure(null);
    }

    private void send(Message message, long startNanos) {
        sent = message;
        sendData(message, sifsNanos + Inquiry.airtimeNanos(mac) + afterInquiryNanos, startNanos);
    }

    private void inquire(long startNanos) {
        Inquiry.write(
                inquiry,
                member(),
                mac.address(),
                inRun(0).destination(),
                inRun(0).sequenceNumber(),
                inRun(runLength() - 1).sequenceNumber());
        inquiry.setDuration(Durations.covering(afterInquiryNanos));
        ask(inquiry, startNanos);
    }
}
