package org.rollcall.mac.multicast.bmw;

import org.rollcall.mac.family.roundrobin.RoundRobinMember;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;

final class BmwMember extends RoundRobinMember {
    private final Frame cts = new Frame(BmwFrames.CTS_BYTES);
    private final int sifsNanos;
    private final int ctsNanos;

    // The data that this station's last CTS asked for, and must therefore acknowledge.
    private long askedSender = Address.NONE;
    private int wanted;
    private long latestStartNanos;

    BmwMember(Mac mac) {
        super(mac);
        sifsNanos = mac.phy().sifsNanos();
        ctsNanos = Bmw.ctsNanos(mac);
    }

    @Override
    protected boolean onQuestion(Frame rts, long endNanos) {
        if (!BmwFrames.isRts(rts) || rts.receiver() != mac.address()) {
            return false;
        }
        long sender = rts.transmitter();
        if (mac.isMemberOf(BmwFrames.group(rts)) && mac.canReply() && mac.isNavClearFor(sender)) {
            wanted = firstLacking(sender, BmwFrames.group(rts), BmwFrames.first(rts), BmwFrames.last(rts));
            boolean hasAll = Frame.distance(BmwFrames.last(rts), wanted) == 1;
            askedSender = hasAll ? Address.NONE : sender;
            latestStartNanos = endNanos
                    + 2L * sifsNanos
                    + ctsNanos
                    + mac.maxRoundTripNanos()
                    + Durations.TOLERANCE_NANOS
                    + Durations.driftNanos((long) ctsNanos + mac.maxRoundTripNanos());
            int duration = hasAll ? 0 : Durations.ofReply(rts.reservedNanos(), sifsNanos, ctsNanos);
            mac.reply(
                    BmwFrames.want(Frames.cts(cts, sender, duration), wanted), mac.controlRate(), endNanos + sifsNanos);
        }
        return true;
    }

    @Override
    protected void onOwnData(Frame data, Reception reception) {
        if (data.transmitter() == askedSender
                && data.sequenceNumber() == wanted
                && reception.startNanos() <= latestStartNanos) {
            // Once only: on a long link, the copy for the next member may come while this wait is still open.
            askedSender = Address.NONE;
            mac.answer(FrameKind.ACK, data.transmitter(), data, reception.endNanos());
        }
    }
}
