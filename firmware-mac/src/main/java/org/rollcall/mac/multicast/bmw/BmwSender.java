package org.rollcall.mac.multicast.bmw;

import static java.util.Objects.requireNonNull;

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

    /** The message whose data was sent last. */
    private @Nullable Message sent;

    BmwSender(Mac mac, int capacity) {
        super(mac, capacity);
    }

    @Override
    protected void serveRun(long startNanos) {
        int longest = 0;
        for (int offset = 0; offset < runLength(); offset++) {
            longest = Math.max(longest, inRun(offset).length() + mac.sourceBytes());
        }
        long needNanos = 3L * sifsNanos + Bmw.ctsNanos(mac) + mac.dataAirtimeNanos(longest) + mac.replyAirtimeNanos();
        Frames.rts(rts, member(), mac.address(), Durations.covering(needNanos));
        BmwFrames.ask(
                rts,
                inRun(0).destination(),
                inRun(0).sequenceNumber(),
                inRun(runLength() - 1).sequenceNumber());
        ask(rts, startNanos);
    }

    @Override
    public boolean onReply(Frame reply, Reception reception) {
        long nextStartNanos = reception.endNanos() + sifsNanos;
        if (!isAsking() && Frames.isOwnAck(reply, mac.address())) {
            confirm(requireNonNull(sent));
            onProgress(nextStartNanos);
            return true;
        }
        int had = isAsking() && BmwFrames.isCts(reply) && reply.receiver() == mac.address()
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
        onFailure(isAsking() ? null : sent);
    }
}
