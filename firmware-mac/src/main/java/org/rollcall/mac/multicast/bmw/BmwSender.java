package org.rollcall.mac.multicast.bmw;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.family.roundrobin.RoundRobinSender;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;

/** Asks first, and sends what the CTS asks for. */
final class BmwSender extends RoundRobinSender {
    private final Frame rts = new Frame(BmwFrames.RTS_BYTES);

    /** The message whose ACK is awaited. With none, a CTS is. */
    private @Nullable Message sent;

    BmwSender(Mac mac, int capacity) {
        super(mac, capacity);
    }

    @Override
    protected void serveRun(long startNanos) {
        int longest = 0;
        for (int offset = 0; offset < runLength(); offset++) {
            longest = Math.max(longest, inRun(offset).length());
        }
        long needNanos = 3L * sifsNanos + Bmw.ctsNanos(mac) + mac.dataAirtimeNanos(longest) + mac.replyAirtimeNanos();
        Frames.rts(rts, member(), mac.address(), Durations.covering(needNanos));
        BmwFrames.ask(
                rts,
                inRun(0).destination(),
                inRun(0).sequenceNumber(),
                inRun(runLength() - 1).sequenceNumber());
        sent = null;
        channel.transmit(rts, mac.controlRate(), startNanos);
        channel.awaitReply();
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        long nextStartNanos = reception.endNanos() + sifsNanos;
        if (sent != null && Frames.isOwnAck(reply, mac.address())) {
            confirm(sent);
            onProgress(nextStartNanos);
            return true;
        }
        int had = sent == null && BmwFrames.isCts(reply) && reply.receiver() == mac.address()
                ? Frame.distance(inRun(0).sequenceNumber(), BmwFrames.wanted(reply))
                : -1;
        if (had < 0 || had > runLength()) {
            return false;
        }
        int confirmed = confirmFirst(had);
        if (confirmed == runLength()) {
            onProgress(nextStartNanos);
        } else {
            sent = inRun(confirmed);
            sendData(sent, sifsNanos + mac.replyAirtimeNanos(), nextStartNanos);
            channel.awaitReply();
        }
        return true;
    }

    @Override
    public void onNoReply(long nextStartNanos) {
        onFailure(sent);
    }
}
